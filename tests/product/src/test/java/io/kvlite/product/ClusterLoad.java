package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.server.Wire;
import io.kvlite.server.Wire.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Clients of every node that count, in every way there is, and note what they are told.
 *
 * <p>A transaction also counts a receipt, a key of its own. So a write that was applied twice
 * cannot pass for another whose outcome was unknown.
 */
final class ClusterLoad implements AutoCloseable {
  static final String PLAIN = "plain";

  private static final String GUARDED = "guarded";
  private static final String RECEIPTED = "receipted";
  private static final int CLIENTS_PER_NODE = 3;

  private enum Told {
    APPLIED,
    REFUSED,
    NOTHING
  }

  private final Cluster cluster;
  private final Map<String, CounterHistory> counters =
      Map.of(
          PLAIN,
          new CounterHistory(),
          GUARDED,
          new CounterHistory(),
          RECEIPTED,
          new CounterHistory());
  private final Map<String, Told> receipts = new ConcurrentHashMap<>();
  private final Map<Integer, AtomicLong> acknowledged = new ConcurrentHashMap<>();
  private final AtomicLong lastReceipt = new AtomicLong();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Future<?>> clients = new ArrayList<>();
  private volatile boolean stopping;

  ClusterLoad(Cluster cluster) {
    this.cluster = cluster;
    for (int i = 0; i < CLIENTS_PER_NODE * cluster.size; i++) {
      int node = 1 + i % cluster.size;
      var random = new SplittableRandom(i);
      acknowledged.putIfAbsent(node, new AtomicLong());
      clients.add(threads.submit(() -> work(node, random)));
    }
  }

  /** Waits until each of some nodes has acknowledged more writes. */
  void awaitWrites(int... nodes) throws Exception {
    long[] before = IntStream.of(nodes).mapToLong(node -> acknowledged.get(node).get()).toArray();
    for (int i = 0; i < nodes.length; i++) {
      AtomicLong count = acknowledged.get(nodes[i]);
      long enough = before[i] + 100;
      cluster.await(
          "writes on n" + nodes[i],
          () -> {
            rethrowFailures();
            return count.get() >= enough;
          });
    }
  }

  private void rethrowFailures() throws InterruptedException, ExecutionException {
    for (Future<?> client : clients) {
      if (client.isDone()) {
        client.get();
      }
    }
  }

  private Void work(int node, SplittableRandom random) throws InterruptedException {
    while (!stopping) {
      try (var wire = new Wire(cluster.port(node))) {
        while (!stopping) {
          boolean served =
              switch (random.nextInt(5)) {
                case 0 -> increment(wire, 1);
                case 1 -> increment(wire, 8);
                case 2 -> transact(wire, RECEIPTED, "INCR " + RECEIPTED, -1);
                case 3 -> compareAndSet(wire);
                default ->
                    read(wire, List.of(PLAIN, GUARDED, RECEIPTED).get(random.nextInt(3))) >= 0;
              };
          acknowledged.get(node).addAndGet(served ? 1 : 0);
          Thread.sleep(served ? 0 : 20);
        }
      } catch (IOException down) {
        Thread.sleep(50);
      }
    }
    return null;
  }

  private boolean increment(Wire wire, int depth) throws IOException {
    CounterHistory history = counters.get(PLAIN);
    long began = System.nanoTime();
    boolean served = true;
    int left = depth;
    try {
      for (wire.send(("INCR " + PLAIN + "\r\n").repeat(depth)); left > 0; left--) {
        Value reply = wire.read();
        switch (told(reply)) {
          case APPLIED -> history.incremented(began, System.nanoTime(), reply.number());
          case NOTHING -> history.unknown(began);
          case REFUSED -> {}
        }
        served &= reply.type() != '-';
      }
    } finally {
      IntStream.range(0, left).forEach(unanswered -> history.unknown(began));
    }
    return served;
  }

  /** The counter's value, or -1 after an error. */
  private long read(Wire wire, String key) throws IOException {
    long began = System.nanoTime();
    return noteRead(key, began, wire.call("GET", key));
  }

