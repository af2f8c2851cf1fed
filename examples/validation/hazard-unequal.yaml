# One hazard ratio in strata of 55, 35, 6 and 4%. The hazard rises with time. Events are reported at once, and
# other patients every six months.
dropout_per_year: 0.05
contact_every_days: 182
stages:
  - { strata: { stratum: { s1: 55, s2: 35, s3: 6, s4: 4 } } }
outcomes:
  - distribution: { name: weibull, median: 400, shape: 1.3 }
  - { arm: treated, ratio: 0.7 }
heterogeneity:
  - { stratum: s2, ratio: 1.6 }
