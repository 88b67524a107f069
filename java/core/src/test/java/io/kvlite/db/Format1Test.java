package io.kvlite.db;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What format 1 left on disk after a crash. Every release must open it, so never edit the data. */
class Format1Test {
  private static final String DATA =
      """
      PRAGMA page_size = 8192; PRAGMA application_id = 0x4B564C54; PRAGMA user_version = 1;
      CREATE TABLE meta(name TEXT PRIMARY KEY, value) WITHOUT ROWID;
      CREATE TABLE kv(key NOT NULL ON CONFLICT ROLLBACK PRIMARY KEY ON CONFLICT REPLACE,
        value, expiry INTEGER) WITHOUT ROWID;
      CREATE TABLE large(key PRIMARY KEY, value);
      INSERT INTO meta VALUES ('key_codec', 'long'), ('value_codec', 'string'), ('merged_log', '0');
      INSERT INTO kv VALUES (0, 'expired', 1), (1, 'merged', NULL), (2, 'deleted', NULL);
      INSERT INTO kv VALUES (3, NULL, NULL);
      INSERT INTO large VALUES (3, 'large');
      """;

  private static final String LOG_OF_HIGH_KEY =
      "6b766c742e6c6f67010000000000000000000000000000000316d6000000000044000000bbffffff"
          + "140000007f0261f30800000104000000ff0000000100000068696768";

  private static final String LOG =
      """
      6b766c742e6c6f67010000000000000000000000000000000316d600000000004e000000b1ffffff
      1e00000068cfbf8508000002060000007fffffffffffffff6c6f6767656400b49b82881d00002400
      000067fb504108000003000000008000000000000002080000010400000080000000000000045a6f
      c3ab
      """;

  /** Its key begins as a named table's prefix does. */
  @Test
  void aLoggedKeyStaysInTheDefaultTable(@TempDir Path dir) throws IOException {
    Fixtures.sql(dir.resolve("data.sqlite"), DATA);
    Files.write(dir.resolve("00000001.log"), HexFormat.of().parseHex(LOG_OF_HIGH_KEY));
    try (DB<Long, String> db = DB.open(Options.defaults(), dir, Codec.LONG, Codec.STRING)) {
      assertThat(db.table("first", Codec.BYTES, Codec.STRING).count()).isZero();
      assertThat(db.get(0x7f00000001000000L)).contains("high");
    }
  }

  @Test
  void opensWhole(@TempDir Path dir) throws IOException {
    Fixtures.sql(dir.resolve("data.sqlite"), DATA);
    Files.write(dir.resolve("00000001.log"), HexFormat.of().parseHex(LOG.replace("\n", "")));
    try (DB<Long, String> db = DB.open(Options.defaults(), dir, Codec.LONG, Codec.STRING)) {
      assertThat(Fixtures.content(db))
          .isEqualTo(Map.of(-1L, "logged", 1L, "merged", 3L, "large", 4L, "Zoë"));
      assertThat(db.expiresAt(-1L)).contains(Instant.parse("2999-01-01T00:00:00Z"));
      assertThat(db.check()).isEmpty();
    }
  }
}
