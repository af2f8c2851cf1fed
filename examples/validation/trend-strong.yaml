# As trend-late-stratum.yaml, with a drift of three standard deviations.
balance: cells
stages:
  - { strata: { stratum: { s3: 0 } } }
  - { after: 300, strata: { stratum: { s3: 4 } }, arms: { treated: 3 } }
outcomes:
  - { distribution: { name: normal }, trend: 3 }
