# A five-point scale on which treatment helps. The strata are alike, so every U is exactly one half.
balance: cells
outcomes:
  - { arm: control, distribution: { name: discrete, weights: { 1: 30, 2: 30, 3: 20, 4: 15, 5: 5 } } }
  - { arm: treated, distribution: { name: discrete, weights: { 1: 15, 2: 20, 3: 25, 4: 25, 5: 15 } } }
