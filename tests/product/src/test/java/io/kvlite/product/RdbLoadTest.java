package io.kvlite.product;

import static io.kvlite.cli.InProcess.kvlite;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cli.Main;
import io.kvlite.db.DB;
import io.kvlite.db.EncryptionKey;
import io.kvlite.db.Options;
import io.kvlite.server.RealRedis;
import io.kvlite.server.RedisServer;
import io.kvlite.server.Wire;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Snapshots that real servers wrote are loaded, served, and compared with what Redis holds. */
class RdbLoadTest {
  private static final Path CORPUS = Fuzz.corpus("rdb");
  private static final String STREAM_LEFT_OUT = "kvlite: left out streams: \"events\"\n";

  @TempDir Path dir;

  private Path db;
  private RealRedis process;
  private Wire redis;

  @BeforeEach
  void startRedis() throws IOException {
    db = dir.resolve("db");
    process = RealRedis.start(dir, "--databases", "32", "--enable-debug-command", "yes");
    redis = new Wire(process.port());
  }

  @AfterEach
  void stopRedis() throws IOException {
    if (process != null) {
      process.close();
      redis.close();
    }
  }

  private void feed(String commands) throws Exception {
    var cli = new ProcessBuilder("redis-cli", "-h", Served.HOST, "-p", "" + process.port());
    try (Child child = Child.start(cli.redirectInput(CORPUS.resolve(commands).toFile()))) {
      assertThat(child.finish().out()).isNotEmpty().doesNotContain("ERR");
    }
  }

  private void lua(String script) throws IOException {
    assertThat(redis.call("EVAL", script, "0")).hasToString("$nil");
  }

  private Path save() throws IOException {
    assertThat(redis.ask("SAVE")).isEqualTo("+OK");
    return dir.resolve("dump.rdb");
  }

  private Path write(byte[] bytes) throws IOException {
    return Files.write(dir.resolve("input"), bytes);
  }

