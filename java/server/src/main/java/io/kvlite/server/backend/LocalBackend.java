package io.kvlite.server.backend;

import io.kvlite.db.DB;
import io.kvlite.db.DBException;
import io.kvlite.db.Metrics;
import io.kvlite.db.Options;
import io.kvlite.db.Stats;
import io.kvlite.db.Status;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Reply;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One database, which this process alone holds. */
public final class LocalBackend implements Backend {
  private final RedisStore store;
  private final @Nullable GroupSyncer syncer;

  /** Null unless the database is a directory that can be written. */
  private final @Nullable DiskReserve reserve;

  private LocalBackend(
      RedisStore store, @Nullable GroupSyncer syncer, @Nullable DiskReserve reserve) {
    this.store = store;
    this.syncer = syncer;
    this.reserve = reserve;
  }

  /**
   * Opens a database, as {@link RedisStore#open} does.
   *
   * @param sync whether a reply waits until the writes that it could tell of are on the disk
   */
  public static LocalBackend open(Path path, Options options, ClientLimits limits, boolean sync) {
    boolean writesHere =
        !options.readOnly() && !path.equals(DB.IN_MEMORY) && !path.equals(DB.TEMPORARY);
    RedisStore store;
    try {
      store = RedisStore.open(path, options, limits);
    } catch (DBException e) {
      if (e.status().type() != Status.Type.IO_ERROR
          || !writesHere
          || !new ReserveFile(path).release()) {
        throw e;
      }
      store = RedisStore.open(path, options, limits);
    }
    GroupSyncer syncer = null;
    try {
      store.countIfSmall();
      syncer = sync ? new GroupSyncer(store::sync) : null;
      boolean reserves = writesHere && Files.isDirectory(path);
      return new LocalBackend(
          store, syncer, reserves ? new DiskReserve(store, new ReserveFile(path)) : null);
    } catch (RuntimeException | Error e) { // Most likely, no thread could be started.
      new LocalBackend(store, syncer, null).close();
      throw e;
    }
  }

  @Override
  public ClientLimits limits() {
    return store.limits();
  }

  @Override
  public BackendSession connect() {
    return new LocalSession();
  }

  /** Whoever passes one of these replies on must {@linkplain BackendSession#onceDurable wait}. */
  @Override
  public CompletionStage<List<Reply>> executeEach(
      List<List<CommandCall>> transactions, Executor resumer) {
    return CompletableFuture.completedStage(
        transactions.stream().map(calls -> store.executeAll(calls, new Watch())).toList());
  }

  @Override
  public void listen(Set<KeyEvent.Category> kinds, KeyListener listener) {
    store.listen(kinds, listener);
  }

  @Override
  public Instant now() {
    return store.now();
  }

  @Override
  public boolean syncs() {
    return syncer != null;
  }

  @Override
  public Optional<List<KeyCount>> knownKeyCounts() {
    return store.knownKeyCounts();
  }

  @Override
  public KeyActivity keyActivity() {
    return store.keyActivity();
  }

  @Override
  public List<KeyCount> keyCounts() {
    List<KeyCount> counts = store.keyCounts();
    if (syncs()) {
      store.sync();
    }
    return counts;
  }

  @Override
  public void backup(Path target, LongConsumer progress) {
    store.backup(target, progress);
  }

  @Override
  public Stats stats() {
    return store.stats();
  }

  @Override
  public Metrics metrics() {
    return store.metrics();
  }

  @Override
  public void preferQuickClose() {
    store.preferQuickClose();
  }

  @Override
  public void close() {
    try (store;
        reserve) {
      if (syncer != null) {
        syncer.close();
      }
    }
  }

  /** Runs each command at once. Only its reply may have to wait. */
  private final class LocalSession implements BackendSession {
    private final Watch watch = new Watch();

    /** The sync that the latest replies wait for, until it is asked for. */
    private @Nullable CompletableFuture<Void> nextSync;

    @Override
    public FutureReply execute(CommandCall call) {
      return onceDurable(
          reserve != null && reserve.isScarce() && call.writes()
              ? reserve.guard(List.of(call), () -> store.execute(call))
              : store.execute(call));
    }

    @Override
    public FutureReply executeAll(List<CommandCall> calls) {
      return onceDurable(
          reserve != null && reserve.isScarce()
              ? reserve.guard(calls, () -> store.executeAll(calls, watch))
              : store.executeAll(calls, watch));
    }

    @Override
    public FutureReply onceDurable(Reply reply) {
      if (syncer == null || store.isSynced()) {
        return reply;
      }
      if (nextSync == null) {
        nextSync = new CompletableFuture<>();
      }
      return new Unsynced(reply, nextSync);
    }

    @Override
    public FutureReply watch(List<KeyName> keys) {
      return store.watch(watch, keys);
    }

    @Override
    public void unwatch() {
      store.unwatch(watch);
    }

    @Override
    public long watchedWeight() {
      return watch.weight();
    }

    @Override
    public CompletionStage<?> proceed() {
      CompletableFuture<Void> sync = nextSync;
      if (syncer == null || sync == null) {
        return READY;
      }
      nextSync = null;
      syncer.request(sync);
      return sync;
    }

    @Override
    public void close() {
      unwatch();
    }
  }

  private record Unsynced(Reply reply, CompletableFuture<Void> sync) implements FutureReply {
    /** Throws if the disk failed: no reply would be true, so the connection has to end. */
    @Override
    public @Nullable Reply poll() {
      if (!sync.isDone()) {
        return null;
      }
      sync.join();
      return reply;
    }

    @Override
    public long weight() {
      return reply.weight();
    }
  }
}
