# What is supposed of the trial in plan.yaml, for `trialmonitor simulate`. events.jsonl is one such trial.

patients: 510
start: 2021-03-01
enrolment_days: 600
follow_up_days: 84             # response is assessed at 12 weeks; survival is followed to the end
dropout_per_year: 0.05

stages:
  - strata:
      biomarker: { negative: 35, low: 35, high: 30 }
      region: { Asia: 25, Europe: 45, Americas: 30 }

# True of every simulated trial. On their own, these give the false-alarm rate.
outcomes:
  - { endpoint: survival, distribution: { name: weibull, median: 340, shape: 1.2 } }
  - { endpoint: survival, subgroup: age, stratum: ">65", ratio: 1.3 }   # both arms alike: a prognostic factor
  - { endpoint: survival, arm: combination, ratio: 0.55 }
  - { endpoint: response, distribution: { name: binary, risk: 0.3 } }
  - { endpoint: response, arm: combination, ratio: 2.2 }

# Added to measure power: without the biomarker, the combination gives no longer life, and fewer extra responses.
heterogeneity:
  - { endpoint: survival, subgroup: biomarker, stratum: negative, ratio: 2.1 }
  - { endpoint: response, subgroup: biomarker, stratum: negative, ratio: 0.6 }
