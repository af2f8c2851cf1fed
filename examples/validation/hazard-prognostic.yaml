# One hazard ratio in strata whose controls have median times of 200, 400 and 800 days.
dropout_per_year: 0.05
outcomes:
  - { stratum: s1, distribution: { name: exponential, median: 200 } }
  - { stratum: s2, distribution: { name: exponential, median: 400 } }
  - { stratum: s3, distribution: { name: exponential, median: 800 } }
  - { arm: treated, ratio: 0.7 }
heterogeneity:
  - { stratum: s2, ratio: 1.75 }
