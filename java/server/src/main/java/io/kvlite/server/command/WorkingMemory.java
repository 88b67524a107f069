package io.kvlite.server.command;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.LimitExceeded;
import io.kvlite.server.collection.StoredCollection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** What one command holds on the heap while it combines or sorts collections, which is limited. */
final class WorkingMemory {
  /** An element's array, and its place in a map or a list. */
  private static final int OVERHEAD = 96;

  private final Keyspace keys;
  private long weight;

  WorkingMemory(Keyspace keys) {
    this.keys = keys;
  }

  byte[] hold(byte[] element) {
    weight += (long) element.length + OVERHEAD;
    LimitExceeded.checkWorking(weight, keys.limits());
    return element;
  }

  /** Opens some keys, all before any is used, so that each one's type is checked. */
  <T extends StoredCollection> List<T> open(List<byte[]> names, Function<byte[], T> opener) {
    List<T> opened = new ArrayList<>();
    for (byte[] name : names) {
      T collection = opener.apply(name);
      hold(collection.body());
      opened.add(collection);
    }
    return opened;
  }
}
