# As response-adaptive.yaml, while outcomes drift by one standard deviation over the trial.
balance: cells
response_adaptive: { after: 60, every: 30, within: stratum, floor: 0.2 }
outcomes:
  - { distribution: { name: normal }, trend: 1 }
  - { arm: treated, shift: 0.2 }
