# Four strata, and a look every 50 of 1,000 patients.
trial: FOUR-STRATA
planned_patients: 1000
control: control
treatments: [treated]
endpoints:
  - { name: outcome }
subgroups:
  - { name: stratum, levels: [s1, s2, s3, s4] }
schedule: { every_patients: 50 }
thresholds:
  - { name: naive, rule: nominal, alpha: 0.05 }
  - { name: obrien-fleming, rule: spending, function: obrien-fleming, alpha: 0.05 }
  - { name: pocock, rule: spending, function: pocock, alpha: 0.05 }
  - { name: anytime, rule: anytime, alpha: 0.05 }
