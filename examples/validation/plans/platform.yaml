# A platform trial with monthly looks, whose second treatment opens after seven months. The two analyses share each alpha.
trial: PLATFORM
planned_patients: 860
control: control
treatments: [first, { name: second, from: 2024-08-01 }]
endpoints:
  - { name: outcome, decimals: 1 }
subgroups:
  - { name: stratum, levels: [s1, s2, s3] }
schedule: { cron: "0 0 1 * *" }
compare_within:
  periods: { start: 2024-01-01, every_days: 91 }
thresholds:
  - { name: naive, rule: nominal, alpha: 0.05 }
  - { name: obrien-fleming, rule: spending, function: obrien-fleming, alpha: 0.05 }
  - { name: pocock, rule: spending, function: pocock, alpha: 0.05 }
  - { name: anytime, rule: anytime, alpha: 0.05 }
