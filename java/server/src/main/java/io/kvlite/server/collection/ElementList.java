package io.kvlite.server.collection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * A list. Each element is a row, at a numbered slot of a numbered <i>strip</i>, and never moves. A
 * {@link CountedTree} puts <i>spans</i> of consecutive slots in the list's order.
 *
 * <p>A list that changes only at its ends is one span, so a push or a pop writes one row and a
 * short header. An insertion cuts a span in two, around a new strip. The spans of one strip stay in
 * the order of their slots, so the slots beyond the list's ends are always free.
 */
public final class ElementList extends StoredCollection {
  /** Halfway, so that a strip can grow both ways. */
  private static final long FIRST_SLOT = 1L << 62;

  /** Up to so many rows are looked up one by one, which spares setting up a scan. */
  private static final int FEW_TO_READ = 16;

  /** Up to so many rows are deleted one by one, since deleting a range makes the database flush. */
  private static final int FEW_TO_DELETE = 4096;

  /** A long queue's oldest elements have left the write buffer, and are best read many at once. */
  private static final int POPS_EXPECTED = 128;

  private record Span(long length, long strip, long first) {
    static Span of(byte[] item) {
      return new Span(
          Packing.getLong(item, 0),
          Packing.getLong(item, Long.BYTES),
          Packing.getLong(item, 2 * Long.BYTES));
    }

    byte[] item() {
      return Packing.pack(length, strip, first);
    }

    /** The slots from one offset up to another. */
    Span part(long from, long before) {
      return new Span(before - from, strip, first + from);
    }
  }

  private final CountedTree spans;
  private long lastStrip;

  public ElementList(CollectionRows rows, byte[] body) {
    super(KeyType.LIST, rows);
    lastStrip = body.length == 0 ? 0 : Packing.getLong(body, 0);
    spans = new CountedTree(rows, false, body, Long.BYTES);
  }

  @Override
  public byte[] body() {
    return Packing.pack(spans.encode(), lastStrip);
  }

  @Override
  public long size() {
    return spans.count();
  }

  public byte[] get(long index) {
    return rows.require(keyAt(index));
  }

  public void set(long index, byte[] element) {
    rows.table.put(keyAt(index), element);
  }

  /** Adds an element, which then has an index from 0 to the old size. */
  public void insert(long index, byte[] element) {
    Span added;
    if (size() == 0) {
      added = newStrip();
      spans.at(0).splice(0, added.item());
    } else {
      CountedTree.Place place = spans.at(Math.min(index, size() - 1));
      Span span = Span.of(place.item(0));
      if (index == 0) {
        added = span.part(-1, 0);
        place.splice(1, span.part(-1, span.length).item());
      } else if (index == size()) {
        added = span.part(span.length, span.length + 1);
        place.splice(1, span.part(0, span.length + 1).item());
      } else {
        added = newStrip();
        long offset = index - place.rank();
        replace(place, span.part(0, offset), added, span.part(offset, span.length));
      }
    }
    rows.table.put(key(added, 0), element);
  }

  /** Removes and returns the first or the last element. */
  public byte[] pop(boolean first) {
    CountedTree.Place place = spans.at(first ? 0 : size() - 1);
    Span span = Span.of(place.item(0));
    byte[] key = key(span, first ? 0 : span.length - 1);
    if (span.length > POPS_EXPECTED) {
      // From the next one on, so that a stack's pushes and pops do not read ahead again and again.
      rows.table.expectReads(
          key(span, first ? 1 : span.length - 2),
          key(span, first ? POPS_EXPECTED : span.length - POPS_EXPECTED));
    }
    byte[] element = rows.require(key);
    rows.table.delete(key);
    replace(place, first ? span.part(1, span.length) : span.part(0, span.length - 1));
    return element;
  }

  /** Removes the elements from one index up to another. */
  public void remove(long from, long before) {
    for (long left = before - from; left > 0; ) {
      CountedTree.Place place = spans.at(from);
      Span span = Span.of(place.item(0));
      long start = from - place.rank();
      long end = Math.min(span.length, start + left);
      if (end - start > FEW_TO_DELETE) {
        rows.table.deleteRange(key(span, start), key(span, end));
      } else {
        for (long offset = start; offset < end; offset++) {
          rows.table.delete(key(span, offset));
        }
      }
      replace(place, span.part(0, start), span.part(end, span.length));
      left -= end - start;
    }
  }

  /**
   * Visits the elements from one index up to another until told to stop. It must not be written.
   */
  public void forEach(long from, long before, boolean reverse, Predicate<byte[]> visitor) {
    spans.forEach(
        from,
        before,
        reverse,
        (item, rank) -> {
          Span span = Span.of(item);
          Span wanted = span.part(Math.max(0, from - rank), Math.min(span.length, before - rank));
          return forEach(wanted, reverse, visitor);
        });
  }

  private boolean forEach(Span span, boolean reverse, Predicate<byte[]> visitor) {
    if (span.length > FEW_TO_READ) {
      long[] unseen = {span.length};
      BiPredicate<byte[], byte[]> counting =
          (key, element) -> {
            unseen[0]--;
            return visitor.test(element);
          };
      boolean finished = rows.table.scan(key(span, 0), key(span, span.length), reverse, counting);
      if (finished && unseen[0] > 0) {
        throw CollectionRows.missing();
      }
      return finished;
    }
    for (long step = 0; step < span.length; step++) {
      if (!visitor.test(rows.require(key(span, reverse ? span.length - 1 - step : step)))) {
        return false;
      }
    }
    return true;
  }

  /** Puts those spans that are not empty in the place of one. */
  private static void replace(CountedTree.Place place, Span... parts) {
    List<byte[]> items = new ArrayList<>(parts.length);
    for (Span part : parts) {
      if (part.length > 0) {
        items.add(part.item());
      }
    }
    place.splice(1, items.toArray(byte[][]::new));
  }

  private Span newStrip() {
    return new Span(1, ++lastStrip, FIRST_SLOT);
  }

  private byte[] keyAt(long index) {
    CountedTree.Place place = spans.at(index);
    return key(Span.of(place.item(0)), index - place.rank());
  }

  private byte[] key(Span span, long offset) {
    return rows.key(CollectionRows.ITEM, span.strip, span.first + offset);
  }
}
