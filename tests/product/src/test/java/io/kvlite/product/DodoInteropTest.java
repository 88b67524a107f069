package io.kvlite.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.crypto.DataCrypt;
import io.kvlite.store.DataType;
import io.kvlite.store.KVStore;
import io.kvlite.store.MetaData;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** A store and strings in dodo's formats. */
@ParameterizedClass
@MethodSource("io.kvlite.product.Originals#available")
class DodoInteropTest {
  @Parameter Originals originals;
  @TempDir Path dir;

  private Path copyOfStore() throws Exception {
    return originals.write("dodo-kvstore.db", dir.resolve("dodo.db"));
  }

  private static String sqlite3(Path file, String query) throws Exception {
    Child.Result result = Child.run(List.of("sqlite3", file.toString(), query));
    assertThat(result.exit()).as(result.err()).isZero();
    return result.out();
  }

  @Test
  void opensEveryEncString() throws Exception {
    assertThat(originals.encStrings())
        .hasSizeGreaterThanOrEqualTo(5)
        .allSatisfy(
            string ->
                assertThat(DataCrypt.decrypt(string.key(), string.enc()))
                    .asString(UTF_8)
                    .isEqualTo(string.plain()));
  }

  @Test
  void readsTheStore() throws Exception {
    try (var store = new KVStore(copyOfStore())) {
      List<String> keys = store.filterKeys("%");
      assertThat(keys).containsExactly("Name", "answer", "blob", "counter", "name", "pi");
      assertThat(store.filterKeys("n%")).containsExactly("name");
      assertThat(store.getString("name")).contains("dodo");
      assertThat(store.getString("Name")).contains("Zoë");
      assertThat(store.getDouble("pi")).hasValue(3.14);
      assertThat(store.getLong("answer")).hasValue(42);
      assertThat(store.getBytes("blob")).contains(new byte[] {0, 1, (byte) 0xFF});
      assertThat(store.getLong("counter")).hasValue(3);

      List<MetaData> meta = keys.stream().map(key -> store.getMetaData(key).orElseThrow()).toList();
      assertThat(meta).map(MetaData::updateCount).containsExactly(0L, 0L, 0L, 3L, 0L, 0L);
      assertThat(meta)
          .map(MetaData::type)
          .containsExactly(
              DataType.TEXT,
              DataType.INTEGER,
              DataType.BLOB,
              DataType.INTEGER,
              DataType.TEXT,
              DataType.FLOAT);
    }
  }

  @Test
  void writesWhatAnotherSqliteReadsInDodosSchema() throws Exception {
    Needs.program("sqlite3");
    Path theirs = copyOfStore();
    try (var store = new KVStore(theirs)) {
      store.setKey("counter", 4);
    }
    assertThat(sqlite3(theirs, "SELECT value, updates FROM kvstore WHERE key = 'counter'"))
        .isEqualTo("4|4\n");

    Path ours = dir.resolve("ours.db");
    new KVStore(ours).close();
    String shape = "PRAGMA table_info(kvstore); PRAGMA index_list(kvstore); PRAGMA journal_mode";
    assertThat(sqlite3(ours, shape)).isEqualTo(sqlite3(theirs, shape));
  }
}