  /** Each key's type, expiry and elements, in the first sixteen databases. */
  private static Map<String, String> contents(Wire server) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (int database = 15; database >= 0; database--) {
      server.ask("SELECT " + database);
      for (Wire.Value key : server.call("KEYS", "*").items()) {
        String type = server.call("TYPE", key.text()).text();
        String expiry = server.call("PEXPIRETIME", key.text()).text();
        contents.put(
            database + " " + key.text(),
            type + " " + expiry + " " + elements(server, type, key.text()));
      }
    }
    return contents;
  }

  private static List<String> elements(Wire server, String type, String key) throws IOException {
    if (type.equals("string")) {
      return List.of(server.call("GET", key).text());
    }
    Wire.Value reply =
        switch (type) {
          case "list" -> server.call("LRANGE", key, "0", "-1");
          case "set" -> server.call("SMEMBERS", key);
          case "hash" -> server.call("HGETALL", key);
          default -> server.call("ZRANGE", key, "0", "-1", "WITHSCORES");
        };
    List<String> elements = new ArrayList<>();
    for (var items = reply.items().iterator(); items.hasNext(); ) {
      String first = items.next().text();
      boolean paired = type.equals("hash") || type.equals("zset");
      elements.add(paired ? first + "=" + items.next().text() : first);
    }
    if (type.equals("set") || type.equals("hash")) {
      elements.sort(null);
    }
    return elements;
  }

  private Map<String, String> served(Options options) throws IOException {
    try (var server = RedisServer.builder(db).options(options).start();
        var wire = new Wire(server.address().getPort())) {
      return contents(wire);
    }
  }

  private Map<String, String> served() throws IOException {
    return served(Options.defaults());
  }

  private void assertRefused(byte[] file, String why) throws IOException {
    Child.Result result = kvlite("load", db, write(file));
    assertThat(result.err()).containsPattern(why).endsWith("(nothing was loaded)\n");
    assertThat(result.exit()).isEqualTo(3);
    assertThat(db).doesNotExist();
  }

  @Test
  void everyEncodingOfRedis7ArrivesAndASecondLoadReplacesIt() throws Exception {
    redis.ask("DEBUG QUICKLIST-PACKED-THRESHOLD 10000"); // So one element has a node of its own.
    feed("held.txt");
    Map<String, String> expected = contents(redis);
    String loaded = "kvlite: loaded " + expected.size() + " keys\n";
    assertThat(kvlite("load", db, save())).isEqualTo(new Child.Result(0, "", loaded));
    assertThat(served()).hasSizeGreaterThan(20).isEqualTo(expected);

    redis.ask("DEL text list:short", "SADD text x", "SET list:short y", "PERSIST list:many");
    redis.ask("LPOP list:many 5", "HDEL hash:small a");
    assertThat(kvlite("load", db, save()).err())
        .isEqualTo(
            "kvlite: replaced " + expected.size() + " keys that already had a value\n" + loaded);
    assertThat(served()).isEqualTo(contents(redis));
  }

  @ParameterizedTest
  @ValueSource(strings = {"redis-6.2.rdb", "valkey-8.1.rdb", "redis-8.0.rdb"})
  void otherVersionsGiveTheSameKeysAndTheirStreamIsNamed(String file) throws Exception {
    feed("held.txt");
    Child.Result result = kvlite("load", db, CORPUS.resolve(file));
    assertThat(result.err()).startsWith(STREAM_LEFT_OUT).hasLineCount(2);
    assertThat(result.exit()).isOne();
    assertThat(served()).isEqualTo(contents(redis));
  }

  @Test
  void fieldsKeepTheirValuesButNotTheirExpiriesAndAModulesKeyIsNamed() throws Exception {
    assertThat(kvlite("load", db, CORPUS.resolve("redis-8.0-newer.rdb")).err())
        .contains("keys of the module type vectorset: \"vectors\"")
        .contains(
            "the expiries of single fields, which now stay, in hashes: \"packed\", \"large\"");
    assertThat(served())
        .isEqualTo(
            Map.of(
                "0 plain", "string -1 [1]",
                "0 packed", "hash -1 [later=2, stays=1]",
                "0 large", "hash -1 [later=" + "v".repeat(70) + ", stays=1]"));
  }

  /** These bytes follow the format's description, and come from no server. */
  @Test
  void valkey9HasItsOwnHeaderAndItsOwnExpiringFields() throws Exception {
    String never = "\377".repeat(8);
    String past = "\1" + "\0".repeat(7);
    String file =
        "VALKEY080\376\0"
            + ("\26\1h\2" + "\1a\1b" + never + "\1c\1d" + past)
            + ("\26\4gone\1" + "\1c\1d" + past)
            + ("\377" + "\0".repeat(8));
    Child.Result result = kvlite("load", db, write(file.getBytes(ISO_8859_1)));
    assertThat(result.err()).contains("has no checksum", "passed over 1 key that had expired");
    assertThat(served()).isEqualTo(Map.of("0 h", "hash -1 [a=b]"));
  }

  @Test
  void whatCannotBeHeldIsNamedAndTheRestIsLoaded() throws Exception {
    feed("streams.txt");
    redis.call(
        "FUNCTION", "LOAD", "#!lua name=tools\nredis.register_function('f', function() end)");
    redis.ask("SET kept 1", "SET " + "k".repeat(100_000) + " 1");
    redis.ask("DEBUG SET-ACTIVE-EXPIRE 0", "SET expired 1 PX 1", "SELECT 16");
    lua("for i = 1, 25 do redis.call('SET', 'far' .. i, 1) end");
    Path file = save();

    Child.Result trial = kvlite("load", db, file, "--dry-run");
    assertThat(trial.err()).contains(STREAM_LEFT_OUT, "would load");
    assertThat(db).doesNotExist();

    Child.Result result = kvlite("load", db, file);
    assertThat(result.exit()).isOne().isEqualTo(trial.exit());
    assertThat(result.err())
        .contains(STREAM_LEFT_OUT, "libraries of functions: \"tools\"")
        .containsPattern("keys that got \".*key.*\": \"kkk")
        .containsPattern("from 16 on: \"far\\d+\" in database 16, .* and 5 others")
        .endsWith("loaded 1 key, which is not all of the snapshot\n");
    assertThat(served()).containsOnlyKeys("0 kept");
  }

  @Test
  void aKeyThatIsRefusedKeepsItsEarlierValue() throws Exception {
    kvlite("put", db, "text", "earlier");
    redis.ask("SET text \377 EX 1000", "SET other fine");
    assertThat(kvlite("load", db, save()).err()).containsPattern("UTF-8.*: \"text\"");
    assertThat(served())
        .isEqualTo(Map.of("0 text", "string -1 [earlier]", "0 other", "string -1 [fine]"));
  }

  @Test
  void aPackOfMoreEntriesThanItsHeaderCanCountIsWhole() throws Exception {
    // Redis searches the pack for each field that it adds, and would take long to make this one.
    int fields = 33_000;
    var pack = new StringBuilder("\0\0\0\0\377\377");
    for (int i = 0; i < fields; i++) {
      pack.append("\202").append((char) (i >> 8)).append((char) (i & 255)).append("\3\1\1");
    }
    pack.append('\377');
    String length = new String(ByteBuffer.allocate(4).putInt(pack.length()).array(), ISO_8859_1);
    String file = "REDIS0010\376\0\20\1h\200" + length + pack + "\377" + "\0".repeat(8);
    assertThat(kvlite("load", db, write(file.getBytes(ISO_8859_1))).exit()).isZero();
    try (var server = RedisServer.builder(db).start();
        var wire = new Wire(server.address().getPort())) {
      assertThat(wire.ask("HLEN h")).isEqualTo(":" + fields);
    }
  }

  @Test
  void aDamagedOrShortFileLoadsNothing() throws Exception {
    byte[] whole = Files.readAllBytes(CORPUS.resolve("redis-6.2.rdb"));
    var random = new Random(Long.getLong("kvlite.seed", 1));
    for (int i = 0; i < Integer.getInteger("kvlite.damages", 30); i++) {
      byte[] flipped = whole.clone();
      flipped[random.nextInt(10, whole.length)] ^= (byte) (1 << random.nextInt(8));
      assertRefused(flipped, "at byte \\d+, .*(damaged|cut short)");
      assertRefused(Arrays.copyOf(whole, random.nextInt(10, whole.length)), "cut short");
    }
    String text = new String(whole, ISO_8859_1);
    assertRefused(text.substring(0, whole.length - 1).getBytes(ISO_8859_1), "cut short");
    assertRefused((text + text).getBytes(ISO_8859_1), "goes on past its end");
    assertRefused((text + Wire.encode("SET", "a", "1")).getBytes(ISO_8859_1), "append-only");
    assertRefused(text.replace("REDIS0009", "REDIS0013").getBytes(ISO_8859_1), "format 13");
    assertRefused("REDIS0009\376\0\0\1k\200\177\377\377\377".getBytes(ISO_8859_1), "claims");
  }

  @Test
  void aCompressedFileLoadsIntoAnEncryptedDatabaseAndTakesNoOptionOfRows() throws Exception {
    redis.ask("SET a 1", "RPUSH b 1 2");
    Path file = dir.resolve("backup.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      Files.copy(save(), out);
    }
    Child.Result misused = kvlite("load", db, file, "--ttl", "1h");
    assertThat(misused.err()).contains("takes no --ttl");
    assertThat(misused.exit()).isEqualTo(2);

    String key = "ab".repeat(32);
    assertThat(kvlite("load", db, file, "--raw-key", "val:" + key).exit()).isZero();
    assertThat(DB.describe(db).encrypted()).isTrue();
    var raw = EncryptionKey.of(HexFormat.of().parseHex(key));
    assertThat(served(Options.defaults().encryptionKey(raw))).isEqualTo(contents(redis));
  }

  @Test
  void collectionsLargerThanTheHeapComeThroughAPipeFromRedisCli() throws Exception {
    redis.ask("CONFIG SET repl-diskless-sync-delay 0");
    lua(
        """
        for i = 1, 4000 do
          local element = i .. string.rep('x', 8000)
          redis.call('HSET', 'hash', i, element)
          redis.call('RPUSH', 'list', element)
        end
        """);
    List<String> load = Child.java(List.of("-Xmx24m"), Main.class, "load", db, "-");
    String fetch = "redis-cli -h " + Served.HOST + " -p " + process.port() + " --rdb - 2>/dev/null";
    assertThat(Child.run(Needs.concat(List.of("sh", "-c", fetch + " | \"$@\"", "sh"), load)))
        .isEqualTo(new Child.Result(0, "", "kvlite: loaded 2 keys\n"));
    try (var server = RedisServer.builder(db).start();
        var wire = new Wire(server.address().getPort())) {
      for (String read :
          List.of("DBSIZE", "HLEN hash", "LLEN list", "HGET hash 77", "LINDEX list 3333")) {
        assertThat(wire.ask(read)).isEqualTo(redis.ask(read));
      }
    }
  }
}
