# Outcomes drift by one standard deviation over the trial, and halfway through all strata go from 1:1 to 3:1.
balance: cells
stages:
  - { after: 300, arms: { treated: 3 } }
outcomes:
  - { distribution: { name: normal }, trend: 1 }
