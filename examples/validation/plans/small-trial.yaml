# A small trial whose strata join the looks at five patients a cell.
trial: SMALL-TRIAL
planned_patients: 300
control: control
treatments: [treated]
endpoints:
  - { name: outcome, decimals: 1 }
subgroups:
  - { name: stratum, levels: [s1, s2, s3] }
schedule: { every_patients: 15, min_per_cell: 5 }
thresholds:
  - { name: naive, rule: nominal, alpha: 0.05 }
  - { name: obrien-fleming, rule: spending, function: obrien-fleming, alpha: 0.05 }
  - { name: pocock, rule: spending, function: pocock, alpha: 0.05 }
  - { name: anytime, rule: anytime, alpha: 0.05 }
