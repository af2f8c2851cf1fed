apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: trialmonitor
spec:
  minAvailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: trialmonitor }
