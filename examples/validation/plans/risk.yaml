# A binary outcome on the risk scale, and a look every 90 of 1,800 patients.
trial: RISK
planned_patients: 1800
control: control
treatments: [treated]
endpoints:
  - { name: outcome, scale: risk, better: lower }
subgroups:
  - { name: stratum, levels: [s1, s2, s3] }
schedule: { every_patients: 90 }
thresholds:
  - { name: naive, rule: nominal, alpha: 0.05 }
  - { name: obrien-fleming, rule: spending, function: obrien-fleming, alpha: 0.05 }
  - { name: pocock, rule: spending, function: pocock, alpha: 0.05 }
  - { name: anytime, rule: anytime, alpha: 0.05 }
