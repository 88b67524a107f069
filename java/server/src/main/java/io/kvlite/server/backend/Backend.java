package io.kvlite.server.backend;

import io.kvlite.db.Metrics;
import io.kvlite.db.Stats;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.Reply;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.LongConsumer;

/** What a server serves: one database, or a cluster's. Safe for any number of threads. */
public interface Backend extends AutoCloseable {
  ClientLimits limits();

  /** A new connection's way to the data. */
  BackendSession connect();

  /**
   * Runs transactions in order, for no connection. It never waits for a sync or a peer.
   *
   * @param resumer goes on after such a wait, since whoever ends it may hold the backend's locks
   */
  default CompletionStage<List<Reply>> executeEach(
      List<List<CommandCall>> transactions, Executor resumer) {
    return TransactionSeries.run(connect(), transactions, resumer);
  }

  /** See {@link RedisStore#listen}. A node tells of the writes made through any node. */
  void listen(Set<KeyEvent.Category> kinds, KeyListener listener);

  /** The time, for TIME. */
  default Instant now() {
    return Instant.now();
  }

  /** Whether an acknowledged write survives power loss. */
  boolean syncs();

  /** Whether it refuses commands for now, because it has only just started. */
  default boolean isLoading() {
    return false;
  }

  /** Why it cannot serve commands now, if it cannot. It never blocks. */
  default Optional<String> whyNotReady() {
    return isLoading() ? Optional.of("loading") : Optional.empty();
  }

  /**
   * Makes a {@linkplain io.kvlite.db.DB#backup(Path, LongConsumer) backup} that has every write
   * acknowledged so far, while writes go on. To abandon it, throw from {@code progress}.
   */
  void backup(Path target, LongConsumer progress);

  /** See {@link RedisStore#keyCounts}. On a cluster they are this node's. */
  List<KeyCount> keyCounts();

  /** See {@link RedisStore#knownKeyCounts}. */
  Optional<List<KeyCount>> knownKeyCounts();

  KeyActivity keyActivity();

  Stats stats();

  Metrics metrics();

  /** What INFO adds to its Replication section, as {@code name:value}. */
  default List<String> replication() {
    return List.of();
  }

  /** Makes {@link #close} leave the database's runs for the next start. */
  void preferQuickClose();

  /** Follows the end of the last connection. */
  @Override
  void close();
}
