package io.kvlite.server.command;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.pubsub.KeyspaceNotifications;
import io.kvlite.server.stats.SlowLog;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What CONFIG reads and changes, under Redis's names. A change holds for this server until it
 * stops.
 */
final class ServerSettings {
  /**
   * One parameter.
   *
   * @param change checks a value, and returns what sets it. For a wrong one it throws {@link
   *     IllegalArgumentException}, with the reason.
   */
  record ConfigParameter(Supplier<Object> value, Function<String, Runnable> change) {}

  private static final Pattern SIZE = Pattern.compile("(\\d{1,18})(b|[kmg]b?)?");

  /** Redis's thresholds between its encodings, with their defaults. Here they are only kept. */
  private static final Map<String, Integer> THRESHOLDS =
      Map.of(
          "hash-max-listpack-entries", 512,
          "hash-max-listpack-value", 64,
          "list-max-listpack-size", -2,
          "list-compress-depth", 0,
          "set-max-intset-entries", 512,
          "zset-max-listpack-entries", 128,
          "zset-max-listpack-value", 64);

  private final SortedMap<String, ConfigParameter> byName = new TreeMap<>();
  private volatile long inboxLimit = 32 << 20;

  ServerSettings(ServerContext context) {
    addFixed(context);
    THRESHOLDS.forEach(this::addThreshold);
    SlowLog log = context.slowLog;
    integer("slowlog-log-slower-than", -1, log::thresholdMicros, log::setThresholdMicros);
    integer("slowlog-max-len", 0, log::capacity, log::setCapacity);
    long budget = context.memory.limit();
    size(
        "maxmemory-clients",
        context.memory::limit,
        bytes -> context.memory.setLimit(bytes == 0 ? budget : Math.min(bytes, budget)));
    byName.put(
        "client-output-buffer-limit",
        new ConfigParameter(() -> "pubsub " + inboxLimit + " 0 0", this::changeInboxLimit));
    byName.put(
        "notify-keyspace-events",
        new ConfigParameter(
            context.events::notifications,
            text -> {
              KeyspaceNotifications chosen = KeyspaceNotifications.parse(text);
              return () -> context.events.setNotifications(chosen);
            }));
  }

  /** In alphabetical order. */
  SortedMap<String, ConfigParameter> byName() {
    return Collections.unmodifiableSortedMap(byName);
  }

  /** How much may wait for a subscriber or a monitor. */
  long inboxLimit() {
    return inboxLimit == 0 ? Long.MAX_VALUE : inboxLimit;
  }

  private void addFixed(ServerContext context) {
    fixed("appendonly", "yes");
    fixed("appendfsync", context.backend().syncs() ? "always" : "no");
    fixed("save", "");
    fixed("databases", Keyspace.DATABASES);
    fixed("maxmemory", 0);
    fixed("maxmemory-policy", "noeviction");
    fixed("latency-monitor-threshold", 0);
    fixed("maxclients", context.params.maxConnections());
    fixed("timeout", context.params.receiveTimeout().toSeconds());
    fixed("proto-max-bulk-len", context.limits.request());
    fixed("bind", context.listener.address().getAddress().getHostAddress());
    fixed("port", context.listener.address().getPort());
  }

  /** It can be set to what it is, as programs do that make sure of {@code noeviction}. */
  private void fixed(String name, Object value) {
    Function<String, Runnable> change =
        text -> {
          if (!text.equalsIgnoreCase(value.toString())) {
            throw new IllegalArgumentException("can't set immutable config");
          }
          return () -> {};
        };
    byName.put(name, new ConfigParameter(() -> value, change));
  }

  private void addThreshold(String name, int initial) {
    var value = new AtomicLong(initial);
    // Before Redis 7, a listpack was a ziplist.
    for (String alias : List.of(name, name.replace("listpack", "ziplist"))) {
      if (name.endsWith("-value")) {
        size(alias, value::get, value::set);
      } else {
        integer(alias, initial < 0 ? Integer.MIN_VALUE : 0, value::get, value::set);
      }
    }
  }

  private void integer(String name, long least, LongSupplier get, LongConsumer set) {
    number(name, get, set, text -> parseInteger(text, least));
  }

  private void size(String name, LongSupplier get, LongConsumer set) {
    number(name, get, set, ServerSettings::parseSize);
  }

  private void number(
      String name, LongSupplier get, LongConsumer set, Function<String, Long> parse) {
    byName.put(name, new ConfigParameter(get::getAsLong, parse.andThen(n -> () -> set.accept(n))));
  }

  private static long parseInteger(String text, long least) {
    long number;
    try {
      number = Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("argument couldn't be parsed into an integer", e);
    }
    if (number < least) {
      throw new IllegalArgumentException(
          "argument must be between " + least + " and " + Long.MAX_VALUE + " inclusive");
    }
    return number;
  }

  /** As in Redis, 1k is 1000 bytes and 1kb is 1024. */
  private static long parseSize(String text) {
    Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw new IllegalArgumentException("argument must be a memory value");
    }
    String unit = size.group(2) == null ? "b" : size.group(2);
    long factor = (long) Math.pow(unit.length() == 2 ? 1024 : 1000, "bkmg".indexOf(unit.charAt(0)));
    return Math.min(Long.parseLong(size.group(1)), Long.MAX_VALUE / factor) * factor;
  }

  private Runnable changeInboxLimit(String text) {
    String[] words = text.strip().split(" +", -1);
    if (words.length != 4 || !words[0].equalsIgnoreCase("pubsub")) {
      throw new IllegalArgumentException("argument must be 'pubsub HARD SOFT SECONDS'");
    }
    long hard = parseSize(words[1]);
    parseSize(words[2]); // There is no soft limit, but a wrong one is still an error.
    parseInteger(words[3], 0);
    return () -> inboxLimit = hard;
  }
}
