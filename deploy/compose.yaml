# A cluster of three nodes on one machine; see docs/operations.md. The nodes talk to each other in the
# clear, so attach no other container to this project's network.
name: kvlite

x-peers: &peers "--peers=n1=n1:7001,n2=n2:7001,n3=n3:7001"

x-node: &node
  build: {context: .., dockerfile: deploy/Containerfile}
  environment:
    KVLITE_PASSWORD: "${KVLITE_PASSWORD:?set it to the password that clients must give}"
  healthcheck:
    test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/readyz"]
    interval: 5s
    start_period: 5m
  mem_limit: 2g
  restart: unless-stopped
  stop_grace_period: 2m
  ulimits: {nofile: 16384}

services:
  n1:
    <<: *node
    command: [serve, /var/lib/kvlite/db, --node=n1, *peers, --allow-plaintext-peers,
              --bind=0.0.0.0, --port=6379, "--password=env:KVLITE_PASSWORD",
              --http-bind=0.0.0.0, --http-port=8080]
    ports: ["127.0.0.1:6381:6379", "127.0.0.1:8081:8080"]
    volumes: ["n1:/var/lib/kvlite"]
  n2:
    <<: *node
    command: [serve, /var/lib/kvlite/db, --node=n2, *peers, --allow-plaintext-peers,
              --bind=0.0.0.0, --port=6379, "--password=env:KVLITE_PASSWORD",
              --http-bind=0.0.0.0, --http-port=8080]
    ports: ["127.0.0.1:6382:6379", "127.0.0.1:8082:8080"]
    volumes: ["n2:/var/lib/kvlite"]
  n3:
    <<: *node
    command: [serve, /var/lib/kvlite/db, --node=n3, *peers, --allow-plaintext-peers,
              --bind=0.0.0.0, --port=6379, "--password=env:KVLITE_PASSWORD",
              --http-bind=0.0.0.0, --http-port=8080]
    ports: ["127.0.0.1:6383:6379", "127.0.0.1:8083:8080"]
    volumes: ["n3:/var/lib/kvlite"]

volumes: {n1: {}, n2: {}, n3: {}}
