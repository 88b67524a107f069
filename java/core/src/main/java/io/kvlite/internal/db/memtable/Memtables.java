package io.kvlite.internal.db.memtable;

import io.kvlite.internal.db.row.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The writes that are only in memory and in the logs. It is replaced as a whole. */
public record Memtables(Memtable active, @Nullable Memtable frozen) {
  public static Memtables of(Memtable only) {
    return new Memtables(only, null);
  }

  /** The row of a key; null if no memtable has it. */
  public @Nullable Row get(byte[] key, byte @Nullable [] into) {
    Row row = active.get(key, active.count(), into);
    return row != null || frozen == null ? row : frozen.get(key, frozen.count(), into);
  }

  /** The memtables as they are now, newest first. */
  public List<MemtablePrefix> prefixes() {
    MemtablePrefix newest = new MemtablePrefix(active);
    return frozen == null ? List.of(newest) : List.of(newest, new MemtablePrefix(frozen));
  }

  /** The memtable that has the edit with a sequence number, if one does. */
  public @Nullable Memtable holding(long sequence) {
    Memtable only = frozen != null && sequence < active.firstSequence ? frozen : active;
    return sequence >= only.firstSequence && sequence < only.endSequence() ? only : null;
  }

  public long bytes() {
    return active.bytes() + (frozen == null ? 0 : frozen.bytes());
  }
}
