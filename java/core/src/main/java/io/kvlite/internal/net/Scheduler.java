package io.kvlite.internal.net;

import static io.kvlite.internal.net.ListenerSetting.MAX_SERVERS;
import static io.kvlite.internal.net.ListenerSetting.MIN_SERVERS;
import static io.kvlite.internal.net.ListenerSetting.SERVER_IDLE_TTL;

import com.google.errorprone.annotations.concurrent.GuardedBy;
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
 * <p>While handlers are quick, one worker runs as an event loop: it polls, gives each ready task a
 * turn, and polls again. The others sleep as spares. A spare is woken, or a worker started, when a
 * task that was slow last time is about to run, or when the listener thread {@linkplain #supervise
 * sees} a stall or a backlog. A worker that finds nothing to do becomes a spare again.
 *
 * <p>Invariants:
 *
 * <ol>
 *   <li>One lock guards every field here, and the scheduler's fields of each task. It is never held
 *       during a poll or a turn.
 *   <li>A {@code scheduled} task is in the queue once, or in one worker's hands. So its turns never
 *       overlap, and the lock orders them. A task that is done stays scheduled for good.
 *   <li>No signal is lost: one that comes during a turn earns another turn. A signal is only a
 *       hint, so a late one for a descriptor that has been reused is harmless.
 *   <li>At most one worker polls, and it blocks only while the queue is empty. It polls once per
 *       round of the queue, so a task that always has work cannot starve the rest.
 *   <li>A worker sleeps or retires only while another polls, so one is always awake. Whenever none
 *       polls, the listener thread is {@code watching}.
 *   <li>An {@code Error} ends no worker and loses no task: nothing is allocated in mid-change.
 * </ol>
 */
public final class Scheduler<W> {
  /** How often the listener thread looks for a stall, while there is traffic. */
  static final long TICK = Duration.ofMillis(2).toNanos();

  private static final long PAUSE_AFTER_FAILED_START = Duration.ofSeconds(1).toNanos();
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private static final String NO_SERVER = "cannot add a server";
  private static final String NO_THREAD = "cannot start a worker thread";
  private static final String WORKER_FAILED = "a worker failed, and goes on";

  private final ListenerConfig config;
  private final Workload<W> workload;
  private final Poller poller;
  private final Runnable wakeListener;
  private final ThreadRegistry threads;
  private final NetLog startFailures = new NetLog();
  private final NetLog workerFailures = new NetLog();

  private final ReentrantLock lock = new UnfailingLock();

  @GuardedBy("lock")
  private final List<@Nullable Task<W>> byDescriptor = new ArrayList<>();

  @GuardedBy("lock")
  private final SpinPolicy spinner = new SpinPolicy();

  @GuardedBy("lock")
  private final TaskQueue<W> queue = new TaskQueue<>();

  /** A stack, so that the same few are woken and the rest grow old and retire. */
  @GuardedBy("lock")
  private final ArrayDeque<Condition> spares;

  @GuardedBy("lock")
  private int tasks;

  @GuardedBy("lock")
  private int workers;

  @GuardedBy("lock")
  private int starting;

  @GuardedBy("lock")
  private long noStartBefore = System.nanoTime();

  @GuardedBy("lock")
  private int turnsUntilPoll;

  @GuardedBy("lock")
  private boolean polling;

  @GuardedBy("lock")
  private boolean polledSinceTick;

  @GuardedBy("lock")
  private boolean watching = true;

  @GuardedBy("lock")
  private boolean finished;

  Scheduler(
      ListenerConfig config,
      Workload<W> workload,
      Poller poller,
      Runnable wakeListener,
      ThreadRegistry threads) {
    this.config = config;
    this.workload = workload;
    this.poller = poller;
    this.wakeListener = wakeListener;
    this.threads = threads;
    spares = new ArrayDeque<>(config.count(MAX_SERVERS));
  }

  /** Starts the minimum of workers. */
  void start() {
    W first = workload.firstWorker();
    lock.lock();
    try {
      startWorker(() -> first);
      while (workers < config.count(MIN_SERVERS)) {
        startWorker(workload::addWorker);
      }
    } finally {
      lock.unlock();
    }
  }

  /** Takes ownership of a new task, unless it throws. */
  void add(Task<W> task) throws IOException {
    lock.lock();
    try {
      poller.add(task.socket); // Under the lock, so that its first event finds the task.
      while (byDescriptor.size() <= task.socket.descriptor()) {
        byDescriptor.add(null);
      }
      byDescriptor.set(task.socket.descriptor(), task);
      tasks++;
      signal(task); // That first event wakes the poller: a new socket is writable.
    } finally {
      lock.unlock();
    }
  }

  /** Gives a turn to a task that has work again, though its socket has no news. */
  void wake(Task<W> task) {
    lock.lock();
    try {
      // Otherwise its turn is yet to come, or will end by finding the work.
      if (!task.scheduled) {
        task.scheduled = true;
        queue.add(task);
        if (polling && queue.size() == 1) {
          poller.wake();
        }
      }
    } finally {
      lock.unlock();
    }
  }

