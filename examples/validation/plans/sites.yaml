# As three-strata.yaml, with patients compared only within their site and half-year.
trial: SITES
planned_patients: 600
control: control
treatments: [treated]
endpoints:
  - { name: outcome, decimals: 1 }
subgroups:
  - { name: stratum, levels: [s1, s2, s3] }
schedule: { every_patients: 30 }
compare_within:
  factors: [site]
  periods: { start: 2024-01-01, every_days: 183 }
thresholds:
  - { name: naive, rule: nominal, alpha: 0.05 }
  - { name: obrien-fleming, rule: spending, function: obrien-fleming, alpha: 0.05 }
  - { name: pocock, rule: spending, function: pocock, alpha: 0.05 }
  - { name: anytime, rule: anytime, alpha: 0.05 }
