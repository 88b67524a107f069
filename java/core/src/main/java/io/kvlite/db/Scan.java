package io.kvlite.db;

import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.read.SnapshotView;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.RowIterator;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * One pass over a range of entries, as they were when the scan was made, in constant memory. Read
 * it once, by {@link #iterator}, {@link #stream} or {@link #keys}, on one thread.
 *
 * <p>It holds its view until it is read to its end or closed. While it does, writers go on, but the
 * write-ahead log cannot shrink. Use try-with-resources wherever a loop may end early.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Scan<K, V> implements Iterable<Map.Entry<K, V>>, AutoCloseable {
  private final Coding<K, V> coding;
  private final Bounds bounds;
  private final boolean reverse;
  private final SnapshotView view;
  private boolean begun;

  Scan(Coding<K, V> coding, Bounds bounds, boolean reverse, SnapshotView view) {
    this.coding = coding;
    this.bounds = bounds;
    this.reverse = reverse;
    this.view = view;
  }

  @Override
  public Iterator<Map.Entry<K, V>> iterator() {
    return new Pass<>(false) {
      @Override
      Map.Entry<K, V> read(RowIterator rows) {
        return coding.entryAt(rows);
      }
    };
  }

  /** The entries. Closing the stream closes this scan. */
  public Stream<Map.Entry<K, V>> stream() {
    return streamOf(iterator());
  }

  /** The keys alone, which spares reading the values. Closing the stream closes this scan. */
  public Stream<K> keys() {
    return streamOf(
        new Pass<K>(true) {
          @Override
          K read(RowIterator rows) {
            return coding.keyAt(rows);
          }
        });
  }

  private <T> Stream<T> streamOf(Iterator<T> pass) {
    int traits = Spliterator.ORDERED | Spliterator.NONNULL;
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(pass, traits), false)
        .onClose(this::close);
  }

  /** Releases the view. Harmless twice, and from any thread. */
  @Override
  public void close() {
    view.close();
  }

  private abstract class Pass<T> implements Iterator<T> {
    private final RowIterator rows;
    private boolean ready;
    private boolean ended;

    Pass(boolean keysOnly) {
      if (begun) {
        throw new IllegalStateException("a scan can be read only once");
      }
      begun = true;
      rows = coding.call(() -> coding.rows(view, bounds, reverse, keysOnly));
    }

    abstract T read(RowIterator rows);

    @Override
    public final boolean hasNext() {
      if (!ready && !ended) {
        try {
          ready = rows.next();
        } catch (StorageException e) {
          throw DBException.of(e);
        } finally {
          // After a failure too: a retry must throw, not skip rows or pass for the end.
          if (!ready) {
            close();
          }
        }
        ended = !ready;
      }
      return ready;
    }

    @Override
    public final T next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      ready = false;
      return read(rows);
    }
  }
}
