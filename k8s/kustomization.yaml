# A base to build an overlay on. It expects the ConfigMap trialmonitor-plans and the Secret trialmonitor-secrets,
# which docs/operations.md shows how to make.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
  - service.yaml
  - disruption-budget.yaml
  - network-policy.yaml
images:
  - name: trialmonitor
    newTag: 1.1.0
configMapGenerator:
  - name: trialmonitor-settings
    literals:
      - TrialMonitor__PublicUrl=https://monitor.example.org
      - TrialMonitor__Kafka=kafka.example.org:9093
      - TrialMonitor__Topic=trial-events
      - TrialMonitor__KafkaClient__security_protocol=SASL_SSL
      - TrialMonitor__KafkaClient__sasl_mechanism=SCRAM-SHA-512
      - TrialMonitor__KafkaClient__sasl_username=trialmonitor
      - TrialMonitor__Smtp__Host=mail.example.org
      - TrialMonitor__Smtp__From=trialmonitor@example.org
      - TrialMonitor__Smtp__Username=trialmonitor
      - TrialMonitor__Delivery__AllowedHosts=hooks.example.org
      - TrialMonitor__Operator__Email=operator@example.org
      - TrialMonitor__LogFormat=json
