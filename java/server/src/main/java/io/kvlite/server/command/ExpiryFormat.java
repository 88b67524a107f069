package io.kvlite.server.command;

import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Request;
import org.jspecify.annotations.Nullable;

/** The four ways to give a time: in seconds or milliseconds, from now or from 1970. */
enum ExpiryFormat {
  EX(1000, true),
  PX(1, true),
  EXAT(1000, false),
  PXAT(1, false);

  private final int unit;
  private final boolean relative;

  ExpiryFormat(int unit, boolean relative) {
    this.unit = unit;
    this.relative = relative;
  }

  static @Nullable ExpiryFormat named(String word) {
    return switch (word) {
      case "ex" -> EX;
      case "px" -> PX;
      case "exat" -> EXAT;
      case "pxat" -> PXAT;
      default -> null;
    };
  }

  /** The time that an argument gives, in milliseconds since 1970. */
  long read(Request request, int index, long now) {
    try {
      return Math.addExact(Math.multiplyExact(request.integer(index), unit), relative ? now : 0);
    } catch (ArithmeticException overflow) {
      throw invalid(request);
    }
  }

  /** Like {@link #read}, for the commands that refuse an argument below 1. */
  long readPositive(Request request, int index, long now) {
    if (request.integer(index) <= 0) {
      throw invalid(request);
    }
    return read(request, index, now);
  }

  /** A time in this form, to the nearest unit. */
  long express(long time, long now) {
    long millis = Math.max(0, relative ? time - now : time);
    return millis / unit + (millis % unit * 2 >= unit ? 1 : 0);
  }

  private static Refusal invalid(Request request) {
    return new Refusal("ERR invalid expire time in '" + request.name() + "' command");
  }
}
