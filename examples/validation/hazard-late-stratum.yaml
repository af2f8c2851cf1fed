# The third stratum opens halfway through enrolment, and then catches up.
dropout_per_year: 0.05
stages:
  - { strata: { stratum: { s3: 0 } } }
  - { after: 300, strata: { stratum: { s3: 4 } } }
outcomes:
  - distribution: { name: exponential, median: 400 }
  - { arm: treated, ratio: 0.7 }
heterogeneity:
  - { stratum: s2, ratio: 1.75 }
