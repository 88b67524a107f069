package io.kvlite.internal.db.row;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BloomFilterTest {
  private static byte[] key(int number) {
    return "%016d".formatted(number).getBytes(UTF_8);
  }

  @Test
  void hasEveryKeyThatWasAddedAndFewOthers() {
    int keys = 50_000;
    BloomFilter filter = new BloomFilter(BloomFilter.sizeFor(keys));
    IntStream.range(0, keys).forEach(i -> filter.add(new Edits().delete(key(2 * i)).array(), 0));
    assertThat(
            IntStream.range(0, keys).allMatch(i -> filter.mayContain(BloomFilter.hash(key(2 * i)))))
        .isTrue();
    assertThat(
            IntStream.range(0, keys)
                .filter(i -> filter.mayContain(BloomFilter.hash(key(2 * i + 1))))
                .count())
        .isLessThan(keys / 120);
  }
}
