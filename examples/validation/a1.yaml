# The paper's null A1: normal outcomes, and the same effect in strata that differ in location.
balance: cells
outcomes:
  - distribution: { name: normal }
  - { arm: control, shift: -1 }
  - { stratum: s2, shift: 1 }
  - { stratum: s3, shift: 2 }
