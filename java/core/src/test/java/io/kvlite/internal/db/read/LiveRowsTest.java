package io.kvlite.internal.db.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.memtable.MemtablePrefix;
import io.kvlite.internal.db.memtable.Memtables;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.MergingIterator;
import io.kvlite.internal.db.row.RowIterator;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How many rows scans have to read, counted rather than timed. */
class LiveRowsTest {
  private static final byte[] VALUE = {};

  private final DeadRanges dead = new DeadRanges();
  private final Memtable memtable = new Memtable();
  private long rowsRead;
  private long now;

  private static byte[] key(int number) {
    return ByteBuffer.allocate(4).putInt(number).array();
  }

  private void put(int key, long expiry) {
    memtable.reserveAndAdd(new Edits().put(key(key), VALUE, expiry));
  }

  private int head(Bounds bounds, boolean reverse) {
    DeadRanges.Known known = dead.known();
    MemtablePrefix prefix = new MemtablePrefix(memtable);
    RowIterator live =
        new LiveRows(dead, known, Memtables.of(memtable), 0, prefix.end(), now)
            .over(part -> counted(prefix.rows(part, reverse), reverse), bounds, reverse, () -> {});
    return live.next() ? ByteBuffer.wrap(live.key()).getInt() : -1;
  }

  private RowIterator counted(List<RowIterator> sources, boolean reverse) {
    RowIterator all = sources.isEmpty() ? new Edits().rows() : MergingIterator.of(sources, reverse);
    return new RowIterator() {
      @Override
      public boolean next() {
        rowsRead++;
        return all.next() && standAt(all);
      }
    };
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true"})
  void theHeadsOfManyQueuesCostTheSameHoweverManyEntriesHaveGone(
      boolean reverse, boolean expiring) {
    int queues = 5;
    int steps = 3000;
    for (int step = 0; step < steps; step++, now++) {
      for (int queue = 0; queue < queues; queue++) {
        int base = queue * 100_000;
        int key = base + (reverse ? steps - step : step);
        put(key, expiring ? now + 1 : Edit.NEVER);
        assertThat(head(new Bounds(key(base), true, key(base + 100_000), false), reverse))
            .isEqualTo(key);
        if (!expiring) {
          memtable.reserveAndAdd(new Edits().delete(key(key)));
        }
      }
    }
    assertThat(rowsRead).isLessThan(30L * queues * steps);
  }

  @Test
  void refillingADeadRangeInOrderNeitherLosesItNorShredsIt() {
    int keys = 3000;
    IntStream.range(0, keys).forEach(key -> memtable.reserveAndAdd(new Edits().delete(key(key))));
    for (int key = 0; key < keys; key++) {
      assertThat(head(Bounds.ALL, true)).isEqualTo(key - 1);
      put(key, Edit.NEVER);
    }
    assertThat(rowsRead).isLessThan(30L * keys);
    assertThat(dead.known().ranges().size()).isLessThan(100);
  }

  @Test
  void aDeadRangeHidesNeitherANewKeyNorOneThatTheClockBringsBack() {
    IntStream.range(0, 200).forEach(key -> put(key, 10));
    now = 10;
    assertThat(head(Bounds.ALL, false)).isEqualTo(-1);
    put(100, Edit.NEVER);
    assertThat(head(Bounds.ALL, false)).isEqualTo(100);
    now = 9;
    memtable.reserveAndAdd(new Edits().delete(key(0)));
    assertThat(head(Bounds.ALL, false)).isEqualTo(1);
  }
}
