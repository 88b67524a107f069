package io.kvlite.server.backend;

import io.kvlite.db.Stats;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Reply;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One database, which this process alone holds. */
public final class LocalBackend implements Backend {
  private final RedisStore store;
  private final @Nullable GroupSyncer syncer;

  /**
   * Takes over a store.
   *
   * @param sync whether a reply waits until the writes that it could tell of are on the disk
   */
  public LocalBackend(RedisStore store, boolean sync) {
    this.store = store;
    try {
      syncer = sync ? new GroupSyncer(store::sync) : null;
    } catch (OutOfMemoryError noThread) {
      store.close();
      throw noThread;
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

  @Override
  public boolean syncs() {
    return syncer != null;
  }

  @Override
  public long count() {
    long count = store.count();
    if (syncs()) {
      store.sync();
    }
    return count;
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
  public void preferQuickClose() {
    store.preferQuickClose();
  }

  @Override
  public void close() {
    try (store) {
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
      return onceDurable(store.execute(call));
    }

    @Override
    public FutureReply executeAll(List<CommandCall> calls) {
      return onceDurable(store.executeAll(calls, watch));
    }

    private FutureReply onceDurable(Reply reply) {
      if (syncer == null || store.isSynced()) {
        return reply;
      }
      if (nextSync == null) {
        nextSync = new CompletableFuture<>();
      }
      return new Unsynced(reply, nextSync);
    }

    @Override
    public FutureReply watch(List<byte[]> keys) {
      return store.watch(watch, keys.stream().map(key -> new KeyName(0, key)).toList());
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
