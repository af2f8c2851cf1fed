# A simulated diabetes trial: two doses against placebo, watched for effects that differ by region or by age.
#
#   trialmonitor check examples/plan.yaml
#   trialmonitor replay examples/events.jsonl --plan examples/plan.yaml
#   trialmonitor simulate --plan examples/plan.yaml --assume examples/assumptions.yaml

trial: EXAMPLE-1
planned_patients: 600          # expected to have an outcome at the end, all arms together

control: placebo
treatments:
  - name: low-dose
  - name: high-dose
    from: 2024-03-01           # opened later, so earlier controls are no part of its comparison

endpoints:
  - name: hba1c_change         # percentage points, from baseline to week 12
    decimals: 1
    better: lower
    range: [-10, 10]           # a value outside is rejected

subgroups:                     # fixed at baseline
  - name: region
    levels: [Asia, Europe, Americas]
  - name: age
    cuts: [50, 65]             # <=50, (50,65] and >65

schedule:
  every_patients: 50           # counts patients who have the outcome
  min_per_cell: 10             # a stratum joins the looks once both its arms have this many

statistic: weighted            # large strata count for more, so a small one cannot drown them

# One endpoint, two subgroups and two treatments make four analyses, which share each controlled alpha.
multiplicity: bonferroni

thresholds:
  # An early hint. It tests afresh at every look, so its false alarms are not controlled.
  - { name: watch, rule: nominal, alpha: 0.05 }
  # The one to act on: at most a 5% chance of a false alarm over the whole trial.
  - { name: alert, rule: spending, function: obrien-fleming, alpha: 0.05 }
  # Less powerful, but it stays valid if the trial runs past its planned size.
  - { name: sentinel, rule: anytime, alpha: 0.05 }
