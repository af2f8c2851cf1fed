# Five sites differ in their outcomes, and each adapts its own allocation. The fifth site and the third stratum
# open late, at different times. Outcomes drift by one standard deviation.
block_levels: { site: [a, b, c, d, e] }
stages:
  - { strata: { site: { e: 0 }, stratum: { s3: 0 } } }
  - { after: 200, strata: { stratum: { s3: 2 } } }
  - { after: 350, strata: { site: { e: 4 } } }
response_adaptive: { after: 100, every: 25, within: site, floor: 0.2 }
outcomes:
  - { distribution: { name: normal }, trend: 1 }
  - { subgroup: site, stratum: a, shift: -1 }
  - { subgroup: site, stratum: d, shift: 1 }
  - { subgroup: site, stratum: e, shift: 2 }
  - { arm: treated, shift: 0.3 }
