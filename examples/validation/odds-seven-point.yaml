# A seven-point stroke scale, with one odds ratio in strata of mild, moderate and severe strokes.
outcomes:
  - distribution: { name: discrete, weights: { 0: 10, 1: 15, 2: 15, 3: 18, 4: 17, 5: 10, 6: 15 } }
  - { stratum: s1, ratio: 0.25 }
  - { stratum: s3, ratio: 4 }
  - { arm: treated, ratio: 0.6 }
heterogeneity:
  - { stratum: s2, ratio: 2.2 }
