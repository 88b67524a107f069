package io.kvlite.server.collection;

/**
 * A hash's field with its value, a set's member with an empty one, or a sorted set's member with
 * its score.
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
public record Member(byte[] name, byte[] value) {
  /** The score of a sorted set's member. */
  public double score() {
    return ScoredSet.scoreOf(value);
  }
}
