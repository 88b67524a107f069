package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Files in KVSQLite's format. */
@ParameterizedClass
@MethodSource("io.kvlite.product.Originals#available")
class KvsqliteInteropTest {
  @Parameter Originals originals;
  @TempDir Path dir;

  private <K, V> DB<K, V> open(String name, Codec<K> keys, Codec<V> values) throws Exception {
    Path copy = originals.write(name, dir.resolve("copy.db"));
    assertThat(DB.describe(copy))
        .hasToString("%s keys, %s values, a KVSQLite file", keys.name(), values.name());
    return DB.open(Options.defaults(), copy, keys, values);
  }

  /** Asks another SQLite, by the statement that KVSQLite reads with. */
  private void assertStored(String key, String typeAndValue) throws Exception {
    Needs.program("sqlite3");
    String query =
        "PRAGMA journal_mode; SELECT typeof(value), hex(value) FROM KVTable WHERE key = ";
    assertThat(Child.run(List.of("sqlite3", dir.resolve("copy.db").toString(), query + key)).out())
        .isEqualTo("delete\n" + typeAndValue + "\n");
  }

  @Test
  void strings() throws Exception {
    try (var db = open("kvsqlite-string-string.db", Codec.STRING, Codec.STRING)) {
      assertThat(db.scan().stream())
          .containsExactly(
              entry("", "empty key"),
              entry("Zoë", "数据😀"),
              entry("empty", ""),
              entry("greeting", "hello"),
              entry("twice", "2"));
      db.put("greeting", "hi");
    }
    assertStored("'greeting' || char(0)", "text|686900");
  }

  @Test
  void numbers() throws Exception {
    try (var db = open("kvsqlite-long-double.db", Codec.LONG, Codec.DOUBLE)) {
      assertThat(db.scan().stream())
          .containsExactly(
              entry(-1L, -0.5), entry(0L, 3.0), entry(256L, 1e300), entry(Long.MAX_VALUE, 3.14));
      db.put(7L, 2.0);
    }
    assertStored("7", "real|322E30");
  }

  @Test
  void bytes() throws Exception {
    HexFormat hex = HexFormat.of();
    try (var db = open("kvsqlite-bytes-bytes.db", Codec.BYTES, Codec.BYTES)) {
      assertThat(
              db.scan().stream()
                  .map(e -> hex.formatHex(e.getKey()) + "=" + hex.formatHex(e.getValue())))
          .containsExactly("0001=ff00fe", "80=");
      db.put(new byte[] {9}, new byte[0]);
    }
    assertStored("x'09'", "blob|");
  }
}
