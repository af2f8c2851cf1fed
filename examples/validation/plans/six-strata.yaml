# With even accrual, 19 looks: from 10 patients a cell to 100, in steps of 5.
trial: SIX-STRATA
planned_patients: 1200
control: control
treatments: [treated]
endpoints:
  - { name: outcome }
subgroups:
  - { name: stratum, levels: [s1, s2, s3, s4, s5, s6] }
schedule:
  every_patients: 60
  min_per_cell: 10
thresholds:
  - { name: naive, rule: nominal, alpha: 0.05 }
  - { name: obrien-fleming, rule: spending, function: obrien-fleming, alpha: 0.05 }
  - { name: pocock, rule: spending, function: pocock, alpha: 0.05 }
  - { name: anytime, rule: anytime, alpha: 0.05 }
