package io.kvlite.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardOutput;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.SafeJson;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.DB;
import io.kvlite.db.Description;
import io.kvlite.db.Stats;
import io.kvlite.db.TableDescription;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "stats", description = "Print a database's codecs, counts of keys and sizes.")
public final class StatsCommand implements Subcommand {
  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Mixin DatabaseOptions database = new DatabaseOptions();

  @Override
  public int run(StandardStreams streams) throws IOException {
    Map<String, Object> facts;
    List<Map<String, Object>> tables;
    ProgressLine progress = new ProgressLine(streams, "counting");
    try (progress;
        DB<?, ?> db = database.read(database.schema())) {
      facts = factsOf(db);
      tables = db.tables().stream().map(table -> factsOf(table, db)).toList();
    }
    if (json) {
      printJson(facts, tables, streams.out());
    } else {
      print(facts, "", streams.out());
      for (Map<String, Object> table : tables) {
        streams.out().line("table " + Escapes.forMessage(table.remove("name") + ":"));
        print(table, "  ", streams.out());
      }
    }
    return ExitStatus.SUCCESS;
  }

  private Map<String, Object> factsOf(DB<?, ?> db) {
    Description description = database.describe();
    Stats stats = db.stats();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("format", description.kvsqlite() ? "KVSQLite" : "kvlite");
    facts.put("key codec", description.keyCodec());
    facts.put("value codec", description.valueCodec());
    facts.put("encrypted", description.encrypted());
    facts.put("checksums", description.checksums());
    facts.put("page checksums", description.pageChecksums());
    facts.put("keys", db.count());
    facts.put("data bytes", stats.dataBytes());
    facts.put("free bytes", stats.freeBytes());
    facts.put("WAL bytes", stats.walBytes());
    return facts;
  }

  private static Map<String, Object> factsOf(TableDescription table, DB<?, ?> db) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("name", table.name());
    facts.put("key codec", table.keyCodec());
    facts.put("value codec", table.valueCodec());
    facts.put("keys", TextSchema.of(table).tableOf(db, table.name()).count());
    return facts;
  }

  private static void print(Map<String, Object> facts, String indent, StandardOutput out) {
    facts.forEach(
        (name, fact) -> {
          String text = fact instanceof Boolean yes ? (yes ? "yes" : "no") : fact.toString();
          out.line(indent + name + ": " + Escapes.forMessage(text));
        });
  }

  private static void printJson(
      Map<String, Object> facts, List<Map<String, Object>> tables, StandardOutput out)
      throws IOException {
    JsonGenerator json = SafeJson.generator(out);
    json.writeStartObject();
    writeMembers(facts, json);
    json.writeArrayFieldStart("tables");
    for (Map<String, Object> table : tables) {
      json.writeStartObject();
      writeMembers(table, json);
      json.writeEndObject();
    }
    json.writeEndArray();
    SafeJson.endLine(json);
    json.flush();
  }

  private static void writeMembers(Map<String, Object> facts, JsonGenerator json)
      throws IOException {
    for (Map.Entry<String, Object> fact : facts.entrySet()) {
      String name = fact.getKey().toLowerCase(Locale.ROOT).replace(' ', '_');
      json.writeObjectField(name, fact.getValue());
    }
  }
}
