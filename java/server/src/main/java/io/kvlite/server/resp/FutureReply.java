package io.kvlite.server.resp;

import org.jspecify.annotations.Nullable;

/** A reply, or the promise of one. */
public interface FutureReply {
  /** The reply, or null if it is not known yet. Once it has returned one, it is not asked again. */
  @Nullable Reply poll();

  /** The memory that this holds while it waits its turn. It never changes. */
  long weight();
}
