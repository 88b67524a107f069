package io.kvlite.internal.net;

import static io.kvlite.internal.net.ListenerSetting.LISTENER_SLEEP;
import static io.kvlite.internal.net.ListenerSetting.POLL_BATCH;
import static io.kvlite.internal.net.ListenerSetting.RECEIVE_BUFFER;
import static io.kvlite.internal.net.ListenerSetting.SEND_BUFFER;
import static io.kvlite.internal.net.ListenerSetting.STATS_INTERVAL;
import static io.kvlite.internal.net.ListenerSetting.STOP_TIMEOUT;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.internal.net.NativeSocket.Option;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Owns a listener's descriptors, and runs the thread that accepts, supervises the workers, keeps
 * the time and stops it all. That thread runs no handler, so nothing can hold it up.
 */
public final class ListenerThread {
  /** How long {@link #close} gives handlers to notice the interrupt at the deadline. */
  private static final Duration LAST_CHANCE = Duration.ofSeconds(5);

  private static final Duration SWEEP_WHILE_STOPPING = Duration.ofMillis(200);

  private static final String FAILED = "a listener's thread failed, and goes on";

  public final InetSocketAddress address;
  private final ThreadRegistry threads;

  private final ListenerState state;

  @GuardedBy("lock")
  private final ArrayDeque<Runnable> closers = new ArrayDeque<>();

  private final NativeSocket socket;
  private final Poller ownPoller;
  private final Poller workersPoller;
  private final CountDownLatch ended = new CountDownLatch(1);
  private final NetLog failures = new NetLog();

  /** Orders starting, stopping and releasing the descriptors. */
  private final ReentrantLock lock = new UnfailingLock();

  private volatile @Nullable Scheduler<?> scheduler;
  private volatile @Nullable Thread thread;
  private volatile long stopDeadline;
  private volatile boolean watching = true;

  public ListenerThread(InetSocketAddress requested, ListenerState state) throws IOException {
    this.state = state;
    try {
      socket = NativeSocket.openFor(requested);
      closers.push(socket::close);
      listen(socket, requested, state.config);
      address = socket.localAddress();
      ownPoller = new Poller(2);
      closers.push(ownPoller::close);
      ownPoller.add(socket);
      workersPoller = new Poller(state.config.count(POLL_BATCH));
      closers.push(workersPoller::close);
    } catch (IOException | RuntimeException | Error e) {
      closers.forEach(Runnable::run);
      throw e;
    }
    threads = new ThreadRegistry(address.getPort());
  }

  /** Accepted sockets inherit these options, at no cost of their own. */
  private static void listen(NativeSocket socket, InetSocketAddress address, ListenerConfig config)
      throws IOException {
    socket.set(Option.REUSE_ADDRESS, 1);
    socket.set(Option.NO_DELAY, 1);
    socket.keepAlive(config.tcpKeepAlive());
    if (address.getAddress() instanceof Inet6Address) {
      socket.set(Option.IPV6_ONLY, 0);
    }
    if (config.count(SEND_BUFFER) > 0) {
      socket.set(Option.SEND_BUFFER, config.count(SEND_BUFFER));
    }
    if (config.count(RECEIVE_BUFFER) > 0) {
      socket.set(Option.RECEIVE_BUFFER, config.count(RECEIVE_BUFFER));
    }
    socket.bind(address);
    socket.listen(Integer.MAX_VALUE); // The kernel cuts this to net.core.somaxconn.
  }

  public <W> void start(Workload<W> workload) {
    lock.lock();
    try {
      if (scheduler != null || state.stopping) {
        throw new IllegalStateException(
            this + (state.stopping ? " is stopped" : " is already started"));
      }
      var started = new Scheduler<>(state.config, workload, workersPoller, this::watch, threads);
      scheduler = started;
      try {
        started.start();
        thread = threads.startListener(job(started, workload));
      } catch (RuntimeException | Error noThread) {
        state.stopping = true;
        release(started);
        throw noThread;
      }
    } finally {
      lock.unlock();
    }
  }

  public void stop(Duration grace) {
    long deadline = System.nanoTime() + Timeouts.nanos("the time to stop", grace);
    lock.lock();
    try {
      if (!state.stopping || deadline - stopDeadline < 0) {
        stopDeadline = deadline;
      }
      state.stopping = true;
      if (thread == null) {
        release(null);
      } else if (ended.getCount() > 0) {
        ownPoller.wake();
      }
    } finally {
      lock.unlock();
    }
  }

  public boolean awaitStop(Duration timeout) throws InterruptedException {
    if (threads.includes(Thread.currentThread())) {
      throw new IllegalStateException("a handler cannot wait for its own listener to stop");
    }
    return ended.await(Timeouts.nanos("the timeout", timeout), TimeUnit.NANOSECONDS)
        && join(LAST_CHANCE);
  }

