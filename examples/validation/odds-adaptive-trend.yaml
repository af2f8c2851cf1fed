# Each stratum leans towards its own better arm, as far as 4 to 1. The odds grow sixfold over the trial, which is
# one standard deviation of the logistic distribution.
response_adaptive: { after: 180, every: 90, within: stratum, floor: 0.2 }
outcomes:
  - { stratum: s1, distribution: { name: binary, risk: 0.08 } }
  - { stratum: s2, distribution: { name: binary, risk: 0.2 } }
  - { stratum: s3, distribution: { name: binary, risk: 0.45 } }
  - { trend: 6 }
  - { arm: treated, ratio: 0.85 }
heterogeneity:
  - { stratum: s2, ratio: 2 }
