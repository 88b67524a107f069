package io.kvlite.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workers, admission and throttling. */
class PoolTest extends Contract {
  private static final TCPListener.Params ONE_WORKER = PARAMS.minServers(1).maxServers(1);

  /** Longer than the listener thread's tick. */
  private static final Duration ROUND = Duration.ofMillis(10);

  @Test
  void growsWhileHandlersBlockAndShrinksAfterwards() throws Exception {
    start(PARAMS.minServers(2).maxServers(6).serverIdleTtl(Duration.ofMillis(50)));
    assertThat(listener.stats().servers()).isGreaterThanOrEqualTo(2);
    List<Client> clients = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      clients.add(blocked());
    }
    established();
    assertThat(listener.stats().servers()).isEqualTo(6);
    script.release.countDown();
    for (Client client : clients) {
      assertThat(client.line()).isEqualTo("released");
    }
    eventually(() -> listener.stats().servers() == 2);
    established();
  }

  @Test
  void runsAWholeReadySetAtOnceIfItsHandlersWaitForEachOther() throws Exception {
    var together = new CyclicBarrier(8);
    script.commands.put("meet", c -> c.send(together.await() + "\n"));
    start(PARAMS.minServers(1).maxServers(8));
    List<Client> clients = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      clients.add(established());
    }
    for (int round = 0; round < 20; round++) {
      for (Client client : clients) {
        client.send("meet\n");
      }
      for (Client client : clients) {
        assertThat(client.line()).matches("[0-7]");
      }
    }
  }

  @Test
  void queuesWorkWhenEveryWorkerIsBlocked() throws Exception {
    start(PARAMS.maxServers(2).statsInterval(ROUND));
    blocked();
    blocked();
    Client waiting = connect();
    eventually(() -> listener.stats().queued() == 1);
    awaitRounds();
    assertThat(listener.stats().servers()).isEqualTo(2);
    script.release.countDown();
    assertThat(waiting.ask("echo a")).isEqualTo("a");
  }

  @Test
  void givesEachWorkerTheServerThatAddServerMakes() throws Exception {
    Map<Thread, Object> servers = new ConcurrentHashMap<>();
    var failOnce = new AtomicBoolean(true);
    class PerWorker extends TCPServer<Void> {
      @Override
      protected TCPServer<Void> addServer() {
        return failOnce.getAndSet(false) ? null : new PerWorker();
      }

      @Override
      protected void readSocket(Connection<Void> connection) throws InterruptedException {
        servers.put(Thread.currentThread(), this);
        script.blocked.release();
        script.release.await();
      }
    }
    bind(LOOPBACK, PARAMS.minServers(3)).start(new PerWorker());
    blocked();
    blocked();
    blocked();
    assertThat(Set.copyOf(servers.values())).hasSize(3);
    assertThat(log).singleElement().asString().contains("addServer() returned null");
  }

  @Test
  void addsWorkersAgainAfterAddServerHasThrownWhatItDoesNotDeclare() throws Exception {
    var failOnce = new AtomicBoolean(true);
    var failing =
        new Script() {
          @Override
          protected TCPServer<Calls> addServer() {
            return failOnce.getAndSet(false)
                ? PoolTest.<RuntimeException>smuggle(new IOException("on purpose"))
                : this;
          }
        };
    bind(LOOPBACK, PARAMS.minServers(2)).start(failing);
    connect().send("block\n");
    failing.blocked.acquire();
    established();
    failing.release.countDown();
    eventually(() -> log.toString().contains("on purpose"));
  }

  /** Throws as Kotlin may. */
  @SuppressWarnings("unchecked")
  private static <E extends Exception> Script smuggle(Exception thrown) throws E {
    throw (E) thrown;
  }

  @Test
  void closesConnectionsPastTheLimit() throws Exception {
    start(PARAMS.maxConnections(2));
    Client first = established();
    established();
    assertThat(connect().raw.getInputStream().read()).isEqualTo(-1);
    assertThat(listener.stats().refused()).isEqualTo(1);
    assertThat(log).singleElement().asString().contains("max-connections is 2");
    first.close();
    eventually(() -> listener.stats().open() == 1);
    established();
  }

  @Test
  void throttlesAcceptingWhileTheQueueIsDeep() throws Exception {
    start(ONE_WORKER.maxQueueDepth(2).throttleSleep(Duration.ofHours(1)).statsInterval(ROUND));
    blocked();
    for (int i = 0; i < 6; i++) {
      connect();
    }
    eventually(() -> listener.stats().throttles() == 1);
    awaitRounds();
    assertThat(listener.stats().queued()).isEqualTo(3);
    assertThat(listener.stats().throttles()).isEqualTo(1);
  }

  @Test
  void acceptsABatchAfterTheMostThrottlesOfACycle() throws Exception {
    bind(LOOPBACK, ONE_WORKER.maxQueueDepth(1).cycleMaxThrottles(3).pollBatch(1)).start(script);
    blocked();
    for (int i = 0; i < 6; i++) {
      connect();
    }
    eventually(() -> listener.stats().queued() == 6);
    // Three before each of the last four, and three each time that it finds nobody waiting.
    eventually(() -> listener.stats().throttles() >= 15);
    assertThat(listener.stats().throttles()).isLessThanOrEqualTo(30);
    script.release.countDown();
    established();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 128})
  void pollsAtMostABatchAtATime(int batch) throws Exception {
    List<Integer> depths = new CopyOnWriteArrayList<>();
    script.commands.put("depth", c -> depths.add(listener.stats().queued()));
    start(ONE_WORKER.pollBatch(batch));
    List<Client> clients = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      clients.add(established());
    }
    blocked();
    for (Client client : clients) {
      client.send("depth\n");
    }
    script.release.countDown();
    eventually(() -> depths.size() == 10);
    assertThat(depths.stream().anyMatch(depth -> depth > 2)).isEqualTo(batch > 2);
  }

  @Test
  void measuresEachThreadEvenInAHandler() throws Exception {
    var spinning = new AtomicBoolean(true);
    script.commands.put(
        "spin",
        c -> {
          while (spinning.get()) {
            Thread.onSpinWait();
          }
          c.send("done\n");
        });
    start(ONE_WORKER);
    Client client = connect().send("spin\n");
    try {
      eventually(
          () ->
              listener.threadUsage().stream().skip(1).anyMatch(u -> cpuSeconds(u.average()) > 0.1));
    } finally {
      spinning.set(false);
    }
    client.line();
    listener.threadUsage();
    awaitIdle();
    List<ThreadUsage> usage = listener.threadUsage();
    String prefix = "kvlite-" + listener.address().getPort();
    assertThat(usage)
        .map(ThreadUsage::name)
        .containsExactly(prefix + "-listener", prefix + "-worker-1");
    ThreadUsage worker = usage.get(1);
    assertThat(cpuSeconds(worker.last())).isLessThan(0.05);
    assertThat(worker.peakRss()).isGreaterThan(10 << 20);
    assertThat(Path.of("/proc/self/task/" + worker.tid() + "/comm")).content().startsWith(prefix);
    assertThat(usage.get(0).average().voluntarySwitches()).isPositive();
    assertThat(worker.average().minorFaults()).isPositive();
  }

  @Test
  void keepsEveryConnectionInOrderUnderARandomLoad() throws Exception {
    script.commands.put("nap", c -> Thread.sleep(1));
    start(PARAMS.minServers(1).maxServers(4).serverIdleTtl(Duration.ZERO).pollBatch(3));
    List<Future<?>> clients = new ArrayList<>();
    for (int seed = 0; seed < 8; seed++) {
      var random = new Random(seed);
      clients.add(background(() -> converse(random)));
    }
    for (Future<?> client : clients) {
      client.get();
    }
    eventually(() -> listener.stats().open() == 0);
    assertThat(log).isEmpty();
  }

  private Void converse(Random random) throws IOException {
    for (int visit = 0; visit < 6; visit++) {
      try (Client client = connect()) {
        for (int round = 0; round < 20; round++) {
          String word = "w" + "x".repeat(random.nextInt(1 << random.nextInt(18)));
          String request = (random.nextInt(8) == 0 ? "nap\n" : "") + "echo " + word + "\n";
          int cut = random.nextInt(request.length());
          client.send(request.substring(0, cut)).send(request.substring(cut));
          assertThat(client.line()).isEqualTo(word);
        }
        if (random.nextBoolean()) {
          client.send("nap\nnoise 100000\n").reset();
        }
      }
    }
    return null;
  }

  /** Waits until the listener thread, which logs each round, has had a few more chances to act. */
  private void awaitRounds() throws Exception {
    int before = log.size();
    eventually(() -> log.size() > before + 3);
  }

  private static double cpuSeconds(ThreadUsage.Rates rates) {
    return (rates.userCpu() + rates.systemCpu()) * rates.period().toNanos() / 1e9;
  }
}
