package io.kvlite.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.store.DataType;
import io.kvlite.store.KVStore;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stores that each release wrote open whole, and take more writes. */
class ReleasedStoresTest {
  @ParameterizedTest
  @ValueSource(strings = {StoreSample.CLOSED, StoreSample.KILLED})
  void aStoreIsReadAndThenWritten(String sample, @TempDir Path dir) throws Exception {
    for (Release release : Release.all()) {
      Path copies = Files.createDirectory(dir.resolve(release.toString()));
      release.unpack(copies, sample);
      Path file = copies.resolve(sample).resolve(StoreSample.FILE);
      try (var store = new KVStore(file)) {
        assertHolds(store, 2);
        store.setKey("counter", 3);
      }
      try (var store = new KVStore(file)) {
        assertHolds(store, 3);
      }
    }
  }

  private static void assertHolds(KVStore store, long counter) {
    assertThat(store.filterKeys("%"))
        .containsExactly("", "bytes", "counter", "double", "large", "long", "text");
    assertThat(store.getString("")).contains("");
    assertThat(store.getBytes("bytes")).contains(new byte[] {0, -1});
    assertThat(store.getLong("counter")).hasValue(counter);
    assertThat(store.getDouble("double")).hasValue(3.0);
    assertThat(store.getString("large")).contains(StoreSample.LARGE);
    assertThat(store.getLong("long")).hasValue(Long.MIN_VALUE);
    assertThat(store.getString("text")).contains("Zoë\0数据😀");
    assertThat(store.getMetaData("counter").orElseThrow().updateCount()).isEqualTo(counter);
    assertThat(store.getMetaData("double").orElseThrow().type()).isEqualTo(DataType.FLOAT);
  }
}
