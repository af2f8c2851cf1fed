# Normal outcomes, with the same effect in six strata.
balance: cells
outcomes:
  - distribution: { name: normal }
  - { arm: treated, shift: 1 }
