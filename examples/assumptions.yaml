# What is supposed of the trial in plan.yaml, for `trialmonitor simulate`. events.jsonl is one such trial.

start: 2024-01-08
enrolment_days: 540
follow_up_days: 84

# True of every simulated trial. On their own, these give the false-alarm rate.
outcomes:
  - distribution: { name: t, df: 8, location: -0.2, scale: 0.7 }
  - { subgroup: region, stratum: Asia, shift: -0.2 }   # both arms alike: a prognostic factor
  - { arm: low-dose, shift: -0.4 }
  - { arm: high-dose, shift: -0.9 }

# Added to measure power: the high dose does little in the Americas.
heterogeneity:
  - { arm: high-dose, subgroup: region, stratum: Americas, shift: 0.8 }
