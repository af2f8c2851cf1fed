apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: trialmonitor
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: trialmonitor }
  policyTypes: [Ingress, Egress]
  ingress:
    # Give this label to the namespaces of the ingress controller and of Prometheus.
    - from:
        - namespaceSelector:
            matchLabels: { trialmonitor-client: "true" }
      ports:
        - { port: http }
  egress:
    - to:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: kube-system }
      ports:
        - { port: 53, protocol: UDP }
        - { port: 53, protocol: TCP }
    # By port alone, since the addresses differ from site to site. Narrow it in an overlay.
    # Port 80 stays shut, so mail goes out without a check of its server against a revocation list.
    - ports:
        - { port: 5432 } # PostgreSQL
        - { port: 9093 } # Kafka
        - { port: 587 }  # mail
        - { port: 443 }  # webhooks, the heartbeat and an identity provider
