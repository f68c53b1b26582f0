# One world on three nodes, behind a load balancer. It needs three secrets in .env; see docs/cluster.md.
name: evertile-cluster

x-lasting: &lasting
  restart: unless-stopped
  logging:
    driver: json-file
    options: { max-size: 10m, max-file: "3" }

x-settings: &settings
  EVERTILE_WORLD_LOCATION: jdbc:postgresql://postgres/evertile?user=evertile&password=${POSTGRES_PASSWORD:?put it in .env}
  EVERTILE_CLUSTER_SECRET: ${EVERTILE_CLUSTER_SECRET:?put it in .env}
  EVERTILE_ADMIN_TOKEN: ${EVERTILE_ADMIN_TOKEN:?put it in .env}
  EVERTILE_CLUSTER_SEEDS: 172.29.74.11:7402,172.29.74.12:7402,172.29.74.13:7402
  EVERTILE_PROXY_TRUSTED: 172.29.74.2
  EVERTILE_PROXY_PROTOCOL: "true"

x-node: &node
  <<: *lasting
  image: evertile
  pull_policy: never
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Any setting can go there.
  env_file:
    - { path: .env, required: false }
  mem_limit: ${SERVER_MEMORY:-2g}
  stop_grace_period: 30s
  depends_on:
    postgres: { condition: service_healthy }

services:
  node1:
    <<: *node
    build:
      context: ../..
      dockerfile: docker/Dockerfile
    environment: { <<: *settings, EVERTILE_CLUSTER_BIND: 172.29.74.11 }
    networks: { default: { ipv4_address: 172.29.74.11 } }

  node2:
    <<: *node
    environment: { <<: *settings, EVERTILE_CLUSTER_BIND: 172.29.74.12 }
    networks: { default: { ipv4_address: 172.29.74.12 } }

  node3:
    <<: *node
    environment: { <<: *settings, EVERTILE_CLUSTER_BIND: 172.29.74.13 }
    networks: { default: { ipv4_address: 172.29.74.13 } }

  balancer:
    <<: *lasting
    image: haproxy:3.2
    ports:
      - "7400:7400"
      - "127.0.0.1:7401:7401"
    volumes:
      - ./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro,z
    networks: { default: { ipv4_address: 172.29.74.2 } }

  postgres:
    <<: *lasting
    image: postgres:17
    environment:
      POSTGRES_USER: evertile
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # By TCP, because the passing server that sets up a new database listens on a socket file.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=evertile]
      interval: 5s
      start_period: 60s
    networks: { default: { ipv4_address: 172.29.74.3 } }

# The addresses are fixed so that the nodes can trust the balancer, and it alone, to name a player's address.
networks:
  default:
    ipam:
      config:
        - subnet: 172.29.74.0/24

volumes:
  postgres:
