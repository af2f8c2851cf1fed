# A seven-point scale, and a look every 30 of 600 patients.
trial: ODDS-SEVEN-POINT
planned_patients: 600
control: control
treatments: [treated]
endpoints:
  - { name: outcome, scale: odds, better: lower, decimals: 0, range: [0, 6] }
subgroups:
  - { name: stratum, levels: [s1, s2, s3] }
schedule: { every_patients: 30 }
thresholds:
  - { name: naive, rule: nominal, alpha: 0.05 }
  - { name: obrien-fleming, rule: spending, function: obrien-fleming, alpha: 0.05 }
  - { name: pocock, rule: spending, function: pocock, alpha: 0.05 }
  - { name: anytime, rule: anytime, alpha: 0.05 }
