package io.kvlite.cli.load;

import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.format.DumpFormat;
import io.kvlite.cli.format.Notation;
import io.kvlite.cli.format.TextCodec;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.cli.load.JsonObjectParser.JsonMember;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.Map;

/** Reads a dump, in the {@link DumpFormat}. */
final class DumpSource implements EntrySource {
  final TextSchema<?, ?> schema;

  /** Whether the database that was dumped had encrypted values. */
  final boolean encrypted;

  private final JsonObjectParser objects;

  /** Takes the header, which is the current object. */
  DumpSource(JsonObjectParser objects) {
    this.objects = objects;
    String version = objects.take(DumpFormat.FORMAT);
    if (!version.equals(Integer.toString(DumpFormat.VERSION))) {
      throw objects.bad(
          "the dump has format %s, and this kvlite reads format %s"
              .formatted(Escapes.quote(version), DumpFormat.VERSION));
    }
    TextCodec<?> keys = TextCodec.named(objects.take(DumpFormat.KEY_CODEC));
    TextCodec<?> values = TextCodec.named(objects.take(DumpFormat.VALUE_CODEC));
    schema = new TextSchema<>(keys, values);
    encrypted = !objects.take(DumpFormat.ENCRYPTED).equals("false");
  }

  @Override
  public void readInto(EntrySink sink) throws IOException {
    long entries = 0;
    while (objects.next()) {
      Map<String, JsonMember> members = objects.members();
      if (members.containsKey(DumpFormat.ENTRIES)) {
        end(entries);
        return;
      }
      byte[] key = bytes(DumpFormat.KEY);
      byte[] value = bytes(DumpFormat.VALUE);
      Instant expiry =
          members.containsKey(DumpFormat.EXPIRES) ? expiry(objects.take(DumpFormat.EXPIRES)) : null;
      if (!members.isEmpty()) {
        throw objects.bad(
            "a dump has no member " + Escapes.quote(members.keySet().iterator().next()));
      }
      sink.add(objects.line(), key, value, expiry);
      entries++;
    }
    throw objects.bad("the dump is cut short after this line: its count of entries is missing");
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

  private byte[] bytes(String name) {
    boolean binary = objects.members().containsKey(name + DumpFormat.BASE64);
    String text = objects.take(binary ? name + DumpFormat.BASE64 : name);
    try {
      return binary ? Base64.getDecoder().decode(text) : Notation.PLAIN.parse(text);
    } catch (IllegalArgumentException e) {
      throw objects.bad("the " + name + " " + (binary ? "is not Base64" : e.getMessage()));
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
