package io.kvlite.cli.format;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.Escapes;

/** The codecs of a database's keys and values. */
public record TextSchema<K, V>(TextCodec<K> keys, TextCodec<V> values) {
  public static final TextSchema<String, String> STRINGS =
      new TextSchema<>(TextCodec.STRING, TextCodec.STRING);

  /** A key from the command line. */
  public K key(String argument, Notation notation) {
    try {
      return keys.key(keys.bytes(argument, notation));
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage("the key " + Escapes.quote(argument) + " " + e.getMessage());
    }
  }

  /** A value from the command line. */
  public V value(String argument, Notation notation) {
    try {
      return values.value(values.bytes(argument, notation));
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage("the value " + Escapes.quote(argument) + " " + e.getMessage());
    }
  }
}
