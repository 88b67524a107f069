package io.kvlite.db;

import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.read.SnapshotView;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.RowIterator;
import java.time.Instant;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A movable position among a range of entries, as they were when the cursor was made. "First" and
 * "next" follow the range's direction. Each move returns whether it ended on an entry. A cursor
 * serves one thread.
 *
 * <p>From a new cursor, {@link #next} goes to the first entry and {@link #previous} to the last.
 * Past either end a cursor stays put, and a move the other way comes back to the entry at that end.
 *
 * <p>It holds its view until it is closed. While it does, writers go on, but the write-ahead log
 * cannot shrink.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Cursor<K, V> implements AutoCloseable {
  private final Coding<K, V> coding;
  private final Bounds bounds;
  private final boolean reverse;
  private final SnapshotView view;

  /** What the cursor stands on, if it stands on an entry. */
  private @Nullable RowIterator rows;

  /** Whether the last move was towards larger keys. */
  private boolean ascending;

  /** Whether the last move ran off the end. */
  private boolean ended;

  Cursor(Coding<K, V> coding, Bounds bounds, boolean reverse, SnapshotView view) {
    this.coding = coding;
    this.bounds = bounds;
    this.reverse = reverse;
    this.view = view;
  }

  /** Moves to the first entry. */
  public boolean seekToFirst() {
    return start(bounds, !reverse);
  }

  /** Moves to the last entry. */
  public boolean seekToLast() {
    return start(bounds, reverse);
  }

  /** Moves to a key, or if it has no entry, to the one that would come next. */
  public boolean seek(K key) {
    return start(bounds.onwardFrom(coding.key(key).clone(), true, reverse), !reverse);
  }

  /** Moves to the next entry. */
  public boolean next() {
    return move(!reverse);
  }

  /** Moves to the entry before. */
  public boolean previous() {
    return move(reverse);
  }

  private boolean move(boolean up) {
    view.requireOpen();
    if (rows == null) {
      return !(ended && up == ascending) && start(bounds, up);
    }
    return up == ascending
        ? step(rows)
        : start(bounds.onwardFrom(coding.keyOf(rows), false, !up), up);
  }

  private boolean start(Bounds from, boolean up) {
    ascending = up;
    return step(coding.call(() -> coding.rows(view, from, !up, false)));
  }

  /** A failure closes the cursor: its place is lost, and to go on would skip or repeat entries. */
  private boolean step(RowIterator along) {
    try {
      ended = !along.next();
    } catch (StorageException e) {
      close();
      throw DBException.of(e);
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
    rows = ended ? null : along;
    return !ended;
  }

  /** Whether the cursor is on an entry. */
  public boolean isValid() {
    view.requireOpen();
    return rows != null;
  }

  /**
   * The key of the entry.
   *
   * @throws NoSuchElementException if the cursor is not on one
   */
  public K key() {
    return coding.keyAt(current());
  }

  /**
   * The value of the entry.
   *
   * @throws NoSuchElementException if the cursor is not on one
   */
  public V value() {
    return coding.valueAt(current());
  }

  /**
   * When the entry expires; empty if it never does.
   *
   * @throws NoSuchElementException if the cursor is not on one
   */
  public Optional<Instant> expiresAt() {
    coding.verifyKey(current());
    return Expiry.instant(current().expiry());
  }

  private RowIterator current() {
    view.requireOpen();
    if (rows == null) {
      throw new NoSuchElementException("the cursor is not on an entry");
    }
    return rows;
  }

  /** Releases the view. Harmless twice, and from any thread. A failed move closes it too. */
  @Override
  public void close() {
    view.close();
  }
}
