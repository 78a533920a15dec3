# A trial of the whole deployment on one host. It has one broker, one database and no TLS.
#
#   POSTGRES_PASSWORD=letters-and-digits docker compose --file deploy/compose.yaml up --build
name: forewarn

x-forewarn: &forewarn
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment:
    FOREWARN_DATABASE: postgresql://forewarn:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}@postgres/forewarn
    FOREWARN_KAFKA__BROKERS: kafka:9092
    FOREWARN_MAIL__HOST: mail
    FOREWARN_MAIL__PORT: "1025"
    FOREWARN_MAIL__SECURITY: none
    FOREWARN_MAIL__SENDER: advisories@forewarn.example
    FOREWARN_WEB__BASE_URL: http://127.0.0.1:8000
  cap_drop: [ALL]
  restart: unless-stopped
  stop_grace_period: 60s
  depends_on:
    init: { condition: service_completed_successfully }
    kafka: { condition: service_healthy }

services:
  init:
    <<: *forewarn
    command: [init]
    restart: "no"
    depends_on:
      postgres: { condition: service_healthy }

  worker:
    <<: *forewarn
    command: [serve, --only, agents, --only, delivery]
    deploy:
      replicas: 2

  web:
    <<: *forewarn
    command: [serve, --only, web]
    ports: ["127.0.0.1:8000:8000"]

  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: forewarn
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=forewarn]
      interval: 2s
      retries: 30
    restart: unless-stopped

  kafka:
    image: apache/kafka:4.1.2
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:9092", --list]
      interval: 10s
      retries: 12
    restart: unless-stopped

  # The inbox is at http://127.0.0.1:8025.
  mail:
    image: axllent/mailpit:v1.21
    ports: ["127.0.0.1:8025:8025"]
    restart: unless-stopped

volumes:
  postgres:
  kafka:
