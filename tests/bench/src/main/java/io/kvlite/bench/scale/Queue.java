package io.kvlite.bench.scale;

import io.kvlite.bench.db.Data;
import io.kvlite.bench.db.Driver;
import io.kvlite.bench.db.Store;
import java.util.Arrays;

/** A queue of ascending ids. A step puts at the tail, finds the head by a scan, and deletes it. */
final class Queue implements Driver.Step {
  /** Where the scan for the head begins. */
  enum Search {
    /** At the queue's first key ever, so a store may have to pass all that were deleted. */
    FROM_START,
    /** At the key that was deleted last, which spares it that. */
    FROM_LAST_HEAD
  }

  private static final int LENGTH = 100;

  private final Data data;
  private final Store.Session session;
  private final Search search;
  private byte[] from;
  private int head;
  private int tail;
  private boolean found;

  /** Fills a queue whose ids begin at {@code first}, which must follow every id in the store. */
  Queue(Data data, Store.Session session, int first, Search search) throws Exception {
    this.data = data;
    this.session = session;
    this.search = search;
    from = Data.key(first);
    head = first;
    tail = first;
    while (tail < first + LENGTH) {
      add();
    }
  }

  int tail() {
    return tail;
  }

  @Override
  public int run() throws Exception {
    add();
    byte[] key = Data.key(head);
    found = false;
    session.scan(
        from,
        1,
        (first, value) -> {
          data.check(head, key, value, (byte) 0);
          found = Arrays.equals(first, key);
        });
    if (!found) {
      throw Data.wrong(head, "is not the head of the queue");
    }
    session.delete(key);
    head++;
    if (search == Search.FROM_LAST_HEAD) {
      from = key;
    }
    return 1;
  }

  private void add() throws Exception {
    byte[] key = Data.key(tail);
    session.put(key, data.value(tail++, key, (byte) 0));
  }
}
