# As three-strata.yaml, with no look until the trial closes: the power that monitoring is measured against.
trial: FINAL-TEST
planned_patients: 600
control: control
treatments: [treated]
endpoints:
  - { name: outcome }
subgroups:
  - { name: stratum, levels: [s1, s2, s3] }
thresholds:
  - { name: p, rule: nominal, alpha: 0.05 }
  - { name: p-small-sample, rule: spending, alpha: 0.05 }
