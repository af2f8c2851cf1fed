# Each stratum leans towards its own better arm, as far as 4 to 1. The risks triple over the trial.
response_adaptive: { after: 180, every: 90, within: stratum, floor: 0.2 }
outcomes:
  - { stratum: s1, distribution: { name: binary, risk: 0.08 } }
  - { stratum: s2, distribution: { name: binary, risk: 0.15 } }
  - { stratum: s3, distribution: { name: binary, risk: 0.28 } }
  - { trend: 3 }
  - { arm: treated, ratio: 0.9 }
heterogeneity:
  - { stratum: s2, ratio: 1.5 }
