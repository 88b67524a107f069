package io.kvlite.server.backend;

import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Reply;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/**
 * One connection's way to the data, for one thread at a time. Commands take effect in the order of
 * the calls, and their answers must be polled in that order.
 */
public interface BackendSession {
  /** What {@link #proceed} returns if the answer is ready. */
  CompletionStage<?> READY = CompletableFuture.completedStage(true);

  /** Runs one command. */
  FutureReply execute(CommandCall call);

  /** Runs commands as {@link RedisStore#executeAll} does, under the keys watched so far. */
  FutureReply executeAll(List<CommandCall> calls);

  /** Holds back something that may tell of another client's write until that write is safe. */
  default FutureReply onceDurable(Reply reply) {
    return reply;
  }

  FutureReply watch(List<KeyName> keys);

  /** Forgets the watched keys. */
  void unwatch();

  /** The memory that the watched keys hold. */
  long watchedWeight();

  /**
   * Works towards the oldest answer that has not been given. No other method but {@link #close} may
   * be called, and no answer polled, until the stage has completed.
   */
  CompletionStage<?> proceed();

  /** Forgets the watched keys, and the commands that have not been begun. */
  void close();
}
