package io.kvlite.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.server.Wire.Value;
import io.kvlite.server.resp.ClientLimits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sends random commands from two clients to a real Redis and to a server of ours, and compares the
 * replies. {@code -Dkvlite.seed} and {@code -Dkvlite.commands} give other and longer runs.
 */
public final class Differential {
  public static final String PASSWORD = "secret";

  private static final long SEED = Long.getLong("kvlite.seed", 1);

  private static final List<String> READS =
      List.of(
          "GET k",
          "HGETALL k",
          "LRANGE k 0 -1",
          "SMEMBERS k",
          "ZRANGE k 0 -1 WITHSCORES",
          "PEXPIRETIME k");

  /** A command that Redis has answered. {@code queued} names those that an EXEC would run. */
  private record Exchange(List<String> words, List<String> queued, Value expected) {}

  private final Path directory;
  private final boolean password;
  private final int depth;
  private final RandomCommands commands;
  private final Random turns = new Random(SEED);
  private final Deque<String> history = new ArrayDeque<>();
  private int errors;
  private int transactions;
  private int conflicts;

  /** Our server gets pipelines of up to {@code depth} commands. */
  public Differential(Path directory, boolean password, int depth) {
    this.directory = directory;
    this.password = password;
    this.depth = depth;
    commands = new RandomCommands(2 * SEED + (password ? 1 : 0));
  }

  /** Stops our server in some way, brings it back, and gives two new connections. */
  public interface Interruption {
    List<Wire> reconnect() throws Exception;
  }

  /** Takes two new connections to an empty database. */
  public void run(int usualCount, Wire one, Wire other) throws IOException {
    try (var redis = startRedis()) {
      round(redis, count(usualCount), one, other);
    }
    checkVariety(count(usualCount));
  }

  /** Runs in rounds, on an empty database, and compares all the data after each interruption. */
  public void run(int usualCount, int rounds, Interruption interruption) throws Exception {
    try (var redis = startRedis()) {
      for (int round = 0; round <= rounds; round++) {
        List<Wire> wires = interruption.reconnect();
        try (var auditor = new Twins(wires.get(0), redis)) {
          auditor.compareEverything();
        }
        round(redis, round < rounds ? count(usualCount) / rounds : 0, wires.get(0), wires.get(1));
      }
    }
    checkVariety(count(usualCount));
  }

  private static int count(int usual) {
    return Integer.getInteger("kvlite.commands", usual);
  }

  private RealRedis startRedis() throws IOException {
    return RealRedis.start(directory, "--requirepass", password ? PASSWORD : "");
  }

  private void round(RealRedis redis, int count, Wire one, Wire other) throws IOException {
    try (var first = new Twins(one, redis);
        var second = new Twins(other, redis)) {
      for (int sent = 0; sent < count; ) {
        Twins client = turns.nextBoolean() ? first : second;
        for (int left = turns.nextInt(depth); left >= 0 || commands.isInSeries(); left--, sent++) {
          client.offer(commands.next());
          if (depth == 1) {
            client.compare();
          }
        }
        client.compare();
      }
    }
  }

  private void checkVariety(int count) {
    assertThat(errors).isBetween(count / 10, count * 2 / 3);
    assertThat(conflicts).isPositive().isLessThan(transactions);
  }

  /** One client of each server. */
  private final class Twins implements AutoCloseable {
    final Wire ours;
    final Wire theirs;
    final List<String> queued = new ArrayList<>();
    final List<Exchange> pipeline = new ArrayList<>();
    boolean inMulti;

    Twins(Wire ours, RealRedis redis) throws IOException {
      this.ours = ours;
      theirs = new Wire(redis.port());
    }

    void offer(String[] words) throws IOException {
      if (words[0].equalsIgnoreCase("hello") && inMulti) {
        return; // Redis would change protocols in the middle of EXEC's reply.
      }
      if (words[0].equalsIgnoreCase("dbsize")) {
        // Redis counts an expired key until something looks at it.
        askRedis(
            Stream.concat(Stream.of("EXISTS"), RandomCommands.KEYS.stream())
                .toArray(String[]::new));
      }
      Value reply = askRedis(words);
      errors += reply.type() == '-' ? 1 : 0;
      if (words[0].equalsIgnoreCase("exec") && reply.type() != '-') {
        transactions++;
        conflicts += reply.items() == null ? 1 : 0;
      }
    }

    /** Reads every key as every type, and leaves the connection as it was. */
    void compareEverything() throws IOException {
      for (String database : List.of("1", "0")) {
        askRedis(new String[] {"SELECT", database});
        for (String key : RandomCommands.KEYS) {
          for (String read : READS) {
            askRedis(
                Stream.of(read.split(" ", -1))
                    .map(word -> word.equals("k") ? key : word)
                    .toArray(String[]::new));
          }
        }
        askRedis(new String[] {"DBSIZE"});
        compare();
      }
    }

