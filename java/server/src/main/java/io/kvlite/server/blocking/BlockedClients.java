package io.kvlite.server.blocking;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.server.backend.Backend;
import io.kvlite.server.backend.KeyName;
import io.kvlite.server.blocking.Waiter.WaitState;
import io.kvlite.server.resp.Reply;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The clients that wait for keys, in a line for each key. None of them holds a thread. When a key
 * is ready, the thread that says so walks its line, and retries each waiter's command until the key
 * is gone.
 *
 * <p>A single database runs those retries inside the turn of the write that readied the key, so no
 * other command comes between. On a cluster they go through the log, and the walk goes on on the
 * timer's thread. Safe for any number of threads; the lock is never held during a retry.
 */
public final class BlockedClients {
  /** A walk retries one waiter, then two, and so on: a long line takes few trips to the log. */
  private static final int LARGEST_ROUND = 256;

  private static final class KeyLine {
    final KeyName key;
    final Set<Waiter> waiters = new LinkedHashSet<>(2);

    /** Those whom the walk has yet to reach; null if no walk is under way. */
    @Nullable ArrayDeque<Waiter> ahead;

    /** The key's type after the walk's last retry. */
    @Nullable String type;

    int roundSize;
    boolean readyAgain;

    KeyLine(KeyName key) {
      this.key = key;
    }
  }

  private record RetryRound(KeyLine line, List<Waiter> waiters) {}

  private final Backend backend;
  private final ScheduledExecutorService timer;

  @GuardedBy("this")
  private final Map<KeyName, KeyLine> lines = new HashMap<>();

  /** The lines whose walks can take their next round. */
  @GuardedBy("this")
  private final ArrayDeque<KeyLine> due = new ArrayDeque<>();

  /** A retry can ready another key. Only the outermost call serves, so the stack stays shallow. */
  @GuardedBy("this")
  private boolean serving;

  @GuardedBy("this")
  private int count;

  public BlockedClients(Backend backend, ScheduledExecutorService timer) {
    this.backend = backend;
    this.timer = timer;
  }

  public synchronized int count() {
    return count;
  }

  /** Takes a place in each line. It precedes the first try, so that no write goes unnoticed. */
  public synchronized void join(Waiter waiter) {
    waiter.keys.forEach(key -> lines.computeIfAbsent(key, KeyLine::new).waiters.add(waiter));
  }

  /** Follows a first try that found nothing. A timeout of 0 never passes. */
  public void await(Waiter waiter, long timeoutMillis) {
    synchronized (this) {
      if (waiter.state != WaitState.ARRIVING) {
        return;
      }
      if (timeoutMillis > 0) {
        waiter.timeout =
            timer.schedule(
                () -> release(waiter, Reply.NIL_ARRAY), timeoutMillis, TimeUnit.MILLISECONDS);
      }
      count++;
      resume(waiter);
    }
    serve();
  }

  /** Ends a wait with a reply, unless a retry that is under way serves it. False if none is on. */
  public synchronized boolean release(Waiter waiter, Reply reply) {
    if (waiter.state == WaitState.WAITING) {
      finish(waiter, reply);
      return true;
    }
    waiter.release = waiter.state == WaitState.RETRYING ? reply : null;
    return waiter.release != null;
  }

  /** Gives up a waiter's places, with no reply. Harmless twice. */
  public synchronized void leave(Waiter waiter) {
    if (waiter.state == WaitState.DONE) {
      return;
    }
    count -= waiter.state == WaitState.ARRIVING ? 0 : 1;
    waiter.state = WaitState.DONE;
    if (waiter.timeout != null) {
      waiter.timeout.cancel(false);
    }
    for (KeyName key : waiter.keys) {
      KeyLine line = lines.get(key);
      if (line != null && line.waiters.remove(waiter) && line.waiters.isEmpty()) {
        lines.remove(key);
      }
    }
  }

  /** Notes that a key may have something for its waiters. {@link #serve} must follow. */
  public synchronized void ready(KeyName key) {
    KeyLine line = lines.get(key);
    if (line != null && line.ahead != null) {
      line.readyAgain = true;
    } else if (line != null) {
      beginWalk(line);
    }
  }

