# twemproxy in front of two clusters; docs/cluster.md explains it.
kvlite:
  listen: 127.0.0.1:22121
  redis: true
  hash: murmur
  hash_tag: "{}"
  distribution: ketama
  # Ejecting a shard would send its keys to the others, which do not have them.
  auto_eject_hosts: false
  # Longer than the 5 seconds in which a node answers even without a majority.
  timeout: 7000
  servers:
    # ADDRESS:PORT:WEIGHT NAME. The name places the keys, so the address may change.
    - 127.0.0.1:6381:1 shard-a
    - 127.0.0.1:6391:1 shard-b
