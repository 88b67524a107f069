package io.kvlite.cli.load;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.format.DumpFormat;
import io.kvlite.cli.format.TextSchema;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashSet;
import java.util.Set;

/** Reads a dump, in the {@link DumpFormat}. */
final class DumpSource implements EntrySource {
  /** Whether the database that was dumped had encrypted values. */
  final boolean encrypted;

  /** Whether each of its entries had a checksum. */
  final boolean checksums;

  private final JsonObjectParser objects;
  private final TextSchema<?, ?> schema;
  private final boolean hasTables;

  /** Reads the header. With {@code intoOneTable} the user has chosen a table for all entries. */
  DumpSource(JsonObjectParser objects, boolean intoOneTable) throws IOException {
    this.objects = objects;
    objects.next();
    String version = objects.take(DumpFormat.FORMAT);
    hasTables = version.equals(Integer.toString(DumpFormat.WITH_TABLES));
    if (!hasTables && !version.equals(Integer.toString(DumpFormat.WITHOUT_TABLES))) {
      throw objects.bad(
          "the dump has format %s, and this kvlite reads formats %s and %s"
              .formatted(
                  Escapes.quote(version), DumpFormat.WITHOUT_TABLES, DumpFormat.WITH_TABLES));
    }
    if (hasTables && intoOneTable) {
      throw CommandFailure.usage(
          "the dump has tables of its own; load it without --table, or dump one with --table");
    }
    schema =
        TextSchema.named(objects.take(DumpFormat.KEY_CODEC), objects.take(DumpFormat.VALUE_CODEC));
    encrypted = !objects.take(DumpFormat.ENCRYPTED).equals("false");
    checksums = has(DumpFormat.CHECKSUMS) && !objects.take(DumpFormat.CHECKSUMS).equals("false");
  }

  @Override
  public TextSchema<?, ?> schema() {
    return schema;
  }

  @Override
  public boolean isIndivisible() {
    return true;
  }

  @Override
  public void readInto(EntrySink sink) throws IOException {
    Set<String> tables = new HashSet<>();
    long entries = 0;
    while (objects.next()) {
      if (has(DumpFormat.ENTRIES)) {
        end(entries);
        return;
      }
      if (hasTables && has(DumpFormat.TABLE)) {
        String name = objects.take(DumpFormat.TABLE);
        if (!tables.add(name)) {
          throw objects.bad("the table " + Escapes.quote(name) + " comes twice");
        }
        sink.selectTable(
            name, objects.take(DumpFormat.KEY_CODEC), objects.take(DumpFormat.VALUE_CODEC));
      } else {
        byte[] key = objects.takeBytes(DumpFormat.KEY);
        byte[] value = objects.takeBytes(DumpFormat.VALUE);
        Instant expiry = has(DumpFormat.EXPIRES) ? expiry(objects.take(DumpFormat.EXPIRES)) : null;
        sink.add(objects.line(), key, value, expiry);
        entries++;
      }
      if (!objects.members().isEmpty()) {
        throw objects.bad(
            "a dump has no member " + Escapes.quote(objects.members().keySet().iterator().next()));
      }
    }
    throw objects.bad("the dump is cut short after this line: its count of entries is missing");
  }

  private boolean has(String member) {
    return objects.members().containsKey(member);
  }

  private void end(long entries) throws IOException {
    String stated = objects.take(DumpFormat.ENTRIES);
    if (!stated.equals(Long.toString(entries))) {
      throw objects.bad(
          "the dump counts %s entries, but has %s".formatted(Escapes.quote(stated), entries));
    }
    if (objects.next()) {
      throw objects.bad("more follows the end of the dump");
    }
  }

  private Instant expiry(String text) {
    try {
      return Instant.parse(text);
    } catch (DateTimeParseException e) {
      throw objects.bad(Escapes.quote(text) + " is not a time like 2030-01-31T12:00:00Z");
    }
  }
}
