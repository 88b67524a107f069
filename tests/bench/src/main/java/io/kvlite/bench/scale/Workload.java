package io.kvlite.bench.scale;

import java.util.Locale;

/** What {@code -w} can name, in the order in which it runs. */
enum Workload {
  PUT(Phase.LOAD),
  GET(Phase.READS),
  GET_MISSING(Phase.READS),
  GET_BEYOND_MEMORY(Phase.READS),
  GET_COLD(Phase.READS),
  OVERWRITE(Phase.UPDATES),
  YCSB_A(Phase.UPDATES),
  QUEUE(Phase.UPDATES),
  GET_AFTER_WRITES(Phase.BACKLOG),
  PACED_PUT(Phase.BACKLOG),
  OPEN_AFTER_KILL(Phase.BACKLOG),
  RANDOM_BATCH(Phase.BATCH_LOAD);

  /** The workloads of a phase share a JVM, and the work that leads up to them. */
  enum Phase {
    LOAD,
    READS,
    UPDATES,
    BACKLOG,
    BATCH_LOAD
  }

  private final Phase phase;

  Workload(Phase phase) {
    this.phase = phase;
  }

  static Workload named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  Phase phase() {
    return phase;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
