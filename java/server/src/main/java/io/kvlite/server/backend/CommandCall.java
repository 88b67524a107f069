package io.kvlite.server.backend;

import io.kvlite.server.resp.Request;

/**
 * An operation with its arguments.
 *
 * @param database the number of the database that its client has selected
 * @param level the lowest {@link FeatureLevel} at which a replica understands it
 */
public record CommandCall(
    Operation operation, Request request, AccessMode mode, int database, int level) {
  public enum AccessMode {
    WRITE,
    /** It reads the keys that it names. */
    READ,
    /** It may read every key, and its reply may differ from one process to the next. */
    SCAN
  }

  public boolean writes() {
    return mode == AccessMode.WRITE;
  }

  /** The same call, with something else to run in its place. */
  public CommandCall with(Operation other) {
    return new CommandCall(other, request, mode, database, level);
  }
}
