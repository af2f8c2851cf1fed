# Halfway through, the stratum in which treatment has done worst so far stops enrolling.
balance: cells
enrichment: { after: 300 }
outcomes:
  - distribution: { name: normal }
  - { arm: treated, shift: 0.2 }
