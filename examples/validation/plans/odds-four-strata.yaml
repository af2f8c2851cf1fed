# A rare binary outcome in four strata, and a look every 160 of 4,000 patients.
trial: ODDS-FOUR-STRATA
planned_patients: 4000
control: control
treatments: [treated]
endpoints:
  - { name: outcome, scale: odds, better: lower }
subgroups:
  - { name: stratum, levels: [s1, s2, s3, s4] }
schedule: { every_patients: 160 }
thresholds:
  - { name: naive, rule: nominal, alpha: 0.05 }
  - { name: obrien-fleming, rule: spending, function: obrien-fleming, alpha: 0.05 }
  - { name: pocock, rule: spending, function: pocock, alpha: 0.05 }
  - { name: anytime, rule: anytime, alpha: 0.05 }
