# The server alone: docker compose up -d. Profiles add postgres, monitoring and bots; see docs/docker.md.
name: evertile

x-image: &image
  image: evertile
  pull_policy: never
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-lasting: &lasting
  restart: unless-stopped
  logging:
    driver: json-file
    options: { max-size: 10m, max-file: "3" }

services:
  server:
    <<: [*image, *lasting]
    build:
      context: ..
      dockerfile: docker/Dockerfile
    ports:
      - "7400:7400"
      - "127.0.0.1:7401:7401"
    # Any setting can go in .env, beside this file.
    env_file:
      - { path: .env, required: false }
    environment:
      # Empty counts as unset: without a password, the world is in the volume.
      EVERTILE_WORLD_LOCATION: ${EVERTILE_WORLD_LOCATION:-${POSTGRES_PASSWORD:+jdbc:postgresql://postgres/evertile?user=evertile&password=${POSTGRES_PASSWORD:-}}}
    volumes:
      - world:/data
    mem_limit: ${SERVER_MEMORY:-2g}
    depends_on:
      postgres: { condition: service_healthy, required: false }

  postgres:
    <<: *lasting
    profiles: [postgres]
    image: postgres:17
    environment:
      POSTGRES_USER: evertile
      # Without one, PostgreSQL refuses to start.
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # By TCP, because the passing server that sets up a new database listens on a socket file.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=evertile]
      interval: 5s
      start_period: 60s

  prometheus:
    <<: *lasting
    profiles: [monitoring]
    image: prom/prometheus:v3.5.0
    volumes:
      - ./monitoring/prometheus.yaml:/etc/prometheus/prometheus.yml:ro,z
      - prometheus:/prometheus

  grafana:
    <<: *lasting
    profiles: [monitoring]
    image: grafana/grafana:12.1.0
    ports:
      - "127.0.0.1:3000:3000"
    environment:
      # No account, so no password: whoever reaches the port may look, and nobody may change anything.
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_AUTH_DISABLE_LOGIN_FORM: "true"
      GF_AUTH_BASIC_ENABLED: "false"
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/evertile.json
    volumes:
      - ./monitoring/grafana-source.yaml:/etc/grafana/provisioning/datasources/evertile.yaml:ro,z
      - ./monitoring/grafana-dashboards.yaml:/etc/grafana/provisioning/dashboards/evertile.yaml:ro,z
      - ./monitoring/dashboard.json:/etc/grafana/dashboards/evertile.json:ro,z
    depends_on: [prometheus]

  bots:
    <<: *image
    profiles: [bots]
    command:
      - bots
      - --url=ws://server:7400/play
      - --count=${BOTS:-200}
      - --scene=${BOTS_SCENE:-spread}
      - --seconds=${BOTS_SECONDS:-600}
    environment:
      EVERTILE_ADMIN_TOKEN: ${EVERTILE_ADMIN_TOKEN:-}
      EVERTILE_ADMIN_TOKEN_FILE: /data/admin-token
    volumes:
      - world:/data:ro
    mem_limit: 2g
    healthcheck:
      disable: true
    depends_on:
      server: { condition: service_healthy }

volumes:
  world:
  postgres:
  prometheus:
