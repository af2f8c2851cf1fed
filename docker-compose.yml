# A demonstration on one machine, with a simulated trial. Its password is public and nothing is encrypted,
# so keep real trials out of it. docs/operations.md has the steps.
services:
  kafka:
    image: apache/kafka:4.0.0
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LOG_RETENTION_MS: -1
      KAFKA_NUM_PARTITIONS: 3
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "localhost:9092", --list]
      interval: 10s
      timeout: 15s
      retries: 20

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: trialmonitor
      POSTGRES_PASSWORD: demonstration
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=localhost, --username=trialmonitor]
      interval: 5s
      retries: 20

  # Catches every email, and shows them at http://localhost:8025.
  mail:
    image: axllent/mailpit:v1.21
    ports:
      - "127.0.0.1:8025:8025"

  monitor:
    build: .
    command: [run]
    environment:
      TrialMonitor__Plans: /examples/plan.yaml
      TrialMonitor__Postgres: Host=postgres;Username=trialmonitor;Password=demonstration
      TrialMonitor__Kafka: kafka:9092
      TrialMonitor__Topic: trial-events
      TrialMonitor__PublicUrl: http://localhost:8080
      TrialMonitor__Smtp__Host: mail
      TrialMonitor__Smtp__Port: "1025"
      TrialMonitor__Smtp__Security: None
      TrialMonitor__Smtp__From: trialmonitor@example.org
      TrialMonitor__Operator__Email: operator@example.org
    volumes:
      - ./examples:/examples:ro
    ports:
      - "127.0.0.1:8080:8080"
    restart: unless-stopped
    stop_grace_period: 30s
    depends_on:
      kafka: { condition: service_healthy }
      postgres: { condition: service_healthy }
      mail: { condition: service_started }

  # Publishes the example trial and exits. When it runs again, its events count as duplicates.
  feed:
    build: .
    command: [publish, /examples/events.jsonl, --plan, /examples/plan.yaml, --kafka, "kafka:9092", --topic, trial-events]
    volumes:
      - ./examples:/examples:ro
    restart: on-failure
    depends_on:
      kafka: { condition: service_healthy }

volumes:
  kafka:
  postgres:
