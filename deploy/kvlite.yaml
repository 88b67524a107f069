# Settings for "kvlite serve DB --config FILE"; see docs/server.md. Every key is optional, and a
# relative path starts at this file's directory.

listener:
  listen-address: 127.0.0.1
  listen-port: 6379
  # max-connections: 10000
  # receive-timeout-seconds: 300
  # tls:
  #   pem: {public: server.pem, private: server.key}
  #   # To require client certificates:
  #   peer-verification: pvVerifyPeer
  #   trust: {file: clients.pem}

# Liveness, readiness and metrics; see docs/operations.md.
# http:
#   listen-address: 127.0.0.1
#   listen-port: 8080

# The first line of a file. It may also be {env: NAME}, or ENC[...] with the key that is named below.
password: {file: password}

# true: a reply waits until the write would survive power loss, and not only a killed process.
sync: false

# true: stop in a moment, and leave recent writes in files beside data.sqlite for the next start.
quick-close: false

# database:
#   passphrase: {file: passphrase}

# To be one node of a cluster; see docs/cluster.md.
# cluster:
#   node: n1
#   peers: [n1=db1.example.com:7001, n2=db2.example.com:7001, n3=db3.example.com:7001]
#   tls:
#     pem: {public: n1.pem, private: n1.key}
#     trust: {file: ca.pem}

# dodo:
#   common:
#     application:
#       secret: {file: secret.key}
