package io.kvlite.cli.format;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.Escapes;
import io.kvlite.db.DB;
import io.kvlite.db.Range;
import io.kvlite.db.Table;
import io.kvlite.db.TableDescription;
import java.util.function.Supplier;

/** The codecs of a table's keys and values. */
public record TextSchema<K, V>(TextCodec<K> keys, TextCodec<V> values) {
  public static final TextSchema<String, String> STRINGS =
      new TextSchema<>(TextCodec.STRING, TextCodec.STRING);

  /** The one for the names that a database records. */
  public static TextSchema<?, ?> named(String keyCodec, String valueCodec) {
    TextCodec<?> keys = TextCodec.named(keyCodec);
    TextCodec<?> values = TextCodec.named(valueCodec);
    return new TextSchema<>(keys, values);
  }

  public static TextSchema<?, ?> of(TableDescription table) {
    return named(table.keyCodec(), table.valueCodec());
  }

  /** Opens a named table with these codecs, or creates it. */
  public Table<K, V> tableOf(DB<?, ?> db, String name) {
    return db.table(name, keys.codec(), values.codec());
  }

  /** A key from the command line. */
  public K key(String argument, Notation notation) {
    return parse("key", argument, () -> keys.key(argument, notation));
  }

  /** One end of a range, from the command line. */
  public K bound(String argument, Notation notation) {
    return parse("key", argument, () -> keys.bound(argument, notation));
  }

  /** The keys that begin with a text from the command line, or with a record's components. */
  public Range<K> prefix(String argument, Notation notation) {
    if (keys.isNumber()) {
      throw CommandFailure.usage(
          "numeric keys have no prefixes; scan them with --from and --before");
    }
    return Range.prefix(bound(argument, notation));
  }

  /** A value from the command line. */
  public V value(String argument, Notation notation) {
    return parse("value", argument, () -> values.value(argument, notation));
  }

  private static <T> T parse(String what, String argument, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage(
          "the " + what + " " + Escapes.quote(argument) + " " + e.getMessage());
    }
  }
}
