package io.kvlite.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.server.Wire.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sends random commands from two clients to a real Redis and to a server of ours, and compares the
 * replies. {@code -Dkvlite.seed} and {@code -Dkvlite.commands} give other and longer runs.
 */
public final class Differential {
  public static final String PASSWORD = "secret";

  private static final long SEED = Long.getLong("kvlite.seed", 1);

  /** A command that Redis has answered. {@code queued} names those that an EXEC would run. */
  private record Exchange(List<String> words, List<String> queued, Value expected) {}

  private final Path directory;
  private final boolean password;
  private final int depth;
  private final Deque<String> history = new ArrayDeque<>();
  private int errors;
  private int transactions;
  private int conflicts;

  /** Our server gets pipelines of up to {@code depth} commands. */
  public Differential(Path directory, boolean password, int depth) {
    this.directory = directory;
    this.password = password;
    this.depth = depth;
  }

  /** Takes two new connections to an empty database. */
  public void run(int usualCount, Wire one, Wire other) throws IOException {
    int count = Integer.getInteger("kvlite.commands", usualCount);
    var commands = new RandomCommands(2 * SEED + (password ? 1 : 0));
    var turns = new Random(SEED);
    try (var redis = RealRedis.start(directory, "--requirepass", password ? PASSWORD : "");
        var first = new Twins(one, redis);
        var second = new Twins(other, redis)) {
      for (int sent = 0; sent < count; ) {
        Twins client = turns.nextBoolean() ? first : second;
        for (int left = turns.nextInt(depth); left >= 0; left--, sent++) {
          client.offer(commands.next());
        }
        client.compare();
      }
    }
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

    private Value askRedis(String[] words) throws IOException {
      String name = words[0].toLowerCase(Locale.ROOT);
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
        history.add(hashCode() + " " + asked.words + " " + asked.expected);
        if (history.size() > 30) {
          history.remove();
        }
        String name = asked.words.get(0).toLowerCase(Locale.ROOT);
        assertThat(settle(name, asked.queued, ours.read(), asked.expected))
            .as(() -> "seed " + SEED + ", after\n" + String.join("\n", history))
            .isEqualTo(settle(name, asked.queued, asked.expected, asked.expected));
      }
      pipeline.clear();
    }

    @Override
    public void close() throws IOException {
      theirs.close();
    }
  }

  /** Takes out what may differ: the order of keys, client ids and the moment of execution. */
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
    if (reply.items() == null || model.items() == null || reply.items().isEmpty()) {
      return reply;
    }
    List<Value> items = new ArrayList<>(reply.items());
    switch (name) {
      case "keys" -> items.sort(Comparator.comparing(Value::text));
      case "scan" -> items.set(1, settle("keys", queued, items.get(1), model.items().get(1)));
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
}
