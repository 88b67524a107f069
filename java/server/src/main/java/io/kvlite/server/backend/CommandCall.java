package io.kvlite.server.backend;

import io.kvlite.server.resp.Request;

/** An operation with its arguments. */
public record CommandCall(Operation operation, Request request, AccessMode mode) {
  public enum AccessMode {
    WRITE,
    /** It reads the keys that it names. */
    READ,
    /** It may read every key, and its reply may depend on this process's cursors. */
    SCAN
  }
}
