# The third stratum opens halfway through, and then catches up: all cells end with 100 patients.
balance: cells
stages:
  - { strata: { stratum: { s3: 0 } } }
  - { after: 300, strata: { stratum: { s3: 4 } } }
outcomes:
  - distribution: { name: normal }
  - { arm: treated, shift: 1 }
