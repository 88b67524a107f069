package io.kvlite.server.collection;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The rows of all collections, in a transaction or at one point in time. Nobody changes arrays. */
public interface ElementTable {
  byte @Nullable [] get(byte[] key);

  boolean contains(byte[] key);

  /** Visits the rows from one key up to another until told to stop. Returns whether it was not. */
  boolean scan(byte[] from, byte[] before, boolean reverse, BiPredicate<byte[], byte[]> visitor);

  /** Hints that the rows from one key through another, in either order, will be read in turn. */
  default void expectReads(byte[] first, byte[] last) {}

  void put(byte[] key, byte[] value);

  void delete(byte[] key);

  void deleteRange(byte[] from, byte[] before);

  /** A positive id that no row has. Replicas may get different ones, so no reply may show it. */
  long newId();
}
