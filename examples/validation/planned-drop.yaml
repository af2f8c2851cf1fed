# Halfway through, the third stratum stops enrolling, for reasons that owe nothing to the outcomes.
balance: cells
stages:
  - { after: 300, strata: { stratum: { s3: 0 } } }
outcomes:
  - distribution: { name: normal }
  - { arm: treated, shift: 0.2 }
