# Skewed outcomes come 90 days after enrolment, and drift by one standard deviation. Some patients drop out.
# Strata of 65, 25 and 10% each adapt their own allocation among the three arms.
patients: 900
start: 2024-01-01
enrolment_days: 640
follow_up_days: 90
dropout_per_year: 0.15
stages:
  - { strata: { stratum: { s1: 65, s2: 25, s3: 10 } } }
response_adaptive: { after: 250, every: 50, within: stratum, floor: 0.15 }
outcomes:
  - { distribution: { name: gamma, shape: 2 }, trend: 1.4 }
  - { arm: first, shift: 0.2 }
  - { arm: second, shift: 0.4 }
