package io.kvlite.server.store;

import io.kvlite.server.resp.Request;

/** An operation with its arguments. */
public record Call(Operation operation, Request request, Kind kind) {
  public enum Kind {
    WRITE,
    /** It reads the keys that it names. */
    READ,
    /** It may read every key, and its reply may depend on this process's cursors. */
    SURVEY
  }
}
