# Twelve strata, from 20% of the patients down to 3%.
stages:
  - strata:
      stratum: { s1: 20, s2: 16, s3: 12, s4: 10, s5: 8, s6: 7, s7: 6, s8: 5, s9: 5, s10: 4, s11: 4, s12: 3 }
outcomes:
  - distribution: { name: normal }
  - { arm: treated, shift: 0.2 }
