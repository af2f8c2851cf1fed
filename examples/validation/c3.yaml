# The paper's null C3: a normal, a heavy-tailed and a bimodal stratum, with the same effect in each.
balance: cells
outcomes:
  - { stratum: s1, distribution: { name: normal } }
  - { stratum: s2, distribution: { name: t, df: 4 } }
  - stratum: s3
    distribution:
      name: mixture
      parts: [{ weight: 1, name: normal, mean: -5 }, { weight: 1, name: normal, mean: 5 }]
  - { arm: control, shift: -1 }
