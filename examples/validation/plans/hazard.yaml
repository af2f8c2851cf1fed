# Times in whole days, and a look every 20 of 400 events. A patient with no record is event-free at the cut-off.
trial: HAZARD
planned_patients: 600
control: control
treatments: [treated]
endpoints:
  - { name: outcome, scale: hazard, decimals: 0, planned_events: 400, follow_up: to-cutoff }
subgroups:
  - { name: stratum, levels: [s1, s2, s3] }
schedule: { every_events: 20 }
thresholds:
  - { name: naive, rule: nominal, alpha: 0.05 }
  - { name: obrien-fleming, rule: spending, function: obrien-fleming, alpha: 0.05 }
  - { name: pocock, rule: spending, function: pocock, alpha: 0.05 }
  - { name: anytime, rule: anytime, alpha: 0.05 }