  long noteRead(String key, long began, Value reply) {
    if (told(reply) != Told.APPLIED) {
      return -1;
    }
    long value = reply.text().equals("nil") ? 0 : reply.number();
    counters.get(key).read(began, System.nanoTime(), value);
    return value;
  }

  /** Only WATCH keeps two clients from setting the same value. */
  private boolean compareAndSet(Wire wire) throws IOException {
    wire.ask("WATCH " + GUARDED);
    long next = read(wire, GUARDED) + 1;
    if (next == 0) {
      wire.ask("UNWATCH");
      return false;
    }
    return transact(wire, GUARDED, "SET " + GUARDED + " " + next, next);
  }

  /** {@code value} is what the command sets the counter to, or -1 if its reply says. */
  private boolean transact(Wire wire, String key, String command, long value) throws IOException {
    String receipt = key + ":" + lastReceipt.incrementAndGet();
    long began = System.nanoTime();
    Told told = Told.NOTHING;
    try {
      wire.send("MULTI\r\n" + command + "\r\nINCR " + receipt + "\r\nEXEC\r\n");
      assertThat(List.of(wire.read(), wire.read(), wire.read()))
          .hasToString("[+OK, +QUEUED, +QUEUED]");
      Value reply = wire.read();
      told = reply.toString().equals("*nil") ? Told.REFUSED : told(reply);
      if (told == Told.APPLIED) {
        counters
            .get(key)
            .incremented(
                began, System.nanoTime(), value < 0 ? reply.items().get(0).number() : value);
      }
      return told == Told.APPLIED;
    } finally {
      receipts.put(receipt, told);
      if (told == Told.NOTHING) {
        counters.get(key).unknown(began);
      }
    }
  }

  private Told told(Value reply) {
    if (reply.type() != '-') {
      return Told.APPLIED;
    }
    String code = reply.text().split(" ", -1)[0];
    assertThat(code).as(reply.text()).isIn("CLUSTERDOWN", "LOADING", "UNCERTAIN");
    return code.equals("UNCERTAIN") ? Told.NOTHING : Told.REFUSED;
  }

  /** Stops the clients, and holds every node's data against what they were told. */
  void verify() throws Exception {
    cluster.await(
        "enough calls to judge by",
        () -> counters.values().stream().allMatch(history -> history.size() > 100));
    stopping = true;
    for (Future<?> client : clients) {
      client.get();
    }
    for (int node = 1; node <= cluster.size; node++) {
      try (var wire = new Wire(cluster.port(node))) {
        cluster.await("a read", () -> read(wire, PLAIN) >= 0);
        verifyReceipts(wire, GUARDED);
        verifyReceipts(wire, RECEIPTED);
      }
    }
    counters.forEach((key, history) -> assertThat(history.violation()).as(key).isEmpty());
  }

  private void verifyReceipts(Wire wire, String key) throws Exception {
    List<String> names = receipts.keySet().stream().filter(name -> name.startsWith(key)).toList();
    String[] mget = Stream.concat(Stream.of("MGET", key), names.stream()).toArray(String[]::new);
    List<Value> values = new ArrayList<>();
    long began = System.nanoTime();
    cluster.await(
        "the receipts",
        () -> values.addAll(Objects.requireNonNullElse(wire.call(mget).items(), List.of())));
    long applied = 0;
    for (int i = 0; i < names.size(); i++) {
      String found = values.get(i + 1).text();
      Told told = receipts.get(names.get(i));
      assertThat(found)
          .as(names.get(i) + ", told " + told)
          .matches(told == Told.APPLIED ? "1" : told == Told.REFUSED ? "nil" : "1|nil");
      applied += found.equals("1") ? 1 : 0;
    }
    assertThat(noteRead(key, began, values.get(0))).as(key).isEqualTo(applied);
  }

  @Override
  public String toString() {
    return "%s calls answered, %s transactions of which %s without a known outcome"
        .formatted(
            counters.values().stream().mapToInt(CounterHistory::size).sum(),
            receipts.size(),
            Collections.frequency(receipts.values(), Told.NOTHING));
  }

  @Override
  public void close() {
    stopping = true;
    threads.shutdownNow();
  }
}
