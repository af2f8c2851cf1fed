# From 10 patients a cell, each stratum leans towards its own better arm, as far as 4 to 1.
# The effect is small, so that the strata often lean different ways.
balance: cells
response_adaptive: { after: 60, every: 30, within: stratum, floor: 0.2 }
outcomes:
  - distribution: { name: normal }
  - { arm: treated, shift: 0.2 }