  /** Gives a turn to each task whose deadline has passed, or to all. */
  void sweep(boolean all) {
    long now = System.nanoTime();
    lock.lock();
    try {
      for (Task<W> task : byDescriptor) {
        if (task != null && (all || (!task.scheduled && now - task.deadline >= 0))) {
          signal(task);
        }
      }
      if (polling && !queue.isEmpty()) {
        poller.wake();
      }
    } finally {
      lock.unlock();
    }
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

  /** Tells the workers to end. No task may be left. */
  void finish() {
    lock.lock();
    try {
      finished = true;
      while (!spares.isEmpty()) {
        spares.pop().signal();
      }
      poller.wake();
    } finally {
      lock.unlock();
    }
  }

  /** The numbers of open tasks, of those that wait for a turn, and of workers. */
  record Load(int tasks, int queued, int workers) {}

  Load load() {
    lock.lock();
    try {
      return new Load(tasks, queue.size(), workers);
    } finally {
      lock.unlock();
    }
  }

  private void work(Supplier<W> equip) {
    W worker = null;
    Condition bed = null;
    try {
      bed = lock.newCondition();
      worker = equip.get();
    } catch (Throwable e) {
      startFailures.survive(NO_SERVER, e);
    }
    lock.lock();
    try {
      starting--;
      if (worker == null || bed == null) {
        noStartBefore = System.nanoTime() + PAUSE_AFTER_FAILED_START;
      } else {
        serve(worker, bed);
      }
      workers--;
    } finally {
      lock.unlock();
    }
  }

  @GuardedBy("lock")
  private void serve(W worker, Condition bed) {
    while (true) {
      try {
        Task<W> task = next(bed);
        if (task == null) {
          return;
        }
        runTurn(worker, task);
      } catch (RuntimeException | Error e) {
        lock.unlock();
        try {
          workerFailures.survive(WORKER_FAILED, e);
        } finally {
          lock.lock();
        }
      }
    }
  }

  /** The task to serve next, or null if this worker is to end. */
  @GuardedBy("lock")
  private @Nullable Task<W> next(Condition bed) {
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

  @GuardedBy("lock")
  private void runTurn(W worker, Task<W> task) {
    task.takeSignals(task.signalled, task.signalledUnusual);
    task.signalled = false;
    if (task.slow && !polling) {
      recruit();
    }
    lock.unlock();
    try {
      takeTurn(worker, task);
    } finally {
      lock.lock();
      endTurn(task);
    }
  }

  private void takeTurn(W worker, Task<W> task) {
    try {
      task.takeTurn(worker);
    } finally {
      if (task.isDone()) {
        task.socket.close();
      }
    }
  }

  @GuardedBy("lock")
  private void endTurn(Task<W> task) {
    if (task.isDone()) {
      tasks--;
      if (byDescriptor.get(task.socket.descriptor()) == task) { // Unless already reused.
        byDescriptor.set(task.socket.descriptor(), null);
      }
    } else if (task.signalled || task.hasWork()) {
      queue.add(task);
    } else {
      task.scheduled = false;
    }
  }

  @GuardedBy("lock")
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
      Task<W> task = descriptor < byDescriptor.size() ? byDescriptor.get(descriptor) : null;
      if (task != null) {
        task.signalledUnusual |= poller.isUnusual(event);
        signal(task);
      }
    }
    turnsUntilPoll = queue.size();
    polledSinceTick = true;
    if (!watching) {
      watching = true;
      wakeListener.run();
    }
  }

  @GuardedBy("lock")
  private void signal(Task<W> task) {
    task.signalled = true;
    if (!task.scheduled) {
      task.scheduled = true;
      queue.add(task);
    }
  }

  /** Sleeps as a spare, and returns false if the idle time passed without a call. */
  @GuardedBy("lock")
  private boolean sleep(Condition bed) {
    spares.push(bed);
    long left = isSurplus() ? config.nanos(SERVER_IDLE_TTL) : Timeouts.FOREVER;
    while (left > 0 && spares.contains(bed)) {
      try {
        left = bed.awaitNanos(left);
      } catch (InterruptedException meantForAHandler) { // Only handlers are told to give up.
      } catch (OutOfMemoryError cannotWait) {
        spares.remove(bed);
        throw cannotWait;
      }
    }
    return !spares.remove(bed);
  }

  @GuardedBy("lock")
  private boolean isSurplus() {
    return workers - starting > config.count(MIN_SERVERS);
  }

  @GuardedBy("lock")
  private void recruit() {
    if (!spares.isEmpty()) {
      spares.pop().signal();
    } else if (starting == 0
        && workers < config.count(MAX_SERVERS)
        && System.nanoTime() - noStartBefore >= 0) {
      try {
        startWorker(workload::addWorker);
      } catch (RuntimeException | Error noThread) {
        noStartBefore = System.nanoTime() + PAUSE_AFTER_FAILED_START;
        startFailures.warn(NO_THREAD, noThread);
      }
    }
  }

  @GuardedBy("lock")
  private void startWorker(Supplier<W> equip) {
    threads.startWorker(() -> work(equip));
    workers++;
    starting++;
  }
}
