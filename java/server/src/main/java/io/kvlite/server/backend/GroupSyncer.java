package io.kvlite.server.backend;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A thread that syncs for whoever asks. Those who ask during one sync share the next. */
final class GroupSyncer implements AutoCloseable {
  private final Runnable sync;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(job -> new Thread(job, "kvlite-sync"));

  @GuardedBy("this")
  private List<CompletableFuture<Void>> waiting = new ArrayList<>();

  GroupSyncer(Runnable sync) {
    this.sync = sync;
  }

  /** Completes a future with the outcome of a sync that begins after this call. */
  synchronized void request(CompletableFuture<Void> synced) {
    waiting.add(synced);
    if (waiting.size() == 1) {
      thread.execute(this::run);
    }
  }

  private synchronized List<CompletableFuture<Void>> takeWaiting() {
    List<CompletableFuture<Void>> taken = waiting;
    waiting = new ArrayList<>();
    return taken;
  }

  private void run() {
    List<CompletableFuture<Void>> served = takeWaiting();
    try {
      sync.run();
      served.forEach(synced -> synced.complete(null));
    } catch (RuntimeException | Error e) {
      served.forEach(synced -> synced.completeExceptionally(e));
    }
  }

  /** Waits for the syncs that were asked for. */
  @Override
  public void close() {
    CompletableFuture.runAsync(thread::shutdown, thread).join();
  }
}
