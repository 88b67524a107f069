package io.kvlite.db;

import static io.kvlite.db.Fixtures.assertFails;
import static io.kvlite.db.Fixtures.files;
import static io.kvlite.db.Fixtures.open;
import static io.kvlite.db.Fixtures.sql;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EncryptionTest {
  private static final String SECRET = "a plaintext that must never be on disk";
  private static final Options LOCKED = Options.defaults().encryptionKey(Fixtures.KEY);

  @TempDir Path dir;

  private List<String> query(String statements) {
    return sql(dir.resolve("data.sqlite"), statements);
  }

  private void assertNoFileHolds(Path directory, String text) throws IOException {
    files(directory).forEach((name, bytes) -> assertThat(bytes.contains(text)).as(name).isFalse());
  }

  @Test
  void noFileEverHoldsAPlaintextValue() throws IOException {
    try (DB<String, String> db = open(LOCKED, dir)) {
      db.put("visible key", SECRET);
      db.put("large", SECRET.repeat(1000));
      assertThat(files(dir).get("00000001.log").contains("visible key")).isTrue();
      assertNoFileHolds(dir, SECRET);
      db.flush();
      assertNoFileHolds(dir, SECRET);
      db.backup(dir.resolve("copy"));
      assertNoFileHolds(dir.resolve("copy"), SECRET);
    }
    assertNoFileHolds(dir, SECRET);
  }

  @Test
  void aDerivedKeyFollowsTheDatabaseAndThePurposeAlone() {
    byte[] derived;
    try (DB<String, String> db = open(LOCKED, dir);
        DB<String, String> other = open(LOCKED, DB.IN_MEMORY);
        DB<String, String> plain = open(DB.IN_MEMORY)) {
      derived = db.deriveKey("log").orElseThrow();
      assertThat(derived)
          .hasSize(32)
          .isNotEqualTo(db.deriveKey("cache").orElseThrow())
          .isNotEqualTo(other.deriveKey("log").orElseThrow());
      assertThat(plain.deriveKey("log")).isEmpty();
      db.backup(dir.resolve("copy"));
      db.changeKey(EncryptionKey.of(new byte[32]));
      assertThat(db.deriveKey("log").orElseThrow()).isEqualTo(derived);
    }
    try (DB<String, String> copy = open(LOCKED, dir.resolve("copy"))) {
      assertThat(copy.deriveKey("log").orElseThrow()).isEqualTo(derived);
    }
  }

  @Test
  void aWrongMissingOrNeedlessKeyIsRefusedAtOpen() throws IOException {
    open(LOCKED, dir).close();
    Map<String, String> before = files(dir);
    for (EncryptionKey wrong :
        List.of(EncryptionKey.of(new byte[32]), EncryptionKey.passphrase("x"))) {
      assertFails(Status.Type.INVALID_ARGUMENT, () -> open(LOCKED.encryptionKey(wrong), dir))
          .hasMessage(dir + ": the encryption key is wrong");
    }
    assertFails(Status.Type.INVALID_ARGUMENT, () -> open(dir)).hasMessageContaining("no key");
    assertThat(files(dir).equals(before)).isTrue();
    assertThat(DB.describe(dir).encrypted()).isTrue();

    open(dir.resolve("plain")).close();
    assertFails(Status.Type.INVALID_ARGUMENT, () -> open(LOCKED, dir.resolve("plain")))
        .hasMessageContaining("not encrypted");
  }

  @Test
  void changingTheKeyRewritesNoValueAndLeavesNoOldWrapping() throws IOException {
    try (DB<String, String> db = open(LOCKED, dir)) {
      db.put("k", SECRET);
    }
    List<String> stored = query("SELECT hex(value) FROM kv");
    String wrapping = query("SELECT value FROM meta WHERE name = 'wrapped_key'").get(0);
    EncryptionKey passphrase = EncryptionKey.passphrase("correct horse");
    try (DB<String, String> db = open(LOCKED, dir)) {
      db.changeKey(passphrase);
      assertNoFileHolds(dir, wrapping.substring(40));
      db.backup(dir.resolve("copy"));
    }
    assertThat(query("SELECT hex(value) FROM kv")).isEqualTo(stored);
    assertFails(Status.Type.INVALID_ARGUMENT, () -> open(LOCKED, dir));
    for (Path path : List.of(dir, dir.resolve("copy"))) {
      try (DB<String, String> db = open(LOCKED.encryptionKey(passphrase), path)) {
        assertThat(db.get("k")).contains(SECRET);
      }
    }
    assertThat(passphrase.toString()).doesNotContain("horse");
  }

  @Test
  void aValueThatWasMovedChangedOrCutIsRefused() {
    try (DB<String, String> db = open(LOCKED, dir)) {
      List.of("admin", "cut", "changed", "moved", "expiry").forEach(key -> db.put(key, SECRET));
    }
    query(
        """
        UPDATE kv SET value = (SELECT value FROM kv WHERE key = 'admin') WHERE key = 'moved';
        UPDATE kv SET expiry = 9e15 WHERE key = 'expiry';
        UPDATE kv SET value = substr(value, 1, 20) WHERE key = 'cut';
        UPDATE kv SET value = unhex(hex(value) || '00') WHERE key = 'changed';
        """);
    try (DB<String, String> db = open(LOCKED, dir)) {
      assertThat(db.get("admin")).contains(SECRET);
      List.of("cut", "changed", "moved", "expiry")
          .forEach(key -> assertFails(Status.Type.CORRUPTION, () -> db.get(key)));
      assertThat(db.check()).hasSize(1);
    }
  }

  @Test
  void theJdkOpensTheDocumentedFormatAndNoNonceRepeats() throws Exception {
    for (String prefix : List.of("a", "b")) {
      try (DB<String, String> db = open(LOCKED, dir)) {
        IntStream.range(0, 300).forEach(i -> db.put(prefix + i, SECRET));
      }
    }
    assertThat(query("SELECT count(DISTINCT substr(value, 1, 12)) FROM kv")).containsExactly("600");

    String wrapping = query("SELECT substr(value, 5) FROM meta WHERE name = 'wrapped_key'").get(0);
    byte[] wrapped = HexFormat.of().parseHex(wrapping);
    byte[] dataKey = decrypt(Fixtures.bytes(32, 1), wrapped, 16, Arrays.copyOf(wrapped, 16));
    byte[] value = HexFormat.of().parseHex(query("SELECT hex(value) FROM kv LIMIT 1").get(0));
    byte[] keyAndNoExpiry = HexFormat.of().parseHex("6130" + "ffffffffffffff7f");
    assertThat(decrypt(dataKey, value, 12, keyAndNoExpiry)).asString(UTF_8).isEqualTo(SECRET);
  }

  private static byte[] decrypt(byte[] key, byte[] sealed, int from, byte[] associated)
      throws Exception {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(
        Cipher.DECRYPT_MODE,
        new SecretKeySpec(key, "AES"),
        new GCMParameterSpec(128, sealed, 0, 12));
    cipher.updateAAD(associated);
    return cipher.doFinal(sealed, from, sealed.length - from);
  }
}
