# With even accrual, 19 looks: from 10 patients a cell to 100, in steps of 5.
trial: THREE-STRATA
planned_patients: 600
control: control
treatments: [treated]
endpoints:
  - { name: outcome }
subgroups:
  - { name: stratum, levels: [s1, s2, s3] }
schedule:
  every_patients: 30
  min_per_cell: 10
thresholds:
  - { name: naive, rule: nominal, alpha: 0.05 }
  - { name: obrien-fleming, rule: spending, function: obrien-fleming, alpha: 0.05 }
  - { name: pocock, rule: spending, function: pocock, alpha: 0.05 }
  - { name: anytime, rule: anytime, alpha: 0.05 }