  public void close() {
    if (!state.stopping) {
      stop(Duration.ofNanos(state.config.nanos(STOP_TIMEOUT)));
    }
    if (!threads.includes(Thread.currentThread())
        && !join(LAST_CHANCE.plusNanos(Math.max(0, stopDeadline - System.nanoTime())))) {
      NetLog.write(Level.WARNING, this + " will stop only when a stuck handler returns", null);
    }
  }

  public ListenerSample sample() {
    Scheduler<?> running = scheduler;
    Scheduler.Load load = running == null ? new Scheduler.Load(0, 0, 0) : running.load();
    return new ListenerSample(
        state.connections.sum(),
        state.refused.sum(),
        state.requests.sum(),
        state.throttles.sum(),
        state.received.sum(),
        state.sent.sum(),
        load.tasks(),
        load.queued(),
        load.workers());
  }

  public List<UsageSample> usage() {
    return threads.usage();
  }

  @Override
  public String toString() {
    return "the listener on " + Addresses.describe(address);
  }

  private boolean join(Duration timeout) {
    Thread running = thread;
    return running == null || ThreadRegistry.join(running, timeout);
  }

  private void watch() {
    watching = true;
    ownPoller.wake();
  }

  /** What the thread does. It is put together beforehand, since the heap may be full by then. */
  private <W> Runnable job(Scheduler<W> workers, Workload<W> workload) {
    var acceptor = new Acceptor<>(state, socket, workers, workload);
    Runnable[] stages = {
      () -> serve(workers, acceptor), socket::close, () -> drain(workers), () -> release(workers)
    };
    return () -> {
      for (Runnable stage : stages) {
        complete(stage);
      }
    };
  }

  /** Begins a stage anew after any failure: giving up would leave clients and waiters hanging. */
  private void complete(Runnable stage) {
    while (true) {
      try {
        stage.run();
        return;
      } catch (RuntimeException | Error e) {
        failures.survive(FAILED, e);
      }
    }
  }

  private <W> void serve(Scheduler<W> workers, Acceptor<W> acceptor) {
    // If this follows a failure, that may have swallowed a call to watch, or an event.
    watching = true;
    acceptor.step(true, System.nanoTime());

    PeriodicTimer tick = new PeriodicTimer(Scheduler.TICK);
    PeriodicTimer sweep = new PeriodicTimer(state.config.nanos(LISTENER_SLEEP));
    PeriodicTimer report = new PeriodicTimer(state.config.timeout(STATS_INTERVAL));
    for (long wait = 0; !state.stopping; ) {
      boolean event = ownPoller.poll(wait <= 0 ? 0 : millisRoundedUp(wait)) > 0;
      long now = System.nanoTime();
      if (watching && tick.isDue(now)) {
        watching = false; // First, so that a worker's call to watch() is never overwritten.
        if (workers.supervise()) {
          watching = true;
        }
      }
      if (sweep.isDue(now)) {
        workers.sweep(false);
      }
      if (report.isDue(now)) {
        NetLog.write(Level.INFO, this + ": " + sample(), null);
        threads.usage().forEach(usage -> NetLog.write(Level.DEBUG, usage.toString(), null));
      }
      wait = Math.min(acceptor.step(event, now), Math.min(sweep.left(now), report.left(now)));
      if (watching) {
        wait = Math.min(wait, tick.left(now));
      }
    }
  }

  private void drain(Scheduler<?> workers) {
    PeriodicTimer sweep = new PeriodicTimer(SWEEP_WHILE_STOPPING.toNanos());
    workers.sweep(true);
    while (workers.load().tasks() > 0) {
      ownPoller.poll(millisRoundedUp(Scheduler.TICK));
      workers.supervise();
      long now = System.nanoTime();
      boolean passing = !state.overdue && now - stopDeadline >= 0;
      if (passing) {
        state.overdue = true;
      }
      if (passing || sweep.isDue(now)) {
        if (state.overdue) {
          threads.interruptWorkers();
        }
        workers.sweep(true);
      }
    }
  }

  private void release(@Nullable Scheduler<?> workers) {
    if (workers != null) {
      workers.finish();
      threads.joinWorkers();
    }
    lock.lock();
    try {
      closers.forEach(Runnable::run);
      ended.countDown();
    } finally {
      lock.unlock();
    }
  }

  private static int millisRoundedUp(long nanos) {
    return (int) Math.min(Integer.MAX_VALUE, (nanos + 999_999) / 1_000_000);
  }

  /** Comes due once a period, counted from when it last did. */
  private static final class PeriodicTimer {
    private final long period;
    private long due;

    PeriodicTimer(long period) {
      this.period = period;
      this.due = System.nanoTime() + period;
    }

    long left(long now) {
      return due - now;
    }

    boolean isDue(long now) {
      boolean isDue = left(now) <= 0;
      if (isDue) {
        due = now + period;
      }
      return isDue;
    }
  }
}
