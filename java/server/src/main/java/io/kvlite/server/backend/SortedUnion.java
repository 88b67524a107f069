package io.kvlite.server.backend;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Merges two streams of keys in byte order, and gives a key that is in both once. */
final class SortedUnion extends Spliterators.AbstractSpliterator<byte[]> {
  private final Iterator<byte[]> left;
  private final Iterator<byte[]> right;
  private byte @Nullable [] nextLeft;
  private byte @Nullable [] nextRight;

  private SortedUnion(Iterator<byte[]> left, Iterator<byte[]> right) {
    super(Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL);
    this.left = left;
    this.right = right;
  }

  /** Closing it closes both. */
  static Stream<byte[]> of(Stream<byte[]> left, Stream<byte[]> right) {
    return StreamSupport.stream(new SortedUnion(left.iterator(), right.iterator()), false)
        .onClose(left::close)
        .onClose(right::close);
  }

  @Override
  public boolean tryAdvance(Consumer<? super byte[]> action) {
    nextLeft = nextLeft == null && left.hasNext() ? left.next() : nextLeft;
    nextRight = nextRight == null && right.hasNext() ? right.next() : nextRight;
    int order =
        nextLeft == null ? 1 : nextRight == null ? -1 : Arrays.compareUnsigned(nextLeft, nextRight);
    byte[] key = order <= 0 ? nextLeft : nextRight;
    if (key == null) {
      return false;
    }
    nextLeft = order <= 0 ? null : nextLeft;
    nextRight = order >= 0 ? null : nextRight;
    action.accept(key);
    return true;
  }
}
