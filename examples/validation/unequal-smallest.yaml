# As unequal.yaml, but for power the effect is one standard deviation greater in the smallest stratum.
stages:
  - { strata: { stratum: { s1: 55, s2: 35, s3: 6, s4: 4 } } }
outcomes:
  - distribution: { name: normal }
  - { arm: treated, shift: 0.2 }
heterogeneity:
  - { stratum: s4, shift: 1 }