    private Value askRedis(String[] words) throws IOException {
      String name = words[0].toLowerCase(Locale.ROOT);
      if (password && words.length > ClientLimits.ARGUMENTS_BEFORE_AUTH) {
        askRedis(new String[] {"AUTH", PASSWORD}); // Or it might close the connection.
      }
      Value expected = theirs.call(words);
      pipeline.add(new Exchange(List.of(words), List.copyOf(queued), expected));
      if (expected.toString().equals("+QUEUED")) {
        queued.add(name);
      } else if (name.equals("exec") || (expected.type() == '+' && !name.equals("multi"))) {
        queued.clear();
        inMulti = false;
      } else if (expected.type() == '+') {
        inMulti = true;
      }
      return expected;
    }

    /** Sends ours, all at once, what Redis has been asked. */
    void compare() throws IOException {
      ours.send(
          pipeline.stream()
              .map(asked -> Wire.encode(asked.words.toArray(String[]::new)))
              .collect(Collectors.joining()));
      for (Exchange asked : pipeline) {
        history.addFirst(hashCode() + " " + brief(asked.words) + " " + brief(asked.expected));
        if (history.size() > 30) {
          history.removeLast();
        }
        String name = asked.words.get(0).toLowerCase(Locale.ROOT);
        Value actual = ours.read();
        assertThat(settle(name, asked.queued, actual, asked.expected))
            .as(
                () ->
                    "seed %s: %s for the first of\n%s"
                        .formatted(SEED, brief(actual), String.join("\n", history)))
            .isEqualTo(settle(name, asked.queued, asked.expected, asked.expected));
      }
      pipeline.clear();
    }

    @Override
    public void close() throws IOException {
      theirs.close();
    }
  }

  private static String brief(Object value) {
    String text = value.toString();
    return text.length() > 200 ? text.substring(0, 200) + "..." : text;
  }

  /** Takes out what may differ: orders that Redis leaves open, random picks, ids and timing. */
  private static Value settle(String name, List<String> queued, Value reply, Value model) {
    if (reply.type() == '-') {
      // Where Redis quotes bytes that are not UTF-8, we put U+FFFD.
      return new Value('-', new String(reply.text().getBytes(ISO_8859_1), UTF_8), null);
    }
    if (name.matches("p?(ttl|expiretime)") && reply.type() == ':' && model.type() == ':') {
      long unit = name.startsWith("p") ? 1000 : 1;
      // The generator's absolute times lie beyond this one, and must come back exactly.
      boolean absolute = name.endsWith("time") && model.number() > 80_000_000_000L * unit;
      boolean fromNow = model.number() > 0 && !absolute;
      return fromNow && Math.abs(reply.number() - model.number()) < 200 * unit ? model : reply;
    }
    if (name.matches("randomkey|.rand(field|member)")) {
      return shape(reply);
    }
    if (reply.items() == null || model.items() == null || reply.items().isEmpty()) {
      return reply;
    }
    List<Value> items = new ArrayList<>(reply.items());
    switch (name) {
      case "keys", "hkeys", "hvals", "smembers", "spop", "sunion", "sinter", "sdiff" ->
          items.sort(Comparator.comparing(Value::text));
      case "hgetall" -> sortPairs(items);
      case "scan", "sscan" ->
          items.set(1, settle("keys", queued, items.get(1), model.items().get(1)));
      case "hscan", "zscan" ->
          items.set(1, settle("hgetall", queued, items.get(1), model.items().get(1)));
      case "hello" -> List.of(3, 7).forEach(i -> items.set(i, model.items().get(i)));
      case "exec" -> {
        for (int i = 0; i < Math.min(items.size(), model.items().size()); i++) {
          items.set(i, settle(queued.get(i), queued, items.get(i), model.items().get(i)));
        }
      }
      default -> {}
    }
    return new Value(reply.type(), "", items);
  }

  /** What is left of a random pick without what was picked. */
  private static Value shape(Value reply) {
    if (reply.items() != null) {
      return new Value(reply.type(), "", reply.items().stream().map(Differential::shape).toList());
    }
    return reply.type() == '+' || reply.text().equals("nil")
        ? reply
        : new Value(reply.type(), "", null);
  }

  private static void sortPairs(List<Value> items) {
    var pairs = new TreeMap<String, List<Value>>();
    for (int i = 0; i + 1 < items.size(); i += 2) {
      pairs
          .computeIfAbsent(items.get(i).text(), name -> new ArrayList<>())
          .addAll(items.subList(i, i + 2));
    }
    items.clear();
    pairs.values().forEach(items::addAll);
  }
}
