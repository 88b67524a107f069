package io.kvlite.server.command;

import io.kvlite.server.resp.Integers;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Request;
import java.util.OptionalLong;

/** The kinds of argument that several families have, with Redis's words for what is wrong. */
final class Arguments {
  static final String NOT_POSITIVE = "value is out of range, must be positive";

  private Arguments() {}

  /** An integer of at least some size. Anything else is refused with one message. */
  static long atLeast(long least, Request request, int index, String problem) {
    OptionalLong number = Integers.parse(request.get(index));
    if (number.isEmpty() || number.getAsLong() < least) {
      throw new Refusal("ERR " + problem);
    }
    return number.getAsLong();
  }

  /** An integer whose sign gives a direction, and which can therefore be negated. */
  static long signed(Request request, int index) {
    long number = request.integer(index);
    if (number == Long.MIN_VALUE) {
      throw new Refusal(
          "ERR value is out of range, value must between %s and %s"
              .formatted(-Long.MAX_VALUE, Long.MAX_VALUE));
    }
    return number;
  }

  /** Whether an argument is the first of two words, and not the second. */
  static boolean either(Request request, int index, String first, String second) {
    String word = request.word(index);
    if (!word.equals(first) && !word.equals(second)) {
      throw Refusal.syntax();
    }
    return word.equals(first);
  }

  /** How many milliseconds a blocking command may wait, or 0 for no limit. */
  static long timeout(Request request, int index, long now) {
    double seconds = Doubles.require(request.get(index), "timeout is not a float or out of range");
    double millis = Math.ceil(seconds * 1000);
    if (millis < 0) {
      throw new Refusal("ERR timeout is negative");
    }
    if (millis >= (double) (Long.MAX_VALUE - now)) {
      throw new Refusal("ERR timeout is out of range");
    }
    return (long) millis;
  }
}
