# A harm with a risk of 4% under control, in strata of 55, 35, 6 and 4%.
stages:
  - { strata: { stratum: { s1: 55, s2: 35, s3: 6, s4: 4 } } }
outcomes:
  - distribution: { name: binary, risk: 0.04 }
  - { arm: treated, ratio: 1.5 }
heterogeneity:
  - { stratum: s2, ratio: 2.2 }
