# One odds ratio in strata whose controls have risks of 8, 20 and 45%.
outcomes:
  - { stratum: s1, distribution: { name: binary, risk: 0.08 } }
  - { stratum: s2, distribution: { name: binary, risk: 0.2 } }
  - { stratum: s3, distribution: { name: binary, risk: 0.45 } }
  - { arm: treated, ratio: 0.6 }
heterogeneity:
  - { stratum: s2, ratio: 2 }
