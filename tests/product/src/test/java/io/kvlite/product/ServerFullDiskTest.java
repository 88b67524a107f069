package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.server.RedisServer;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.exceptions.JedisDataException;

/** A server on a small disk of its own, which it fills, and another program fills further. */
class ServerFullDiskTest {
  private static final int BATCH = 20;
  private static final String VALUE = "v".repeat(1000);

  @TempDir Path dir;

  @Test
  void itStartsReadsAndDeletesAndThenTakesWritesAgain() throws Exception {
    String mount = "mount -t tmpfs -o size=24m none " + dir;
    String crash = String.join("' '", Child.java(FillAndCrash.class, dir));
    Child.Result result =
        Child.run(Needs.ownMounts(mount + "; '" + crash + "'", Child.java(MakeRoom.class, dir)));
    assertThat(result.exit()).as(result.err()).isZero();
  }

  static final class FillAndCrash {
    public static void main(String[] arguments) throws IOException {
      Path disk = Path.of(arguments[0]);
      try (RedisServer server = start(disk);
          Jedis client = connect(server)) {
        int batches = fill(client, 0);
        assertThat(batches * BATCH).as("keys of a kilobyte on the disk").isGreaterThan(6000);
        takeTheRest(disk);
        Runtime.getRuntime().halt(0);
      }
    }
  }

  static final class MakeRoom {
    public static void main(String[] arguments) throws IOException {
      Path disk = Path.of(arguments[0]);
      try (RedisServer server = start(disk);
          Jedis client = connect(server)) {
        int batches = (int) client.dbSize() / BATCH;
        assertThat(client.get(keys(batches - 1)[0])).isEqualTo(VALUE);
        assertThatThrownBy(() -> client.set("new", VALUE)).hasMessageContaining("No space left");
        for (int batch = 0; batch < batches / 2; batch++) {
          assertThat(client.del(keys(batch))).isEqualTo(BATCH);
        }
        assertThat(fill(client, batches)).isGreaterThan(batches);
      }
      takeTheRest(disk);
      try (RedisServer server = start(disk);
          Jedis client = connect(server)) {
        assertThat(client.flushAll()).isEqualTo("OK");
        assertThat(client.set("new", VALUE)).isEqualTo("OK");
      }
    }
  }

  private static RedisServer start(Path disk) throws IOException {
    return RedisServer.builder(disk.resolve("db")).start();
  }

  private static Jedis connect(RedisServer server) {
    return new Jedis(Served.HOST, server.address().getPort(), Served.TIMEOUT_MILLIS);
  }

  /** Scattered, so that each flush rewrites many pages. */
  private static String[] keys(int batch) {
    return IntStream.range(batch * BATCH, (batch + 1) * BATCH)
        .mapToObj(i -> "key" + i * 7919 % 100_003)
        .toArray(String[]::new);
  }

  /** Returns the number of the first batch that is refused. */
  private static int fill(Jedis client, int from) {
    for (int batch = from; batch < 5000; batch++) {
      try {
        client.mset(
            Stream.of(keys(batch)).flatMap(key -> Stream.of(key, VALUE)).toArray(String[]::new));
      } catch (JedisDataException e) {
        assertThat(e).hasMessageFindingMatch("No space left on device|disk is full");
        assertThat(client.exists(keys(batch))).isZero();
        return batch;
      }
    }
    throw new AssertionError("the disk never filled");
  }

  private static void takeTheRest(Path disk) throws IOException {
    try (OutputStream other = new FileOutputStream(disk.resolve("other").toFile(), true)) {
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 100_000; i++) {
                  other.write(new byte[4096]);
                }
              })
          .hasMessageContaining("No space left");
    }
  }
}
