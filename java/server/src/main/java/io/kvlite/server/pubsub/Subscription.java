package io.kvlite.server.pubsub;

/** The ways to subscribe. Each has its own names, commands and kind of message. */
public enum Subscription {
  CHANNEL(""),
  PATTERN("p"),
  SHARD_CHANNEL("s");

  private final String letter;

  Subscription(String letter) {
    this.letter = letter;
  }

  /** The protocol's form of a word such as "subscribe" or "message". */
  public String word(String plain) {
    return letter + plain;
  }
}
