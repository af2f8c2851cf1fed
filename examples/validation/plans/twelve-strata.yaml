# Twelve strata, and a look every 60 of 1,200 patients.
trial: TWELVE-STRATA
planned_patients: 1200
control: control
treatments: [treated]
endpoints:
  - { name: outcome, decimals: 1 }
subgroups:
  - { name: stratum, levels: [s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11, s12] }
schedule: { every_patients: 60 }
thresholds:
  - { name: naive, rule: nominal, alpha: 0.05 }
  - { name: obrien-fleming, rule: spending, function: obrien-fleming, alpha: 0.05 }
  - { name: pocock, rule: spending, function: pocock, alpha: 0.05 }
  - { name: anytime, rule: anytime, alpha: 0.05 }
