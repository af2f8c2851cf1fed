# Times in whole days, and a look every 30 of 600 events. A patient counts up to their last contact.
trial: HAZARD-FOUR-STRATA
planned_patients: 1000
control: control
treatments: [treated]
endpoints:
  - { name: outcome, scale: hazard, decimals: 0, planned_events: 600, follow_up: last-contact }
subgroups:
  - { name: stratum, levels: [s1, s2, s3, s4] }
schedule: { every_events: 30 }
thresholds:
  - { name: naive, rule: nominal, alpha: 0.05 }
  - { name: obrien-fleming, rule: spending, function: obrien-fleming, alpha: 0.05 }
  - { name: pocock, rule: spending, function: pocock, alpha: 0.05 }
  - { name: anytime, rule: anytime, alpha: 0.05 }
