package io.kvlite.net;

import io.kvlite.internal.net.Poller;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which worker does what. All of a listener's concurrency is here.
 *
 * <p>While handlers are quick, one worker runs as an event loop: it polls, gives each ready session
 * a turn, and polls again. The others sleep as spares. A spare is woken, or a worker started, when
 * a session that was slow last time is about to run, or when the listener thread {@linkplain
 * #supervise sees} a stall or a backlog. A worker that finds nothing to do becomes a spare again.
 *
 * <p>Invariants:
 *
 * <ol>
 *   <li>One lock guards every field here, and the scheduler's fields of each session. It is never
 *       held during a poll or a turn.
 *   <li>A {@code scheduled} session is in the queue once, or in one worker's hands. So its turns
 *       never overlap, and the lock orders them. A session that is done stays scheduled for good.
 *   <li>No signal is lost: one that comes during a turn earns another turn. A signal is only a
 *       hint, so a late one for a descriptor that has been reused is harmless.
 *   <li>At most one worker polls, and it blocks only while the queue is empty. It polls once per
 *       round of the queue, so a session that always has work cannot starve the rest.
 *   <li>A worker sleeps or retires only while another polls, so one is always awake. Whenever none
 *       polls, the listener thread is {@code watching}.
 * </ol>
 */
final class Scheduler<D> {
  /** How often the listener thread looks for a stall, while there is traffic. */
  static final long TICK = Duration.ofMillis(2).toNanos();

  private static final long PAUSE_AFTER_FAILED_START = Duration.ofSeconds(1).toNanos();
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private final TCPListener.Params params;
  private final TCPServer<D> firstServer;
  private final Poller poller;
  private final Runnable wakeListener;
  private final Crew crew;
  private final Log startFailures = new Log();

  private final ReentrantLock lock = new ReentrantLock();
  private final List<@Nullable Session<D>> byDescriptor = new ArrayList<>();
  private final Spinner spinner = new Spinner();
  private final ArrayDeque<Session<D>> queue = new ArrayDeque<>();

  /** A stack, so that the same few are woken and the rest grow old and retire. */
  private final ArrayDeque<Condition> spares = new ArrayDeque<>();

  private int sessions;
  private int workers;
  private int starting;
  private long noStartBefore = System.nanoTime();
  private int turnsUntilPoll;
  private boolean polling;
  private boolean polledSinceTick;
  private boolean watching = true;
  private boolean finished;

  Scheduler(
      TCPListener.Params params,
      TCPServer<D> firstServer,
      Poller poller,
      Runnable wakeListener,
      Crew crew) {
    this.params = params;
    this.firstServer = firstServer;
    this.poller = poller;
    this.wakeListener = wakeListener;
    this.crew = crew;
  }

  /** Starts the minimum of workers. */
  void start() {
    Worker<D> first = new Worker<>(firstServer);
    locked(
        () -> {
          startWorker(() -> first);
          while (workers < params.minServers()) {
            startWorker(this::newWorker);
          }
        });
  }

  /** Takes ownership of a new session, unless it throws. */
  void add(Session<D> session) throws IOException {
    lock.lock();
    try {
      poller.add(session.socket); // Under the lock, so that its first event finds the session.
      while (byDescriptor.size() <= session.socket.descriptor()) {
        byDescriptor.add(null);
      }
      byDescriptor.set(session.socket.descriptor(), session);
      sessions++;
      signal(session); // That first event wakes the poller: a new socket is writable.
    } finally {
      lock.unlock();
    }
  }

  /** Gives a turn to a session that has work again, though its socket has no news. */
  void wake(Session<D> session) {
    lock.lock();
    try {
      // Otherwise its turn is yet to come, or will end by finding the work.
      if (!session.scheduled) {
        session.scheduled = true;
        queue.add(session);
        if (polling && queue.size() == 1) {
          poller.wake();
        }
      }
    } finally {
      lock.unlock();
    }
  }

  /** Gives a turn to each session whose deadline has passed, or to all. */
  void sweep(boolean all) {
    long now = System.nanoTime();
    locked(
        () -> {
          for (Session<D> session : byDescriptor) {
            if (session != null && (all || (!session.scheduled && now - session.deadline >= 0))) {
              signal(session);
            }
          }
          if (polling && !queue.isEmpty()) {
            poller.wake();
          }
        });
  }

  /** Brings in a worker if those awake are not keeping up. Called each tick while it says so. */
  boolean supervise() {
    lock.lock();
    try {
      boolean stalled = !polling && !polledSinceTick;
      boolean backlog = !queue.isEmpty() && workers - spares.size() < CORES - 1;
      if (stalled || backlog) {
        recruit();
      }
      watching = !polling || polledSinceTick;
      polledSinceTick = false;
      return watching;
    } finally {
      lock.unlock();
    }
  }

  /** Tells the workers to end. No session may be left. */
  void finish() {
    locked(
        () -> {
          finished = true;
          spares.forEach(Condition::signal);
          spares.clear();
          poller.wake();
        });
  }

  /** The numbers of open sessions, of those that wait for a turn, and of workers. */
  record Load(int sessions, int queued, int workers) {}

  Load load() {
    lock.lock();
    try {
      return new Load(sessions, queue.size(), workers);
    } finally {
      lock.unlock();
    }
  }

  private void work(Supplier<Worker<D>> equip) {
    Worker<D> worker = null;
    try {
      worker = equip.get();
    } catch (RuntimeException | Error e) {
      startFailures.warn("cannot add a server", e);
    }
    lock.lock();
    try {
      starting--;
      if (worker == null) {
        noStartBefore = System.nanoTime() + PAUSE_AFTER_FAILED_START;
        return;
      }
      Condition bed = lock.newCondition();
      for (Session<D> session = next(bed); session != null; session = next(bed)) {
        runTurn(worker, session);
      }
    } finally {
      workers--;
      lock.unlock();
    }
  }

  /** The session to serve next, or null if this worker is to end. */
  private @Nullable Session<D> next(Condition bed) {
    while (!finished) {
      if (!polling && (turnsUntilPoll <= 0 || queue.isEmpty())) {
        poll();
      } else if (!queue.isEmpty()) {
        turnsUntilPoll--;
        return queue.remove();
      } else if (!sleep(bed) && polling && isSurplus()) {
        break;
      }
    }
    return null;
  }

  private void runTurn(Worker<D> worker, Session<D> session) {
    session.takeSignals();
    if (session.slow && !polling) {
      recruit();
    }
    lock.unlock();
    try {
      session.takeTurn(worker);
    } finally { // Even if this worker is dying for want of memory.
      if (session.isDone()) {
        session.socket.close();
      }
      lock.lock();
      endTurn(session);
    }
  }

  private void endTurn(Session<D> session) {
    if (session.isDone()) {
      sessions--;
      if (byDescriptor.get(session.socket.descriptor()) == session) { // Unless already reused.
        byDescriptor.set(session.socket.descriptor(), null);
      }
    } else if (session.signalled || session.hasWork()) {
      queue.add(session);
    } else {
      session.scheduled = false;
    }
  }

  private void poll() {
    int timeout = queue.isEmpty() && !spinner.shouldSpin() ? -1 : 0;
    int events;
    polling = true;
    lock.unlock();
    try {
      events = poller.poll(timeout);
    } finally {
      lock.lock();
      polling = false;
    }
    if (events > 0) {
      spinner.found();
    }
    for (int event = 0; event < events; event++) {
      int descriptor = poller.descriptor(event);
      Session<D> session = descriptor < byDescriptor.size() ? byDescriptor.get(descriptor) : null;
      if (session != null) {
        session.signalledUnusual |= poller.isUnusual(event);
        signal(session);
      }
    }
    turnsUntilPoll = queue.size();
    polledSinceTick = true;
    if (!watching) {
      watching = true;
      wakeListener.run();
    }
  }

  private void signal(Session<D> session) {
    session.signalled = true;
    if (!session.scheduled) {
      session.scheduled = true;
      queue.add(session);
    }
  }

  /** Sleeps as a spare, and returns false if the idle time passed without a call. */
  private boolean sleep(Condition bed) {
    spares.push(bed);
    long left = isSurplus() ? params.serverIdleTtl().toNanos() : Setting.FOREVER;
    while (left > 0 && spares.contains(bed)) {
      try {
        left = bed.awaitNanos(left);
      } catch (InterruptedException meantForAHandler) {
        // Only handlers are told to give up.
      }
    }
    return !spares.remove(bed);
  }

  private boolean isSurplus() {
    return workers - starting > params.minServers();
  }

  private void recruit() {
    if (!spares.isEmpty()) {
      spares.pop().signal();
    } else if (starting == 0
        && workers < params.maxServers()
        && System.nanoTime() - noStartBefore >= 0) {
      try {
        startWorker(this::newWorker);
      } catch (OutOfMemoryError noThread) {
        noStartBefore = System.nanoTime() + PAUSE_AFTER_FAILED_START;
        startFailures.warn("cannot start a worker thread", noThread);
      }
    }
  }

  private Worker<D> newWorker() {
    return new Worker<>(firstServer.addServer());
  }

  private void startWorker(Supplier<Worker<D>> equip) {
    crew.startWorker(() -> work(equip));
    workers++;
    starting++;
  }

  private void locked(Runnable action) {
    lock.lock();
    try {
      action.run();
    } finally {
      lock.unlock();
    }
  }
}
