package io.kvlite.server.resp;

/**
 * How much memory one client may tie up. Sizes are weights: the bytes of each argument or element,
 * and {@link #OVERHEAD} more.
 *
 * @param request the most in a request, in the queue of a transaction, and in the watched keys
 * @param reply the most in a reply
 */
public record ClientLimits(int request, int reply) {
  /** Covers both an element's framing and, roughly, its objects on the heap. */
  public static final int OVERHEAD = 32;

  /** The most arguments in a request, counting the command's name. */
  public static final int ARGUMENTS = 1 << 20;

  /** The most bytes in the line of an inline request. */
  public static final int INLINE = 64 << 10;

  public static final int ARGUMENTS_BEFORE_AUTH = 10;

  /** The most bytes in an argument or an inline request before authentication. */
  public static final int BYTES_BEFORE_AUTH = 16 << 10;

  /** Refuses to let a client hold more than a request may weigh. The subject ends in a verb. */
  public void checkHeld(long weight, String subject) {
    if (weight > request) {
      throw new Refusal("ERR " + subject + " over the limit of " + request + " bytes (max-input)");
    }
  }
}
