package io.kvlite.internal.db.read;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.run.Run;
import io.kvlite.internal.db.run.RunSet;
import io.kvlite.internal.db.sqlite.ReadTransaction;
import io.kvlite.internal.db.sqlite.ReadTransactions;
import io.kvlite.internal.db.sqlite.ReaderPool;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A database's open cursors, scans and snapshots. Safe for any number of threads. */
public final class OpenViews implements AutoCloseable {
  private static final Duration SUSPICIOUS_AGE = Duration.ofMinutes(10);

  private final Failures failures;
  private final InstantSource clock;
  private final ReadTransactions transactions;
  private final Set<ViewLease> leases = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;

  OpenViews(ReaderPool readers, InstantSource clock, Failures failures) {
    this.failures = failures;
    this.clock = clock;
    transactions = new ReadTransactions(readers, failures);
  }

  /** Fixes the table as it is now, and keeps some runs open with it. */
  ViewLease lease(ViewLease.Purpose purpose, RunSet runs) {
    ReadTransaction transaction = transactions.acquire();
    ViewLease lease = null;
    try {
      // The time is read second, so that whatever was swept before has expired by it.
      lease = new ViewLease(this, purpose, runs, transaction, clock.millis());
      leases.add(lease);
      return lease;
    } catch (RuntimeException | Error e) {
      transactions.release(transaction);
      if (lease != null) {
        leases.remove(lease);
      }
      throw e;
    }
  }

  void release(ViewLease lease) {
    try {
      leases.remove(lease);
    } finally {
      transactions.release(lease.transaction);
    }
  }

  /** Whether any view may still read a run. */
  public boolean needs(Run run) {
    return leases.stream().anyMatch(lease -> lease.runs.holds(run));
  }

  public int count(boolean snapshots) {
    return (int)
        leases.stream()
            .filter(lease -> (lease.purpose == ViewLease.Purpose.SNAPSHOT) == snapshots)
            .count();
  }

  public Duration oldestAge() {
    long now = clock.millis();
    return Duration.ofMillis(
        now - leases.stream().mapToLong(lease -> lease.time).reduce(now, Math::min));
  }

  /** Warns, once, of each view that has been open for long. For the background thread. */
  public void reportOld() {
    long now = leases.isEmpty() ? 0 : clock.millis();
    for (ViewLease lease : leases) {
      if (!lease.reported && now - lease.time > SUSPICIOUS_AGE.toMillis()) {
        lease.reported = true;
        Failures.LOG.log(
            System.Logger.Level.WARNING,
            "{0}: a {1} has been open since {2}; the WAL grows until it is closed",
            failures.database(),
            lease.purpose.noun,
            Instant.ofEpochMilli(lease.time));
      }
    }
  }

  void reportForgotten(ViewLease lease) {
    if (!closed) {
      Failures.LOG.log(
          System.Logger.Level.WARNING,
          "{0}: a {1} was never closed",
          failures.database(),
          lease.purpose.noun);
    }
  }

  /** Throws {@link IllegalStateException} if the database is closed. */
  public void requireOpen() {
    if (closed) {
      throw failures.closed();
    }
  }

  /** Every view then finds the database closed. It follows the closing of the reader pool. */
  @Override
  public void close() {
    closed = true;
    transactions.wakeWaiters();
  }
}
