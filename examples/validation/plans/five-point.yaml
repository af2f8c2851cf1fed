# As three-strata.yaml, with an outcome on a five-point scale.
trial: FIVE-POINT
planned_patients: 600
control: control
treatments: [treated]
endpoints:
  - { name: outcome, decimals: 0, range: [1, 5] }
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
