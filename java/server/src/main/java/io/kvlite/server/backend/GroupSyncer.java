package io.kvlite.server.backend;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A thread that syncs for whoever asks. Those who ask during one sync share the next. */
final class GroupSyncer implements AutoCloseable {
  private static final long PAUSE_FOR_MEMORY_MILLIS = 10;

  private final Runnable sync;
  private final Thread thread = new Thread(this::run, "kvlite-sync");

  @GuardedBy("this")
  private List<CompletableFuture<Void>> waiting = new ArrayList<>();

  @GuardedBy("this")
  private boolean closed;

  /** Starts the thread. */
  GroupSyncer(Runnable sync) {
    this.sync = sync;
    thread.start();
  }

  /** Completes a future with the outcome of a sync that begins after this call. */
  synchronized void request(CompletableFuture<Void> synced) {
    if (closed) {
      throw new IllegalStateException("the server is closed");
    }
    waiting.add(synced);
    notifyAll();
  }

  /** Every later reply would wait for ever if this ended, so it outlives a full heap. */
  private void run() {
    List<CompletableFuture<Void>> served = List.of();
    while (true) {
      try {
        if (served.isEmpty()) {
          served = awaitRequests();
        }
        if (served.isEmpty()) {
          return;
        }
        serve(served);
        served = List.of();
      } catch (OutOfMemoryError e) {
        pause();
      }
    }
  }

  private void serve(List<CompletableFuture<Void>> served) {
    try {
      sync.run();
      served.forEach(synced -> synced.complete(null));
    } catch (RuntimeException | Error e) {
      served.forEach(synced -> synced.completeExceptionally(e));
    }
  }

  /** Takes those who wait; none once this is closed. */
  private synchronized List<CompletableFuture<Void>> awaitRequests() {
    while (waiting.isEmpty() && !closed) {
      await(0);
    }
    List<CompletableFuture<Void>> taken = waiting;
    waiting = new ArrayList<>();
    return taken;
  }

  private synchronized void pause() {
    await(PAUSE_FOR_MEMORY_MILLIS);
  }

  @GuardedBy("this")
  @SuppressWarnings("WaitNotInLoop") // The callers loop.
  private void await(long millis) {
    try {
      wait(millis);
    } catch (InterruptedException e) {
      // Only close() ends this thread.
    }
  }

  /** Waits for the syncs that were asked for, and for the thread to end. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    Threads.join(thread);
  }
}
