package io.kvlite.server.command;

import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Request;
import java.util.List;

/**
 * The arguments that LMPOP and ZMPOP share.
 *
 * @param fromStart whether it pops on the left, or the lowest scores
 */
record MultiPop(List<byte[]> keys, boolean fromStart, long count) {
  /** Reads them from the number of keys on. */
  static MultiPop read(Request request, int index, String start, String end) {
    long keys = Arguments.atLeast(1, request, index, "numkeys should be greater than 0");
    if (keys >= request.size() - index - 1) {
      throw Refusal.syntax();
    }
    int side = index + 1 + (int) keys;
    boolean fromStart = Arguments.either(request, side, start, end);
    boolean counted = side + 2 < request.size() && request.word(side + 1).equals("count");
    long count =
        counted ? Arguments.atLeast(1, request, side + 2, "count should be greater than 0") : 1;
    if (request.size() != side + (counted ? 3 : 1)) {
      throw Refusal.syntax();
    }
    return new MultiPop(request.from(index + 1).subList(0, (int) keys), fromStart, count);
  }
}
