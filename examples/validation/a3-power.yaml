# The paper's A3 with effects of 1, 1.3 and 1.6, so Γ = 0.3.
balance: cells
outcomes:
  - distribution: { name: t, df: 4 }
  - { arm: treated, shift: 1 }
  - { stratum: s2, shift: 1 }
  - { stratum: s3, shift: 2 }
heterogeneity:
  - { stratum: s2, shift: 0.3 }
  - { stratum: s3, shift: 0.6 }
