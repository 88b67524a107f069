package io.kvlite.server.stats;

import java.util.Locale;

/** The numbers that a server keeps of itself, for INFO and for metrics. All are cheap to read. */
public enum Figure {
  CONNECTED_CLIENTS(Topic.CLIENTS, false, "Clients that are connected"),
  MAXCLIENTS(Topic.CLIENTS, false, "The most clients that may be connected"),
  BLOCKED_CLIENTS(Topic.CLIENTS, false, "Clients that wait in a blocking command"),
  MEM_CLIENTS_NORMAL(Topic.MEMORY, false, "Bytes that clients hold of their shared budget"),
  MAXMEMORY_CLIENTS(Topic.MEMORY, false, "Bytes in the budget that clients share"),
  TOTAL_CONNECTIONS_RECEIVED(Topic.STATS, true, "Connections that were accepted"),
  TOTAL_COMMANDS_PROCESSED(Topic.STATS, true, "Commands that were run"),
  TOTAL_NET_INPUT_BYTES(Topic.STATS, true, "Bytes received from clients"),
  TOTAL_NET_OUTPUT_BYTES(Topic.STATS, true, "Bytes sent to clients"),
  REJECTED_CONNECTIONS(Topic.STATS, true, "Connections that were refused"),
  EXPIRED_KEYS(Topic.STATS, true, "Keys that have expired"),
  KEYSPACE_HITS(Topic.STATS, true, "Reads that found their key"),
  KEYSPACE_MISSES(Topic.STATS, true, "Reads that did not find their key"),
  EVICTED_CLIENTS(Topic.STATS, true, "Clients that were dropped to keep the budget"),
  CLIENT_OUTPUT_BUFFER_LIMIT_DISCONNECTIONS(
      Topic.STATS, true, "Subscribers and monitors that were dropped for not reading"),
  PUBSUB_CHANNELS(Topic.STATS, false, "Channels that have a subscriber"),
  PUBSUB_PATTERNS(Topic.STATS, false, "Patterns that have a subscriber"),
  PUBSUBSHARD_CHANNELS(Topic.STATS, false, "Shard channels that have a subscriber"),
  TOTAL_ERROR_REPLIES(Topic.STATS, true, "Replies that were errors"),
  KEYS(Topic.KEYSPACE, false, "Keys in all the numbered databases");

  /** The sections of INFO that show figures. */
  public enum Topic {
    CLIENTS,
    MEMORY,
    STATS,
    /** INFO gives these for each database instead. */
    KEYSPACE
  }

  public final Topic topic;

  /** Whether it only grows, until CONFIG RESETSTAT. */
  public final boolean cumulative;

  public final String meaning;

  Figure(Topic topic, boolean cumulative, String meaning) {
    this.topic = topic;
    this.cumulative = cumulative;
    this.meaning = meaning;
  }

  /** Its name in INFO. */
  public String field() {
    return name().toLowerCase(Locale.ROOT);
  }
}
