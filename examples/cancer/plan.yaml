# A simulated lung cancer trial: a new drug added to chemotherapy, watched for effects on survival and on tumour
# response that differ by biomarker, region or age.
#
#   trialmonitor demo --trial cancer
#   trialmonitor replay examples/cancer/events.jsonl --plan examples/cancer/plan.yaml --report board.html
#   trialmonitor simulate --plan examples/cancer/plan.yaml --assume examples/cancer/assumptions.yaml

trial: EXAMPLE-2
label: Simulated lung cancer trial

control: { name: chemotherapy, label: Chemotherapy alone }
treatments:
  - { name: combination, label: Combination }

endpoints:
  - name: survival
    label: Overall survival
    scale: hazard
    decimals: 0                # whole days from randomisation
    better: higher             # a longer time, so a hazard ratio below 1 favours the combination
    planned_events: 360        # the final analysis is at this many deaths
    follow_up: to-cutoff       # deaths are reported at once, so a patient with no record is alive
    column: survival_days      # these three say where export.csv has it
    status: died
    event: ["1"]
  - name: response
    label: Tumour response at 12 weeks
    scale: odds
    values: ["no", "yes"]
    better: higher
    planned_patients: 500

subgroups:
  - name: biomarker
    label: Biomarker
    levels:
      - { name: negative, label: Negative }
      - { name: low, label: Low }
      - { name: high, label: High }
  - name: region
    label: Region
    levels: [Asia, Europe, Americas]
  - name: age
    label: Age
    unit: years
    cuts: [65]

schedule:
  every_events: 40             # survival has a look every 40 deaths
  every_patients: 100          # response has one every 100 patients assessed

thresholds:
  # At most a 5% chance of a false alarm, over all six analyses and all their looks.
  - { name: alert, rule: spending, function: obrien-fleming, alpha: 0.05 }

table:                         # export.csv is the same trial at its end, with one row for each patient
  patient: patient
  arm: arm
  enrolled: randomised
