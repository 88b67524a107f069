package io.kvlite.server.backend;

import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.Reply;

/** Gives up on a command, or on the whole transaction that it is in, to bound the memory used. */
public final class LimitExceeded extends RuntimeException {
  /** For the part of a reply that is known only when it is too late to give up. */
  public static final Reply APPLIED =
      Reply.error("ERR the transaction's writes were applied, but its reply is too large");

  private static final long serialVersionUID = 1;

  private LimitExceeded(String problem) {
    super(problem, null, false, false);
  }

  /** Throws if a reply of this weight could not be sent. */
  public static void checkReply(long weight, ClientLimits limits) {
    if (weight > limits.reply()) {
      throw reply(limits);
    }
  }

  public static LimitExceeded reply(ClientLimits limits) {
    return new LimitExceeded(
        "the reply is over the limit of " + limits.reply() + " bytes (max-output)");
  }

  /** Throws if a command has written, or has gathered from collections, too much to hold. */
  public static void checkWorking(long weight, ClientLimits limits) {
    long limit = Math.max(2L * limits.request(), limits.reply());
    if (weight > limit) {
      throw new LimitExceeded(
          "the elements that it must hold are over the limit of "
              + limit
              + " bytes (max-output, or twice max-input)");
    }
  }

  static LimitExceeded key(byte[] key) {
    return new LimitExceeded(
        "a key of " + key.length + " bytes is over the limit of " + ServerTables.LONGEST_KEY);
  }

  /** Throws if a transaction that has written this much may write no more. */
  static void checkWritten(long weight, ClientLimits limits) {
    if (weight > limits.request()) {
      throw new LimitExceeded(
          "the writes are over the limit of " + limits.request() + " bytes (max-input)");
    }
  }
}
