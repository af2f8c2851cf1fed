# The paper's null B3: normal outcomes under treatment, and bimodal ones under control.
balance: cells
outcomes:
  - { arm: treated, distribution: { name: normal } }
  - arm: control
    distribution:
      name: mixture
      parts: [{ weight: 1, name: normal, mean: -5 }, { weight: 1, name: normal, mean: 5 }]
  - { stratum: s2, shift: 1 }
  - { stratum: s3, shift: 2 }
