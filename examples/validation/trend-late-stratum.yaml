# As trend-all-strata.yaml, but the third stratum opens only at the change. The other two then have a bias that it lacks.
balance: cells
stages:
  - { strata: { stratum: { s3: 0 } } }
  - { after: 300, strata: { stratum: { s3: 4 } }, arms: { treated: 3 } }
outcomes:
  - { distribution: { name: normal }, trend: 1 }
