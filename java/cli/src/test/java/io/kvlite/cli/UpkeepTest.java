package io.kvlite.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cli.console.ProgressText;
import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that look after a database, and what all commands have in common. */
class UpkeepTest extends CommandFixture {
  private DB<String, String> open() {
    return DB.open(Options.defaults(), db, Codec.STRING, Codec.STRING);
  }

  private Map<Path, String> files() throws IOException {
    Map<Path, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.list(db)) {
      for (Path file : all.toList()) {
        files.put(file, Files.getLastModifiedTime(file) + Files.readString(file, ISO_8859_1));
      }
    }
    return files;
  }

  @Test
  void onlyPutAndLoadCreateADatabase() {
    Stream.of("scan", "dump", "stats", "check", "compact").forEach(name -> fails(3, name, db));
    assertThat(fails(3, "get", db, "a")).contains(db + ": the database does not exist");
    fails(3, "del", db, "a");
    fails(3, "backup", db, dir.resolve("copy"));
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void readersChangeNoFile() throws IOException {
    ok("put", db, "a", "1");
    Map<Path, String> before = files();
    Stream.of("scan", "dump", "stats", "check").forEach(name -> ok(name, db));
    ok("get", db, "a");
    ok("backup", db, dir.resolve("copy"));
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void aDatabaseInUseIsRefused() {
    try (DB<String, String> held = open()) {
      assertThat(fails(3, "put", db, "a", "1")).contains("in use");
      assertThat(held.count()).isZero();
    }
  }

  @Test
  void deletesKeysWhetherOrNotTheyAreThere() {
    Stream.of("a", "b", "c").forEach(key -> ok("put", db, key, "1"));
    ok("del", db, "a", "missing", "c");
    assertThat(ok("scan", db)).isEqualTo("b\t1\n");
  }

  @Test
  void aDatabaseIsNotCreatedAmongOtherFiles() throws IOException {
    Path rows = Files.writeString(dir.resolve("rows.csv"), "a,1");
    assertThat(fails(3, "put", dir, "a", "1")).contains("holds other files");
    assertThat(fails(3, "load", dir, rows)).contains("holds other files");
    assertThat(dir.toFile().list()).containsExactly("rows.csv");

    Files.createDirectories(db.resolve("lost+found"));
    ok("put", db, "a", "1");
    Files.copy(rows, db.resolve("notes"));
    ok("put", db, "b", "2");
  }

  @Test
  void deletesByPrefixAfterADryRun() {
    Stream.of("a", "b1", "b2", "c").forEach(key -> ok("put", db, key, "1"));
    assertThat(ok("del", db, "--prefix", "b", "--dry-run")).isEqualTo("b1\nb2\n");
    assertThat(stderr).contains("would delete 2 keys");
    assertThat(ok("del", db, "a", "z", "--dry-run")).isEqualTo("a\n");
    fails(2, "del", db, "--prefix", "");
    fails(2, "del", db, "a", "--prefix", "b");
    fails(2, "del", db);

    ok("del", db, "--prefix", "b");
    assertThat(stderr).contains("deleted 2 keys");
    assertThat(ok("scan", db, "--keys-only")).isEqualTo("a\nc\n");
  }

  @Test
  void anExpiryIsShownSetAndRemoved() {
    ok("put", db, "a", "1");
    assertThat(ok("ttl", db, "a")).isEqualTo("never\n");
    ok("expire", db, "a", "7d12h");
    assertThat(ok("ttl", db, "a")).matches("7d1[12]h(\\d+m)?(\\d+s)?\n");
    ok("expire", db, "a", "never");
    assertThat(ok("dump", db)).contains("{\"key\":\"a\",\"value\":\"1\"}");
    fails(2, "expire", db, "a", "60");

    ok("expire", db, "a", "2001-01-01T00:00:00Z");
    fails(1, "ttl", db, "a");
    fails(1, "expire", db, "a", "1h");
  }

  @Test
  void progressHasAPercentageARateAndTheTimeLeft() {
    Duration elapsed = Duration.ofSeconds(30);
    assertThat(ProgressText.ofBytes(600_000_000).at(150_000_000, elapsed))
        .isEqualTo("25%, 5.0 MB/s, 1m30s left");
    assertThat(ProgressText.ofKeys(0).at(60_000, elapsed))
        .isEqualTo("60,000 keys, 2,000 keys/s, 30s");
    assertThat(ProgressText.ofKeys(10).at(30, elapsed)).isEqualTo("99%, 1 key/s, nearly done");
  }

  @Test
  void aTimeToLiveIsStored() {
    Instant start = Instant.now().minusMillis(1);
    ok("put", db, "a", "1", "--ttl", "1d2h3m4s5ms");
    Duration ttl = Duration.parse("P1DT2H3M4.005S");
    try (DB<String, String> opened = open()) {
      assertThat(opened.expiresAt("a").orElseThrow())
          .isBetween(start.plus(ttl), Instant.now().plus(ttl));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"30", "0s", "-1s", "1.5h", "1M", "", "99999999999999999999d"})
  void aBadTimeToLiveIsRefused(String ttl) {
    assertThat(fails(2, "put", db, "a", "1", "--ttl=" + ttl)).contains("30s");
  }

  @Test
  void statsDescribeTheDatabase() throws IOException {
    ok("put", db, "1", "2.5", "--key-codec", "int", "--value-codec", "double");
    assertThat(ok("stats", db).lines())
        .contains("key codec: int", "value codec: double", "encrypted: no", "keys: 1")
        .contains("data bytes: " + Files.size(db.resolve("data.sqlite")));
  }

  @Test
  void checkFindsDamage() throws IOException {
    ok("put", db, "a", "x".repeat(100_000));
    assertThat(ok("check", db)).isEqualTo("ok\n");
    try (var file = new RandomAccessFile(db.resolve("data.sqlite").toFile(), "rw")) {
      file.seek(file.length() / 2);
      file.write(new byte[40_000]);
      assertThat(run("check", db)).isEqualTo(1);
      assertThat(stdout.toString(ISO_8859_1)).isNotBlank().isNotEqualTo("ok\n");
      file.seek(0);
      file.write(new byte[100]);
      assertThat(run("check", db)).isEqualTo(1);
    }
  }

  @Test
  void compactGivesSpaceBack() throws IOException {
    ok("put", db, "a", "x".repeat(2_000_000));
    ok("del", db, "a");
    ok("compact", db);
    assertThat(stderr).matches("kvlite: compacted 2,\\d{3},\\d{3} bytes to \\d+,\\d{3} bytes\n");
    assertThat(Files.size(db.resolve("data.sqlite"))).isLessThan(200_000);
  }

  @Test
  void aBackupReplacesNothing() {
    Path copy = dir.resolve("copy");
    ok("put", db, "a", "1");
    ok("backup", db, copy);
    ok("put", db, "a", "2");
    assertThat(fails(3, "backup", db, copy)).contains("exists");
    assertThat(ok("get", copy, "a")).isEqualTo("1\n");
    fails(2, "backup", db, "");
    fails(2, "backup", db, ":memory:");
  }

  @Test
  void progressShowsOnATerminalAndIsWiped() {
    ok("put", db, "a", "1");
    terminal = true;
    ok("backup", db, dir.resolve("copy"));
    assertThat(stderr).contains("copying, ").endsWith("\r\033[K");
  }

  @Test
  void anEncryptedDatabaseNeedsItsCurrentKey() throws IOException {
    String old = "file:" + Files.writeString(dir.resolve("secret"), "open sesame\r\n");
    String raw = "val:" + "0f".repeat(32);
    ok("put", db, "a", "confidential", "-k", old);
    assertThat(files().values()).noneMatch(content -> content.contains("confidential"));
    assertThat(fails(3, "get", db, "a")).contains("--passphrase");
    assertThat(fails(3, "get", db, "a", "-k", "val:guess")).doesNotContain("guess");
    assertThat(fails(2, "get", db, "a", "-k", "sesame")).contains("env:").doesNotContain("sesame");

    ok("rekey", db, "-k", "val:open sesame", "--new-raw-key", raw);
    fails(3, "get", db, "a", "-k", old);
    assertThat(ok("get", db, "a", "--raw-key", raw)).isEqualTo("confidential\n");
    assertThat(fails(3, "get", db, "a", "--raw-key", "val:0f")).contains("64 hexadecimal");
    fails(2, "rekey", db, "--raw-key", raw);
  }

  @Test
  void aPlainDatabaseTakesNoKey() {
    ok("put", db, "a", "1");
    assertThat(fails(3, "put", db, "a", "2", "-k", "val:x")).contains("not encrypted");
    assertThat(fails(3, "rekey", db, "--new-passphrase", "val:x")).contains("not encrypted");
  }
}
