package io.kvlite.server.collection;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A collection whose members are found by name. A small one is wholly in its header. Once it has
 * outgrown that, a {@link DigestIndex} has its members for good.
 */
public abstract sealed class MemberMap extends StoredCollection permits FieldMap, ScoredSet {
  /** Reading so many members in a row costs about as much as picking one at random. */
  private static final int COST_OF_A_PICK = 64;

  /** Null while it is small. */
  @Nullable DigestIndex index;

  /** A body begins with the salt of the index, which is 0 if there is none. */
  MemberMap(KeyType type, CollectionRows rows, byte[] body) {
    super(type, rows);
    long salt = body.length == 0 ? 0 : Packing.getLong(body, 0);
    index = salt == 0 ? null : new DigestIndex(rows, salt);
  }

  final long salt() {
    return index == null ? 0 : index.salt;
  }

  /** Gives it an index of the members that it has. */
  final DigestIndex buildIndex() {
    DigestIndex built = new DigestIndex(rows, rows.dice.next() | 1);
    forEach(
        member -> {
          built.put(built.keyOf(member.name()), member);
          return true;
        });
    index = built;
    return built;
  }

  public final boolean isSmall() {
    return index == null;
  }

  /** The value of a member, or null if there is no such member. */
  public abstract byte @Nullable [] get(byte[] name);

  /** Removes a member, and returns whether it was there. */
  public abstract boolean remove(byte[] name);

  /** Visits the members until told to stop. The visitor must not change this collection. */
  public abstract void forEach(Predicate<Member> visitor);

  /**
   * Visits some members, and returns the cursor from which to go on. A scan begins and ends at 0.
   * It meets every member that is there throughout, whichever process takes each step.
   *
   * @param visitor returns whether it wants more. It may get more all the same.
   */
  public final long scan(long cursor, Predicate<Member> visitor) {
    if (index != null) {
      return index.scan(cursor, visitor);
    }
    forEach(
        member -> {
          boolean unused = visitor.test(member);
          return true;
        });
    return 0;
  }

  /**
   * Picks members at random, each as likely as any other. They come in no random order.
   *
   * @param distinct whether to pick each at most once, and so perhaps fewer than asked for
   */
  public final void sample(int count, boolean distinct, Consumer<Member> picked) {
    long size = size();
    if (size == 0 || count == 0) {
      return;
    }
    if (index == null || size / COST_OF_A_PICK <= count) {
      forEach(distinct ? distinctPicks(count, picked) : repeatedPicks(count, picked));
      return;
    }
    Set<ByteBuffer> seen = new HashSet<>();
    for (int left = count; left > 0; ) {
      Member member = index.pick(size);
      if (!distinct || seen.add(ByteBuffer.wrap(member.name()))) {
        picked.accept(member);
        left--;
      }
    }
  }

  /** Takes each member with the chance that leaves the rest theirs. */
  private Predicate<Member> distinctPicks(int count, Consumer<Member> picked) {
    return new Predicate<>() {
      private long unseen = size();
      private int wanted = count;

      @Override
      public boolean test(Member member) {
        if (rows.dice.below(unseen--) < wanted) {
          picked.accept(member);
          wanted--;
        }
        return wanted > 0 && unseen > 0;
      }
    };
  }

  /** Draws all the places first, and takes the members as they come by. */
  private Predicate<Member> repeatedPicks(int count, Consumer<Member> picked) {
    long size = size();
    PrimitiveIterator.OfLong places =
        LongStream.range(0, count).map(unused -> rows.dice.below(size)).sorted().iterator();
    return new Predicate<>() {
      private long wanted = places.nextLong();
      private long place;

      @Override
      public boolean test(Member member) {
        for (; wanted == place; wanted = places.hasNext() ? places.nextLong() : -1) {
          picked.accept(member);
        }
        place++;
        return wanted >= 0;
      }
    };
  }
}
