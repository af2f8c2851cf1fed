# Zeros and a skewed remainder, both of which differ by stratum. The arms of a stratum are alike,
# so its differences are symmetric about zero and every U is exactly one half.
balance: cells
outcomes:
  - stratum: s1
    distribution:
      name: mixture
      parts: [{ weight: 25, name: constant, value: 0 }, { weight: 75, name: lognormal, median: 1 }]
  - stratum: s2
    distribution:
      name: mixture
      parts: [{ weight: 35, name: constant, value: 0 }, { weight: 65, name: lognormal, median: 2 }]
  - stratum: s3
    distribution:
      name: mixture
      parts: [{ weight: 50, name: constant, value: 0 }, { weight: 50, name: lognormal, median: 4 }]
