apiVersion: v1
kind: Service
metadata:
  name: trialmonitor
spec:
  selector: { app.kubernetes.io/name: trialmonitor }
  ports:
    - { name: http, port: 80, targetPort: http }
