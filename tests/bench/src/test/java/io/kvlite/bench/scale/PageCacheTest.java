package io.kvlite.bench.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Eviction reaches the pages that a store has mapped, so cold reads come from the disk. */
class PageCacheTest {
  private static final int SIZE = 16 << 20;

  @Test
  void evictsMappedPagesAndNoMoreThanAsked(@TempDir Path directory) throws IOException {
    assumeFalse(Set.of("tmpfs", "overlay").contains(Files.getFileStore(directory).type()));
    Path file = Files.write(directory.resolve("data"), new byte[SIZE]);
    try (FileChannel channel = FileChannel.open(file);
        var cache = new PageCache(directory)) {
      MappedByteBuffer map = channel.map(FileChannel.MapMode.READ_ONLY, 0, SIZE).load();
      assertThat(cache.cachedBytes()).isEqualTo(SIZE);

      long evicted = cache.evict(SIZE / 4);
      assertThat(evicted).isBetween(SIZE / 4L, SIZE / 2L);
      assertThat(cache.cachedBytes()).isEqualTo(SIZE - evicted);

      long before = Proc.bytesRead();
      map.load();
      assertThat(Proc.bytesRead() - before).isGreaterThanOrEqualTo(evicted);
    }
  }
}
