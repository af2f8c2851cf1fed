# Two small strata beside a large one, with heavy tails and three times its spread. Allocation is 2:1, without blocks.
balance: none
stages:
  - { strata: { stratum: { s1: 76, s2: 14, s3: 10 } }, arms: { treated: 2 } }
outcomes:
  - distribution: { name: t, df: 3, scale: 3 }
  - { stratum: s1, distribution: { name: normal } }
  - { arm: treated, shift: 0.5 }
