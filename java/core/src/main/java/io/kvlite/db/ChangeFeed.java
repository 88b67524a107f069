package io.kvlite.db;

import io.kvlite.internal.db.feed.Feed;
import io.kvlite.internal.db.read.SnapshotView;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.RowIterator;
import io.kvlite.internal.db.write.WritePath;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The changes in a range of a table, in the order in which they were made; see {@link
 * Table#subscribe}. Applied to its {@link #snapshot}, they keep a copy up to date.
 *
 * <pre>{@code
 * try (ChangeFeed<String, Long> feed = stock.subscribe()) {
 *   while (running) {
 *     feed.poll(Duration.ofSeconds(1)).forEach(System.out::println);
 *   }
 * }
 * }</pre>
 *
 * <p>A write is reported once it is visible. An expiry is reported when a scan of the range has
 * found it: within a second in a small range, and later in one of millions of keys. A key that is
 * written again before then shows only that write.
 *
 * <p><b>Ownership.</b> Whoever subscribes closes the feed. Writers never wait for it. If more
 * changes pile up than its {@linkplain FeedOptions#bufferSize(long) buffer} holds, they are dropped
 * and it has {@linkplain FellBehindException fallen behind}.
 *
 * <p><b>Threads.</b> One thread at a time polls, and any may close.
 *
 * <p><b>Durability.</b> A feed is not stored, and ends with its database. It may report a write
 * that a power loss then takes back, even a sync write that has yet to return.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class ChangeFeed<K, V> implements AutoCloseable {
  private final Coding<K, V> coding;
  private final Feed feed;
  private final @Nullable Snapshot<K, V> snapshot;

  ChangeFeed(Coding<K, V> coding, WritePath.Subscribed subscribed) {
    this.coding = coding;
    feed = subscribed.feed();
    SnapshotView start = subscribed.start();
    snapshot = start == null ? null : new Snapshot<>(coding, start);
  }

  /**
   * The database just before the feed's first change. Close it once it has been read; closing the
   * feed does so too.
   *
   * @throws IllegalStateException unless {@link FeedOptions#snapshot(boolean)} asked for one
   */
  public Snapshot<K, V> snapshot() {
    if (snapshot == null) {
      throw new IllegalStateException("the feed was not asked for a snapshot");
    }
    return snapshot;
  }

  /**
   * The changes of the next write, whole and in order, or some keys that have expired. It waits up
   * to so long for them, and is empty if none came.
   *
   * @throws FellBehindException if changes have been dropped
   * @throws IllegalStateException if the feed or its database is closed, or its table dropped
   * @throws InterruptedException if the thread is interrupted while it waits
   */
  public List<Change<K, V>> poll(Duration wait) throws InterruptedException {
    Feed.FeedBatch batch = feed.poll(TimeUnit.NANOSECONDS.convert(wait));
    if (batch != null) {
      return decode(batch);
    }
    coding.engine.requireOpen();
    coding.requireLive();
    return switch (feed.state()) {
      case OPEN -> List.of();
      case CLOSED -> throw new IllegalStateException("the change feed is closed");
      case FELL_BEHIND ->
          throw new FellBehindException(
              coding.engine.failures.database()
                  + ": the change feed fell behind, by more than its buffer holds");
    };
  }

  /** A failure ends the feed, or a later poll would pass over these changes. */
  private List<Change<K, V>> decode(Feed.FeedBatch batch) {
    try {
      Change.Type gone = batch.expiries ? Change.Type.EXPIRE : Change.Type.DELETE;
      List<Change<K, V>> changes = new ArrayList<>(batch.edits.count());
      for (RowIterator rows = batch.edits.rows(); rows.next(); ) {
        K key = coding.decodeKey(coding.keyOf(rows));
        changes.add(
            rows.expiry() == Edit.DELETED
                ? new Change<>(gone, key, null, Edit.NEVER)
                : new Change<>(Change.Type.PUT, key, coding.valueAt(rows), rows.expiry()));
      }
      return Collections.unmodifiableList(changes);
    } catch (RuntimeException | Error e) {
      feed.end(Feed.FeedState.FELL_BEHIND);
      throw e;
    }
  }

  /** Drops the changes that have not been polled, and closes the snapshot. Harmless twice. */
  @Override
  public void close() {
    try (snapshot) {
      feed.close();
    }
  }
}
