package io.kvlite.internal.db.read;

import io.kvlite.internal.db.run.RunSet;
import io.kvlite.internal.db.sqlite.ReadTransaction;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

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
  private volatile boolean closed;

  /** An identity hash costs a call into the JVM, which would show in a short scan. */
  private final int hash = ThreadLocalRandom.current().nextInt();

  ViewLease(OpenViews views, Purpose purpose, RunSet runs, ReadTransaction transaction, long time) {
    this.views = views;
    this.purpose = purpose;
    this.runs = runs;
    this.transaction = transaction;
    this.time = time;
  }

  void requireOpen() {
    views.requireOpen();
    if (closed) {
      throw new IllegalStateException("the " + purpose.noun + " is closed");
    }
  }

  /** What the cleaner runs when the view is unreachable. */
  void closeForgotten() {
    if (!closed) {
      views.reportForgotten(this);
      close();
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public void close() {
    if (markClosed()) {
      views.release(this);
    }
  }

  private synchronized boolean markClosed() {
    boolean wasOpen = !closed;
    closed = true;
    return wasOpen;
  }
}
