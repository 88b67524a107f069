package io.kvlite.server.backend;

import io.kvlite.db.Range;
import io.kvlite.server.collection.CollectionRows;
import io.kvlite.server.collection.Dice;
import io.kvlite.server.collection.ElementTable;
import java.util.Arrays;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The table of elements, as collections want it.
 *
 * @param limit runs after each write, and throws if there has been too much
 */
record Elements(BufferedRows rows, Dice dice, Runnable limit) implements ElementTable {
  @Override
  public byte @Nullable [] get(byte[] key) {
    return rows.get(key);
  }

  @Override
  public boolean contains(byte[] key) {
    return rows.contains(key);
  }

  @Override
  public boolean scan(
      byte[] from, byte[] before, boolean reverse, BiPredicate<byte[], byte[]> visitor) {
    Range<byte[]> range = Range.between(from, before);
    return rows.scan(reverse ? range.reversed() : range, visitor);
  }

  @Override
  public void expectReads(byte[] first, byte[] last) {
    rows.readAhead(
        first,
        () ->
            Arrays.compareUnsigned(first, last) < 0
                ? Range.from(first).and(Range.through(last))
                : Range.from(last).and(Range.through(first)).reversed());
  }

  @Override
  public void put(byte[] key, byte[] value) {
    rows.put(key, value, Keyspace.NEVER);
    limit.run();
  }

  @Override
  public void delete(byte[] key) {
    rows.delete(key);
    limit.run();
  }

  @Override
  public void deleteRange(byte[] from, byte[] before) {
    rows.delete(Range.between(from, before));
  }

  /** Random, so that no counter need be stored, and one database can be loaded into another. */
  @Override
  public long newId() {
    long id = (dice.next() >>> 2) + 1;
    while (rows.contains(CollectionRows.ownerKey(id))) {
      id++;
    }
    return id;
  }
}
