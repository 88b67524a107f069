package io.kvlite.server.resp;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A reply, or the promise of one. */
public interface FutureReply {
  /** The reply, or null if it is not known yet. Once it has returned one, it is not asked again. */
  @Nullable Reply poll();

  /** The memory that this holds while it waits its turn. It never changes. */
  long weight();

  /** Frees what it holds, if it is never going to be polled. */
  default void discard() {}

  /** What a function makes of the reply. It is called once, as soon as that is seen. */
  default FutureReply then(UnaryOperator<Reply> function) {
    FutureReply first = this;
    return new FutureReply() {
      @Override
      public @Nullable Reply poll() {
        Reply reply = first.poll();
        return reply == null ? null : function.apply(reply);
      }

      @Override
      public long weight() {
        return first.weight();
      }
    };
  }
}
