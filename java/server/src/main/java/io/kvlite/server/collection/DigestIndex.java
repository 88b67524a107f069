package io.kvlite.server.collection;

import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A row for each member, under 127 bits of a salted SHA-256 of its name. Such keys are short, tell
 * nothing of the names, and are spread evenly. So a number can be the cursor of a scan, and a
 * random stretch of keys gives a random member.
 */
final class DigestIndex {
  /** A cursor has the first 52 bits of a digest, for clients that read it into a double. */
  private static final int BITS_AFTER_CURSOR = 11;

  private static final int USUAL_IN_STRETCH = 16;

  /** One stretch in ten million has more. */
  private static final int MOST_IN_STRETCH = 40;

  private static final int MOST_ATTEMPTS = 1000;

  final long salt;
  private final CollectionRows rows;

  /** A command reads a member and then writes it. */
  private byte @Nullable [] digested;

  private byte[] digest = Packing.EMPTY;

  DigestIndex(CollectionRows rows, long salt) {
    this.rows = rows;
    this.salt = salt;
  }

  @SuppressWarnings("ReferenceEquality") // An equal name in another array is just hashed again.
  byte[] keyOf(byte[] name) {
    if (name != digested) {
      digest = Digests.sha256(salt, name);
      digested = name;
    }
    return rows.key(
        CollectionRows.ENTRY,
        Packing.getLong(digest, 0) >>> 1,
        Packing.getLong(digest, Long.BYTES));
  }

  byte @Nullable [] get(byte[] key) {
    byte[] row = rows.table.get(key);
    return row == null ? null : pair(row).get(1);
  }

  void put(byte[] key, Member member) {
    rows.table.put(key, PackedList.of(member.name(), member.value()).bytes());
  }

  void forEach(Predicate<Member> visitor) {
    between(0, Long.MIN_VALUE, (key, row) -> visitor.test(member(row)));
  }

  /** See {@link MemberMap#scan}. */
  long scan(long cursor, Predicate<Member> visitor) {
    var page =
        new BiPredicate<byte[], byte[]>() {
          boolean wantsMore = true;
          long last = -1;

          @Override
          public boolean test(byte[] key, byte[] row) {
            long here = Packing.getLong(key, CollectionRows.SUFFIX) >>> BITS_AFTER_CURSOR;
            // A cursor cannot stand between members that share its bits.
            boolean stop = !wantsMore && here != last;
            last = here;
            wantsMore = !stop && visitor.test(member(row));
            return !stop;
          }
        };
    long from = (cursor << BITS_AFTER_CURSOR) & Long.MAX_VALUE;
    return between(from, Long.MIN_VALUE, page) ? 0 : page.last;
  }

  /**
   * Picks a stretch of the keys and a place in it, until there is a member at that place. Merely
   * taking the next member after a random key would favour those that follow wide gaps.
   */
  Member pick(long size) {
    long stretches = Math.max(2, size / USUAL_IN_STRETCH);
    long width = Long.MAX_VALUE / stretches + 1;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      long from = rows.dice.below(stretches) * width;
      var search =
          new BiPredicate<byte[], byte[]>() {
            long toSkip = rows.dice.below(MOST_IN_STRETCH);
            byte[] last = Packing.EMPTY;

            @Override
            public boolean test(byte[] key, byte[] row) {
              last = row;
              return toSkip-- > 0;
            }
          };
      if (!between(from, from + width, search)) {
        return member(search.last);
      }
    }
    throw CollectionRows.missing();
  }

  /** The bounds are unsigned, so {@code Long.MIN_VALUE} lies beyond every digest. */
  private boolean between(long from, long before, BiPredicate<byte[], byte[]> visitor) {
    return rows.table.scan(
        rows.key(CollectionRows.ENTRY, from),
        rows.key(CollectionRows.ENTRY, before),
        false,
        visitor);
  }

  private static Member member(byte[] row) {
    PackedList pair = pair(row);
    return new Member(pair.get(0), pair.get(1));
  }

  private static PackedList pair(byte[] row) {
    PackedList pair = new PackedList(row);
    if (pair.size() != 2) {
      throw Packing.damaged("a row is not a name and a value");
    }
    return pair;
  }
}
