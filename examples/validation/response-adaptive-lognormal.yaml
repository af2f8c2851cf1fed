# As response-adaptive.yaml, with skewed outcomes.
balance: cells
response_adaptive: { after: 60, every: 30, within: stratum, floor: 0.2 }
outcomes:
  - distribution: { name: lognormal }
  - { arm: treated, shift: 0.2 }
