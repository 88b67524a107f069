package io.kvlite.server.command;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.LimitExceeded;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.Reply;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The elements of a reply, which may not pass the limit on its size. */
final class ReplyList {
  final List<Reply> items = new ArrayList<>();
  private final ClientLimits limits;
  private long weight;

  ReplyList(Keyspace keys) {
    limits = keys.limits();
  }

  /** Returns true, as a visitor that wants more does. */
  boolean add(Reply item) {
    weight += item.weight();
    LimitExceeded.checkReply(weight, limits);
    return items.add(item);
  }

  boolean add(byte @Nullable [] string) {
    return add(Reply.bulk(string));
  }

  /** Whether a page of a scan should end. */
  boolean isHalfFull() {
    return weight > limits.reply() / 2;
  }

  /** Gives up at once if so many elements cannot fit. */
  ReplyList expect(long count) {
    LimitExceeded.checkReply(Math.min(count, Integer.MAX_VALUE) * ClientLimits.OVERHEAD, limits);
    return this;
  }

  Reply array() {
    return Reply.array(items);
  }
}
