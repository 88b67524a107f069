package io.kvlite.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Expiry;
import io.kvlite.db.Options;
import io.kvlite.db.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TablesTest extends CommandFixture {
  enum State {
    OPEN,
    PAID
  }

  record OrderKey(String customer, long number, State state) {}

  private static final Codec<OrderKey> ORDERS = Codec.ofRecord(OrderKey.class);
  private static final UUID ID = new UUID(1, -2);
  private static final Instant LATER = Instant.parse("2999-01-31T12:00:00.123Z");
  private static final String ODD_NAME = "a \"b\"\t'c';";

  private static DB<String, String> open(Path path, Options options) {
    return DB.open(options, path, Codec.STRING, Codec.STRING);
  }

  private void fill(Options options) {
    try (DB<String, String> filled = open(db, options)) {
      filled.put("a", "default");
      Table<OrderKey, String> orders = filled.table("orders", ORDERS, Codec.STRING);
      orders.put(new OrderKey("ann", 10, State.OPEN), "ink");
      orders.put(new OrderKey("ann", 9, State.PAID), "pen", Expiry.at(LATER));
      orders.put(new OrderKey("anna, \"B\"\0", -1, State.OPEN), "pad");
      filled.table("seen", Codec.UUIDS, Codec.INSTANT).put(ID, LATER);
      filled.table(ODD_NAME, Codec.BYTES, Codec.BYTES).put(new byte[] {0, -1}, new byte[] {-2});
      filled.table("empty", Codec.LONG, Codec.DOUBLE);
    }
  }

  @Test
  void everyCommandWithKeysTakesATable() {
    ok("put", db, "7", "1.5", "--table", "t", "--key-codec", "int", "--value-codec", "double");
    ok("put", db, "7", "own");
    stdin = "8,2\n10,3".getBytes(UTF_8);
    ok("load", db, "-", "-t", "t");
    ok("del", db, "8", "-t", "t");
    ok("expire", db, "10", LATER, "-t", "t");

    assertThat(ok("get", db, "7", "-t", "t")).isEqualTo("1.5\n");
    assertThat(ok("ttl", db, "10", "--at", "-t", "t")).isEqualTo(LATER + "\n");
    assertThat(ok("scan", db, "-t", "t")).isEqualTo("7\t1.5\n10\t3.0\n");
    assertThat(ok("scan", db)).isEqualTo("7\town\n");
    assertThat(fails(3, "put", db, "a", "1", "-t", "t", "--key-codec", "string")).contains("int");
  }

  @Test
  void onlyPutAndLoadCreateATable() {
    assertThat(fails(3, "put", db, "a", "1", "-t", "sqlite_x")).contains("sqlite_");
    stdin = "a,1".getBytes(UTF_8);
    assertThat(fails(3, "load", db, "-", "-t", "sqlite_x")).contains("sqlite_");
    assertThat(db).doesNotExist();

    ok("put", db, "a", "1");
    for (String command : List.of("get", "del", "ttl")) {
      assertThat(fails(3, command, db, "a", "-t", "t")).contains("there is no table \"t\"");
    }
    fails(3, "tables", db, "--drop", "t");
    assertThat(ok("tables", db)).isEmpty();
  }

  @Test
  void tablesAreListedCountedCheckedAndDropped() {
    fill(Options.defaults());
    assertThat(ok("tables", db).lines())
        .hasSize(4)
        .contains("a \"b\"\\t'c';\tbytes\tbytes", "orders\t" + ORDERS.name() + "\tstring");
    assertThat(ok("stats", db)).contains("keys: 1\n", "table orders:\n", "  keys: 3\n");
    assertThat(ok("stats", db, "--json"))
        .startsWith("{\"format\":\"kvlite\",\"key_codec\":\"string\",")
        .contains("\"encrypted\":false,", "\"keys\":1,")
        .contains(
            "{\"name\":\"empty\",\"key_codec\":\"long\",\"value_codec\":\"double\",\"keys\":0}");
    assertThat(ok("check", db)).isEqualTo("ok\n");
    ok("backup", db, dir.resolve("copy"));
    assertThat(ok("dump", dir.resolve("copy"))).isEqualTo(ok("dump", db));

    ok("tables", db, "--drop", "orders");
    assertThat(ok("tables", db)).hasLineCount(3).doesNotContain("orders");
  }

  @Test
  void keysWithPartsAreReadableAndCanBeTypedBack() {
    fill(Options.defaults());
    assertThat(ok("scan", db, "-t", "seen")).isEqualTo(ID + "\t" + LATER + "\n");
    assertThat(ok("get", db, ID, "-t", "seen")).isEqualTo(LATER + "\n");
    assertThat(ok("scan", db, "-t", "orders", "--prefix", "ann"))
        .isEqualTo("ann,9,PAID\tpen\nann,10,OPEN\tink\n");
    assertThat(ok("scan", db, "-t", "orders", "--from", "ann,10", "--count")).isEqualTo("2\n");
    for (String line : ok("scan", db, "-t", "orders").lines().toList()) {
      String[] entry = line.split("\t", 2);
      assertThat(ok("get", db, "-e", entry[0], "-t", "orders")).isEqualTo(entry[1] + "\n");
    }
    assertThat(fails(2, "get", db, "ann,x,OPEN", "-t", "orders")).contains("number");
    assertThat(fails(2, "put", db, "ann", "v", "-t", "orders")).contains("fewer components");

    ok("put", db, "bob,1,PAID", "cap", "-t", "orders");
    ok("del", db, "--prefix", "ann", "-t", "orders");
    try (DB<String, String> opened = open(db, Options.defaults())) {
      assertThat(opened.table("orders", ORDERS, Codec.STRING).asMap())
          .hasSize(2)
          .containsEntry(new OrderKey("bob", 1, State.PAID), "cap");
    }
  }

  @Test
  void aDumpCarriesTablesAndOptions() {
    fill(Options.defaults().checksums(true));
    Path copy = dir.resolve("copy");
    String dump = ok("dump", db);
    stdin = dump.getBytes(UTF_8);
    ok("load", copy, "-");

    assertThat(ok("dump", copy)).isEqualTo(dump);
    assertThat(DB.describe(copy).checksums()).isTrue();
    try (DB<String, String> opened = open(copy, Options.defaults())) {
      assertThat(opened.tables()).hasSize(4).isEqualTo(DB.describe(db).tables());
      Table<OrderKey, String> orders = opened.table("orders", ORDERS, Codec.STRING);
      assertThat(orders.expiresAt(new OrderKey("ann", 9, State.PAID))).contains(LATER);
      assertThat(opened.table(ODD_NAME, Codec.BYTES, Codec.BYTES).get(new byte[] {0, -1}))
          .contains(new byte[] {-2});
    }
    assertThat(fails(2, "load", copy, "-", "-t", "t")).contains("tables of its own");
  }

  @Test
  void oneTableMovesThroughADump() {
    fill(Options.defaults());
    stdin = ok("dump", db, "-t", "orders").getBytes(UTF_8);
    ok("load", db, "-", "-t", "archive");
    assertThat(ok("scan", db, "-t", "archive")).isEqualTo(ok("scan", db, "-t", "orders"));
  }

  @Test
  void aDumpThatIsCutShortLeavesNothingEvenFromAPipe() throws IOException {
    String codecs = "\"key_codec\":\"string\",\"value_codec\":\"string\"";
    String rows =
        IntStream.range(0, 12_000)
            .mapToObj("{\"key\":\"%s\",\"value\":\"new\"}\n"::formatted)
            .collect(joining());
    stdin =
        "{\"kvlite_dump\":2,%s,\"encrypted\":false}\n%s{\"table\":\"t\",%1$s}\n%2$s"
            .formatted(codecs, rows)
            .getBytes(UTF_8);
    assertThat(fails(3, "load", dir.resolve("a/b"), "-")).contains("nothing was loaded");
    assertThat(dir).isEmptyDirectory();
    fails(3, "load", Files.createDirectory(db), "-");
    assertThat(db).isEmptyDirectory();

    ok("put", db, "1", "old");
    String before = ok("dump", db);
    assertThat(fails(3, "load", db, "-")).contains("cut short", "nothing was loaded");
    assertThat(ok("dump", db)).isEqualTo(before);
  }

  @Test
  void theNamedDatabasesOfLmdbBecomeTables() {
    String section = "VERSION=3\nformat=print\ndatabase=%s\nHEADER=END\n k\n %1$s\nDATA=END\n";
    stdin = (section.formatted("one") + section.formatted("two")).getBytes(UTF_8);
    assertThat(fails(3, "load", db, "-", "-t", "t")).contains("a second database");
    ok("load", db, "-");
    assertThat(ok("get", db, "k", "-t", "one") + ok("get", db, "k", "-t", "two"))
        .isEqualTo("one\ntwo\n");
  }
}
