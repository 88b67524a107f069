package io.kvlite.cli.format;

import com.fasterxml.jackson.core.JsonGenerator;
import io.kvlite.db.Cursor;
import io.kvlite.db.Description;
import io.kvlite.db.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Optional;
import java.util.function.LongConsumer;

/** Writes a dump: a header, the entries of each table in turn, and the count of all entries. */
public final class DumpWriter {
  private final JsonGenerator json;
  private final LongConsumer progress;
  private long entries;

  /**
   * Writes the header.
   *
   * @param first the codecs of the entries that come before any table's name
   * @param progress told how many entries have been written
   */
  public DumpWriter(
      OutputStream out,
      Description database,
      TextSchema<?, ?> first,
      boolean hasTables,
      LongConsumer progress)
      throws IOException {
    this.progress = progress;
    json = SafeJson.generator(out);
    json.writeStartObject();
    json.writeNumberField(
        DumpFormat.FORMAT, hasTables ? DumpFormat.WITH_TABLES : DumpFormat.WITHOUT_TABLES);
    writeCodecs(first);
    json.writeBooleanField(DumpFormat.ENCRYPTED, database.encrypted());
    if (database.checksums()) {
      json.writeBooleanField(DumpFormat.CHECKSUMS, true);
    }
    SafeJson.endLine(json);
  }

  /** Says that the entries which follow are those of a named table. */
  public void beginTable(String name, TextSchema<?, ?> schema) throws IOException {
    json.writeStartObject();
    json.writeStringField(DumpFormat.TABLE, name);
    writeCodecs(schema);
    SafeJson.endLine(json);
  }

  private void writeCodecs(TextSchema<?, ?> schema) throws IOException {
    json.writeStringField(DumpFormat.KEY_CODEC, schema.keys().codec().name());
    json.writeStringField(DumpFormat.VALUE_CODEC, schema.values().codec().name());
  }

  /** Writes all of a table's entries. */
  public <K, V> void addAll(Table<K, V> table, TextSchema<K, V> schema) throws IOException {
    try (Cursor<K, V> cursor = table.cursor()) {
      while (cursor.next()) {
        json.writeStartObject();
        SafeJson.write(json, DumpFormat.KEY, schema.keys(), cursor.key(), Notation.PLAIN);
        SafeJson.write(json, DumpFormat.VALUE, schema.values(), cursor.value(), Notation.PLAIN);
        Optional<Instant> expiry = cursor.expiresAt();
        if (expiry.isPresent()) {
          json.writeStringField(DumpFormat.EXPIRES, expiry.get().toString());
        }
        SafeJson.endLine(json);
        progress.accept(++entries);
      }
    }
  }

  /** Marks the dump as whole. */
  public void finish() throws IOException {
    json.writeStartObject();
    json.writeNumberField(DumpFormat.ENTRIES, entries);
    SafeJson.endLine(json);
    json.flush();
  }
}
