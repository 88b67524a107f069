package io.kvlite.internal.db.read;

import io.kvlite.internal.db.run.RunSet;
import io.kvlite.internal.db.sqlite.ReadTransaction;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * What an open view keeps from being freed: a read transaction and the runs of its time. The
 * cleaner holds this, so it must not refer to the view. Safe for any number of threads.
 */
final class ViewLease implements AutoCloseable {
  /** What holds a lease, for statistics and messages. */
  enum Purpose {
    CURSOR("cursor or scan"),
    SNAPSHOT("snapshot");

    final String noun;

    Purpose(String noun) {
      this.noun = noun;
    }
  }

  final Purpose purpose;
  final RunSet runs;
  final ReadTransaction transaction;

  /** When it was taken, by the database's clock. */
  final long time;

  /** Whether the background thread has warned of its age. */
  boolean reported;

  private final OpenViews views;
  private final AtomicBoolean closed = new AtomicBoolean();

  ViewLease(OpenViews views, Purpose purpose, RunSet runs, ReadTransaction transaction, long time) {
    this.views = views;
    this.purpose = purpose;
    this.runs = runs;
    this.transaction = transaction;
    this.time = time;
  }

  boolean isClosed() {
    return closed.get();
  }

  void requireOpen() {
    views.requireOpen();
    if (isClosed()) {
      throw new IllegalStateException("the " + purpose.noun + " is closed");
    }
  }

  /** What the cleaner runs when the view is unreachable. */
  void closeForgotten() {
    if (!isClosed()) {
      views.reportForgotten(this);
      close();
    }
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      views.release(this);
    }
  }
}
