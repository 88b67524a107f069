package io.kvlite.server.backend;

import java.util.List;

/** Hears of the writes to a store. */
public interface KeyListener {
  /**
   * Takes the events of one write, in order. It is called after the commit, on the writer's thread,
   * and before any other write can begin. It may run commands on the store, whose events reach it
   * in a nested call. It must neither throw nor wait.
   */
  void committed(List<KeyEvent> events);

  /** Tells that any key may have changed with no event, since a replica took a snapshot's data. */
  default void replaced() {}
}
