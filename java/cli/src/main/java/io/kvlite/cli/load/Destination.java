package io.kvlite.cli.load;

import static java.util.Objects.requireNonNull;

import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.format.Notation;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.BulkLoad;
import io.kvlite.db.Expiry;
import io.kvlite.db.Table;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A table that rows are loaded into. The reading thread parses for it, and the writer opens it. */
final class Destination<K, V> {
  /** An entry on its way to the writer. */
  record PendingPut<K, V>(Destination<K, V> to, long line, K key, V value, Expiry expiry) {
    /**
     * Puts it, and returns whether that replaces a value.
     *
     * @param isFirst whether it is certain that no earlier entry of the input has this key
     */
    boolean apply(boolean isFirst) {
      BulkLoad<K, V> load = requireNonNull(to.load);
      boolean replaces = !(isFirst && to.wasEmpty) && load.contains(key);
      load.put(key, value, expiry);
      return replaces;
    }
  }

  /** Null for the database's default table. */
  final @Nullable String name;

  final TextSchema<K, V> schema;

  private @Nullable BulkLoad<K, V> load;
  private boolean wasEmpty;

  Destination(@Nullable String name, TextSchema<K, V> schema) {
    this.name = name;
    this.schema = schema;
  }

  PendingPut<K, V> parse(long line, String key, String value, Notation notation, Expiry expiry) {
    K parsedKey;
    try {
      parsedKey = schema.keys().key(key, notation);
    } catch (IllegalArgumentException e) {
      throw refusal(line, EntrySink.KEY, key, e);
    }
    try {
      return new PendingPut<>(
          this, line, parsedKey, schema.values().value(value, notation), expiry);
    } catch (IllegalArgumentException e) {
      throw refusal(line, EntrySink.VALUE, value, e);
    }
  }

  PendingPut<K, V> parse(long line, byte[] key, byte[] value, Expiry expiry) {
    K parsedKey;
    try {
      parsedKey = schema.keys().key(key);
    } catch (IllegalArgumentException e) {
      throw refusal(line, EntrySink.KEY, start(key), e);
    }
    try {
      return new PendingPut<>(this, line, parsedKey, schema.values().value(value), expiry);
    } catch (IllegalArgumentException e) {
      throw refusal(line, EntrySink.VALUE, start(value), e);
    }
  }

  private static BadLine refusal(long line, String what, String text, Exception why) {
    return new BadLine(line, "the " + what + " " + Escapes.quote(text) + " " + why.getMessage());
  }

  private static String start(byte[] bytes) {
    return Escapes.forTerminal(Arrays.copyOf(bytes, Math.min(bytes.length, 256)));
  }

  /** Joins the bulk load that all the tables share. */
  void open(Table<K, V> table, BulkLoad<?, ?> shared) {
    load = shared.in(table);
    wasEmpty = table.first().isEmpty();
  }
}
