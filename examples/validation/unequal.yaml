# Strata of 55, 35, 6 and 4%. For power, the effect is 0.4 standard deviations greater in the second.
stages:
  - { strata: { stratum: { s1: 55, s2: 35, s3: 6, s4: 4 } } }
outcomes:
  - distribution: { name: normal }
  - { arm: treated, shift: 0.2 }
heterogeneity:
  - { stratum: s2, shift: 0.4 }
