package io.kvlite.server.backend;

/**
 * The sets of commands that releases have understood. Replicas would drift apart if one ran what
 * another refuses, so a cluster uses a level only once all its members have it.
 */
public final class FeatureLevel {
  /** The commands on strings and keys, in database 0. */
  public static final int STRINGS = 1;

  /** Adds collections, bitmaps, numbered databases and pub/sub. */
  public static final int COLLECTIONS = 2;

  public static final int LATEST = COLLECTIONS;

  private FeatureLevel() {}
}