  /** Likewise, for every key. */
  public synchronized void allReady() {
    lines.keySet().forEach(this::ready);
  }

  /** Walks the lines of the keys that are ready, as far as that is possible without waiting. */
  public void serve() {
    synchronized (this) {
      if (serving || due.isEmpty()) {
        return;
      }
      serving = true;
    }
    try {
      for (RetryRound round = nextRound(); round != null; round = nextRound()) {
        run(round);
      }
    } catch (RuntimeException | Error e) {
      synchronized (this) {
        serving = false;
      }
      throw e;
    }
  }

  private void run(RetryRound round) {
    CompletionStage<List<Reply>> outcomes;
    try {
      outcomes =
          backend.executeEach(
              round.waiters.stream().map(waiter -> waiter.retry.apply(round.line.key)).toList(),
              timer);
    } catch (RuntimeException | Error e) { // It is no failure of the write that led here.
      outcomes = CompletableFuture.failedStage(e);
    }
    outcomes
        .exceptionally(e -> Collections.nCopies(round.waiters.size(), Reply.error("ERR " + e)))
        .thenAccept(
            replies -> {
              settle(round, replies);
              serve();
            });
  }

  @GuardedBy("this")
  private void beginWalk(KeyLine line) {
    line.ahead = new ArrayDeque<>(line.waiters);
    line.type = null;
    line.roundSize = 1;
    line.readyAgain = false;
    due.add(line);
  }

  /** The next retries to make. With none, the caller no longer serves. */
  private synchronized @Nullable RetryRound nextRound() {
    for (KeyLine line = due.poll(); line != null; line = due.poll()) {
      List<Waiter> chosen = "none".equals(line.type) ? List.of() : choose(line);
      if (!chosen.isEmpty()) {
        return new RetryRound(line, chosen);
      }
      line.ahead = null;
      if (line.readyAgain) {
        beginWalk(line);
      }
    }
    serving = false;
    return null;
  }

  @GuardedBy("this")
  private List<Waiter> choose(KeyLine line) {
    List<Waiter> chosen = new ArrayList<>();
    while (chosen.size() < line.roundSize && line.ahead != null && !line.ahead.isEmpty()) {
      Waiter waiter = line.ahead.remove();
      if (waiter.state == WaitState.DONE || (line.type != null && !line.type.equals(waiter.type))) {
        continue;
      }
      if (waiter.state != WaitState.WAITING) {
        waiter.missed.add(line.key);
      } else if (waiter.connection.peerHasClosed()) {
        leave(waiter); // Its own turn, in which it would find that out, may come too late.
      } else {
        waiter.state = WaitState.RETRYING;
        chosen.add(waiter);
      }
    }
    line.roundSize = Math.min(2 * line.roundSize, LARGEST_ROUND);
    return chosen;
  }

  private synchronized void settle(RetryRound round, List<Reply> outcomes) {
    due.addFirst(round.line);
    for (int i = 0; i < outcomes.size(); i++) {
      Waiter waiter = round.waiters.get(i);
      Reply reply = outcomes.get(i);
      if (reply.isArray()) {
        round.line.type = reply.items().get(1).line();
        reply = reply.items().get(0);
        boolean otherType = reply.isError() && !waiter.type.equals(round.line.type);
        reply = reply.isNil() || otherType ? waiter.release : reply;
      }
      if (waiter.state == WaitState.DONE) {
        continue;
      }
      if (reply == null) {
        resume(waiter);
      } else {
        finish(waiter, reply);
      }
    }
  }

  @GuardedBy("this")
  private void resume(Waiter waiter) {
    waiter.state = WaitState.WAITING;
    waiter.missed.forEach(this::ready);
    waiter.missed.clear();
  }

  @GuardedBy("this")
  private void finish(Waiter waiter, Reply reply) {
    leave(waiter);
    waiter.outcome = reply;
    waiter.connection.wake();
  }
}
