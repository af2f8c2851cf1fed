apiVersion: apps/v1
kind: Deployment
metadata:
  name: trialmonitor
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: trialmonitor }
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  template:
    metadata:
      labels: { app.kubernetes.io/name: trialmonitor }
    spec:
      automountServiceAccountToken: false
      # Kubernetes would set TRIALMONITOR_PORT and the like for the Service.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: trialmonitor }
      containers:
        - name: monitor
          image: trialmonitor
          args: [run]
          envFrom:
            - configMapRef: { name: trialmonitor-settings }
          env:
            - { name: TrialMonitor__Secrets, value: /secrets }
            # Without the image's data folder, a missing connection string is an error and not a private store.
            - { name: TrialMonitor__Data, value: "" }
          ports:
            - { name: http, containerPort: 8080 }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 5
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 20
            timeoutSeconds: 10
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
          resources:
            requests: { cpu: 500m, memory: 1Gi }
            # Room for the default 4 GiB of differences: .NET keeps its heap within three quarters of this.
            limits: { memory: 8Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: plans, mountPath: /plans, readOnly: true }
            - { name: secrets, mountPath: /secrets, readOnly: true }
            - { name: scratch, mountPath: /tmp }
      volumes:
        - name: plans
          configMap: { name: trialmonitor-plans }
        - name: secrets
          secret: { secretName: trialmonitor-secrets }
        # Large requests wait here, and hold outcomes, so it stays off the node's disk.
        - name: scratch
          emptyDir: { medium: Memory, sizeLimit: 512Mi }
