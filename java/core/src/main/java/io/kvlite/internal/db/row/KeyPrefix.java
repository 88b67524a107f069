package io.kvlite.internal.db.row;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * What puts the keys of all tables in one order (kvlite/table.h), so that logs, memtables and runs
 * need know nothing of tables. The default table's keys go without it, unless they could be taken
 * for one that has it. Immutable.
 */
public final class KeyPrefix {
  public static final KeyPrefix DEFAULT = new KeyPrefix(0);

  private static final byte MARK = (byte) 0xff;
  private static final int SIZE = 1 + Integer.BYTES;

  private final boolean named;
  private final byte[] bytes;
  private final Bounds whole;

  /** For the table with a number. */
  public KeyPrefix(int table) {
    named = table != 0;
    bytes = bytesFor(table);
    whole = new Bounds(named ? bytes : null, named, bytesFor(table + 1), false);
  }

  private static byte[] bytesFor(int table) {
    return ByteBuffer.allocate(SIZE).put(MARK).putInt(table).array();
  }

  /** A key of this table as the engine has it, which may be the same array. */
  public byte[] add(byte[] key) {
    if (!named && (key.length == 0 || key[0] != MARK)) {
      return key;
    }
    byte[] prefixed = Arrays.copyOf(bytes, SIZE + key.length);
    System.arraycopy(key, 0, prefixed, SIZE, key.length);
    return prefixed;
  }

  /** A range of this table's keys as the engine has it. It reaches no other table. */
  public Bounds add(Bounds range) {
    byte[] low = range.low();
    byte[] high = range.high();
    return new Bounds(
        low == null ? whole.low() : add(low),
        low == null ? whole.lowInclusive() : range.lowInclusive(),
        high == null ? whole.high() : add(high),
        high != null && range.highInclusive());
  }

  /** The key of the current row, as its table has it. */
  public static byte[] strip(RowIterator rows) {
    int start = rows.at + Edit.HEADER;
    int end = Edit.keyEnd(rows.array, rows.at);
    boolean prefixed = end - start >= SIZE && rows.array[start] == MARK;
    return Arrays.copyOfRange(rows.array, prefixed ? start + SIZE : start, end);
  }

  /** Edits of format 1, which had one table and no prefixes, as the engine now has them. */
  public static Edits addToAll(Edits old) {
    Edits edits = new Edits();
    for (RowIterator rows = old.rows(); rows.next(); ) {
      byte[] key = DEFAULT.add(rows.key());
      if (rows.expiry() == Edit.DELETED) {
        edits.delete(key);
      } else {
        edits.put(key, rows.value(), rows.expiry());
      }
    }
    return edits;
  }
}
