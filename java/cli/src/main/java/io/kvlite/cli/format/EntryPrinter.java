package io.kvlite.cli.format;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Prints a scan's entries, a line each. */
public interface EntryPrinter<K, V> {
  /** Prints an entry, or its key alone if there is no value. */
  void print(K key, @Nullable V value) throws IOException;

  /** Passes on what it has kept back. */
  default void finish() throws IOException {}

  /** The key, a tab and the value, with escapes unless they are in hexadecimal. */
  static <K, V> EntryPrinter<K, V> tabbed(
      OutputStream out, TextSchema<K, V> schema, Notation notation) {
    Notation printed = notation == Notation.HEX ? Notation.HEX : Notation.ESCAPED;
    return (key, value) -> {
      out.write(schema.keys().format(key, printed));
      if (value != null) {
        out.write('\t');
        out.write(schema.values().format(value, printed));
      }
      out.write('\n');
    };
  }

  /** A JSON object with the members {@code key} and {@code value}. */
  static <K, V> EntryPrinter<K, V> jsonLines(
      OutputStream out, TextSchema<K, V> schema, Notation notation) throws IOException {
    JsonGenerator json = SafeJson.generator(out);
    return new EntryPrinter<>() {
      @Override
      public void print(K key, @Nullable V value) throws IOException {
        json.writeStartObject();
        SafeJson.write(json, DumpFormat.KEY, schema.keys(), key, notation);
        if (value != null) {
          SafeJson.write(json, DumpFormat.VALUE, schema.values(), value, notation);
        }
        SafeJson.endLine(json);
      }

      @Override
      public void finish() throws IOException {
        json.flush();
      }
    };
  }
}
