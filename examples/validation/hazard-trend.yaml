# As hazard-late-stratum.yaml, and allocation goes from 1:1 to 3:1 at the same moment. The last patient has
# 3.6 times the hazard of the first, which is one standard deviation of the logarithm of a time.
dropout_per_year: 0.05
stages:
  - { strata: { stratum: { s3: 0 } } }
  - { after: 300, strata: { stratum: { s3: 4 } }, arms: { treated: 3 } }
outcomes:
  - { distribution: { name: exponential, median: 800 }, trend: 3.6 }
  - { arm: treated, ratio: 0.7 }
heterogeneity:
  - { stratum: s2, ratio: 1.75 }
