package io.kvlite.server.command;

import io.kvlite.server.resp.Refusal;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A pattern over bytes, with {@code *}, {@code ?}, {@code [a-z]}, {@code [^a]} and {@code \}. A
 * match takes at most the pattern's length times the text's.
 */
final class Glob {
  private static final int LONGEST = 4096;

  /** Matches one of some bytes, or with {@code repeats} any run of bytes. */
  private record GlobToken(BitSet bytes, boolean repeats) {}

  private final List<GlobToken> steps = new ArrayList<>();
  private final byte[] pattern;
  private int at;

  Glob(byte[] pattern) {
    if (pattern.length > LONGEST) {
      throw new Refusal("ERR the pattern is over the limit of " + LONGEST + " bytes");
    }
    this.pattern = pattern;
    while (left() > 0) {
      var bytes = new BitSet(256);
      int next = take();
      switch (next) {
        case '*', '?' -> bytes.set(0, 256);
        case '[' -> readClass(bytes);
        case '\\' -> bytes.set(left() > 0 ? take() : next);
        default -> bytes.set(next);
      }
      steps.add(new GlobToken(bytes, next == '*'));
    }
  }

  /** A class that is never closed runs to the end of the pattern. */
  private void readClass(BitSet bytes) {
    boolean negated = left() > 0 && pattern[at] == '^';
    at += negated ? 1 : 0;
    while (left() > 0) {
      int next = take();
      if (next == '\\' && left() > 0) {
        bytes.set(take());
      } else if (next == ']') {
        break;
      } else if (left() > 1 && pattern[at] == '-') {
        at++;
        int other = take();
        bytes.set(Math.min(next, other), Math.max(next, other) + 1);
      } else {
        bytes.set(next);
      }
    }
    if (negated) {
      bytes.flip(0, 256);
    }
  }

  private int left() {
    return pattern.length - at;
  }

  private int take() {
    return pattern[at++] & 0xFF;
  }

  /** What every match begins with. */
  byte[] prefix() {
    var prefix = new ByteArrayOutputStream();
    steps.stream()
        .takeWhile(step -> step.bytes.cardinality() == 1)
        .forEach(step -> prefix.write(step.bytes.nextSetBit(0)));
    return prefix.toByteArray();
  }

  /** Only the latest star is ever tried again: it can take whatever an earlier one could. */
  boolean matches(byte[] text) {
    int step = 0;
    int position = 0;
    int afterStar = -1;
    int starEnd = 0;
    while (position < text.length && afterStar < steps.size()) {
      if (step < steps.size() && steps.get(step).repeats) {
        afterStar = ++step;
        starEnd = position;
      } else if (step < steps.size() && steps.get(step).bytes.get(text[position] & 0xFF)) {
        step++;
        position++;
      } else if (afterStar >= 0) {
        step = afterStar;
        position = ++starEnd;
      } else {
        return false;
      }
    }
    while (step < steps.size() && steps.get(step).repeats) {
      step++;
    }
    return step == steps.size();
  }
}
