package io.kvlite.product;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.crypto.DataCrypt;
import io.kvlite.db.DB;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.Pipeline;
import redis.clients.jedis.Transaction;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.params.ScanParams;
import redis.clients.jedis.resps.ScanResult;

/** {@code kvlite serve} as a process: its files, its signals and its memory. */
@EnabledOnOs(OS.LINUX)
class ServeTest {
  private static final String[] TOGETHER =
      IntStream.range(0, 20).mapToObj(i -> "together" + i).toArray(String[]::new);

  @TempDir Path dir;

  private Path db() {
    return dir.resolve("db");
  }

  @Test
  void sharesItsDatabaseWithTheOtherCommandsAndEndsCleanly() throws Exception {
    Path rows = Files.writeString(dir.resolve("rows.csv"), "key,value\nZoë,数据\n");
    assertThat(Child.run(Served.kvlite("load", db(), rows)).exit()).isZero();
    try (Served server = Served.start(db());
        Jedis client = server.connect()) {
      assertThat(client.get("Zoë")).isEqualTo("数据");
      client.set("reply", "😀");
      assertThat(server.terminate()).isEmpty();
    }
    assertThat(db()).isDirectoryNotContaining("glob:**{.log,-wal}");
    assertThat(Child.run(Served.kvlite("get", db(), "reply")).out()).isEqualTo("😀\n");
  }

  @Test
  void takesTheSampleConfiguration() throws Exception {
    Path file = Files.copy(Child.ROOT.resolve("deploy/kvlite.yaml"), dir.resolve("kvlite.yaml"));
    Files.writeString(dir.resolve("password"), "sesame\n");
    try (Served server = Served.start(db(), "--config", file, "--sync");
        Jedis client = server.connect()) {
      assertThatThrownBy(client::ping).hasMessageContaining("NOAUTH");
      client.auth("sesame");
      assertThat(client.configGet("appendfsync")).containsEntry("appendfsync", "always");
    }
  }

  @Test
  void opensEncryptedSecretsAndLetsOptionsOverrideTheFile() throws Exception {
    Files.writeString(dir.resolve("key"), "the key\n");
    String yaml =
        """
        dodo: {common: {application: {secret: {file: key}}}}
        listener: {listen-address: localhost, listen-port: 0, max-connections: 7}
        password: {env: NOT_SET}
        sync: true
        database:
          raw-key: %s
        """
            .formatted(
                DataCrypt.encrypt(
                    DataCrypt.Cipher.DEFAULT, "the key", "ab".repeat(32).getBytes(UTF_8)));
    Path file = Files.writeString(dir.resolve("kvlite.yaml"), yaml);
    try (Served server =
            Served.start(db(), "--config", file, "--password", "val:flag", "--no-sync");
        Jedis client = server.connect()) {
      client.auth("flag");
      assertThat(client.configGet("*"))
          .containsEntry("maxclients", "7")
          .containsEntry("appendfsync", "no");
      server.terminate();
    }
    assertThat(DB.describe(db()).encrypted()).isTrue();
  }

  @Test
  void aKillLosesNoAcknowledgedWriteAndSplitsNoTransaction() throws Exception {
    var transactions = new AtomicLong();
    var sets = new AtomicLong();
    for (int round = 1; round <= Integer.getInteger("kvlite.kills", 4); round++) {
      try (Served server = Served.start(db());
          Jedis client = server.connect()) {
        if (round > 1) {
          List<String> values = client.mget(TOGETHER);
          assertThat(values).containsOnly(values.get(0));
          assertThat(Long.parseLong(values.get(0)) - transactions.get()).isBetween(0L, 1L);
          assertThat(Long.parseLong(client.get("plain")) - sets.get()).isBetween(0L, 1L);
        }
        var writer = CompletableFuture.runAsync(() -> writeOn(client, transactions, sets));
        long enough = sets.get() + 100L * (1 + round % 4);
        while (sets.get() < enough && !writer.isDone()) {
          Thread.sleep(1);
        }
        server.child().kill();
        assertThatThrownBy(writer::join).hasCauseInstanceOf(JedisConnectionException.class);
      }
    }
  }

  private static void writeOn(Jedis client, AtomicLong transactions, AtomicLong sets) {
    while (true) {
      Transaction transaction = client.multi();
      for (String key : TOGETHER) {
        transaction.incr(key);
      }
      transactions.set((Long) transaction.exec().get(0));
      client.set("plain", "" + (sets.get() + 1));
      sets.incrementAndGet();
    }
  }

  @Test
  void withSyncAPipelineIsSyncedOnceBeforeItsReplies() throws Exception {
    Needs.program("strace");
    Path trace = dir.resolve("trace");
    var strace =
        List.of("strace", "-fy", "--seccomp-bpf", "-etrace=fsync,fdatasync,sendto", "-o" + trace);
    try (Served server = Served.startUnder(strace, db(), "--sync");
        Jedis client = server.connect()) {
      client.set("first", "opens the log");
      client.echo("mark");
      try (Pipeline pipeline = client.pipelined()) {
        IntStream.range(0, 50).forEach(i -> pipeline.set("k" + i, "v"));
      }
      client.echo("mark");
      client.incr("n");
      client.echo("mark");
      client.get("n");
      client.echo("mark");
      server.terminate();
    }
    String calls =
        Files.readString(trace, ISO_8859_1)
            .replaceAll("(?m)^.*sync\\(.*\\.log>.*$", "SYNC")
            .replaceAll("(?m)^.*sendto\\(.*mark.*$", "MARK")
            .replaceAll("(?m)^.*sendto\\(.*$", "REPLY")
            .replaceAll("(?m)^\\d+ .*\n", "");
    assertThat(calls.lines())
        .containsSequence("MARK SYNC REPLY MARK SYNC REPLY MARK REPLY MARK".split(" ", -1));
  }

  @Test
  void aFullDiskFailsWritesByNameUntilThereIsRoom() throws Exception {
    Needs.program("prlimit");
    String large = "v".repeat(500_000);
    try (Served server = Served.start(db(), "--sync");
        Jedis client = server.connect()) {
      client.set("a", "1");
      limitFiles(server, "200000");
      assertThatThrownBy(() -> client.mset("a", "2", "b", large)).hasMessageContaining("too large");
      assertThat(server.child().readLine()).matches(Served.LOGGED + "warning: a command failed.*");
      assertThat(client.mget("a", "b")).containsExactly("1", null);
      limitFiles(server, "unlimited");
      assertThat(client.mset("a", "2", "b", large)).isEqualTo("OK");
      server.terminate();
    }
  }

  private static void limitFiles(Served server, String size) throws Exception {
    var prlimit = List.of("prlimit", "--pid=" + server.child().pid(), "--fsize=" + size + ":");
    assertThat(Child.run(prlimit).exit()).isZero();
  }

  @Test
  void moreUnfinishedRequestsThanTheHeapHoldsAreRefused() throws Exception {
    byte[] unfinished =
        ("*2\r\n$4\r\nECHO\r\n$1500000\r\n" + "x".repeat(1_400_000)).getBytes(UTF_8);
    List<Socket> crowd = new ArrayList<>();
    try (Served server = Served.start(db());
        Jedis client = server.connect()) {
      for (int i = 0; i < 40; i++) {
        crowd.add(new Socket(InetAddress.getLoopbackAddress(), server.port()));
        crowd.get(i).getOutputStream().write(unfinished);
      }
      // The kernel may still hold the bytes, and a client that left now would make room for them.
      while (answered(crowd) < 20) {
        Thread.sleep(10);
      }
      assertThat(client.set("small", "1")).isEqualTo("OK");
      int refused = 0;
      for (Socket socket : crowd) {
        try (socket) {
          socket.shutdownOutput();
          refused +=
              new String(socket.getInputStream().readAllBytes(), UTF_8).startsWith("-OOM") ? 1 : 0;
        }
      }
      assertThat(refused).isBetween(20, 39);
      assertThat(client.set("large", "x".repeat(1_500_000))).isEqualTo("OK");
      assertThat(server.terminate()).isEmpty();
    }
  }

  private static int answered(List<Socket> sockets) throws IOException {
    int count = 0;
    for (Socket socket : sockets) {
      count += socket.getInputStream().available() > 0 ? 1 : 0;
    }
    return count;
  }

  @Test
  void servesTenTimesItsHeap() throws Exception {
    int count = 11 * Served.HEAP / value(0).length;
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, new Random(1));
    try (Served server = Served.start(db());
        Jedis client = server.connect()) {
      for (int from = 0; from < count; from += 100) {
        try (Pipeline pipeline = client.pipelined()) {
          order.stream().skip(from).limit(100).forEach(i -> pipeline.set(key(i), value(i)));
        }
      }
      assertThat(client.dbSize()).isEqualTo(count);
      int next = 0;
      byte[] cursor = ScanParams.SCAN_POINTER_START_BINARY;
      ScanResult<byte[]> page;
      do {
        page = client.scan(cursor, new ScanParams().count(100));
        for (byte[] value : client.mget(page.getResult().toArray(byte[][]::new))) {
          assertThat(value).isEqualTo(value(next++));
        }
        cursor = page.getCursorAsBytes();
      } while (!page.isCompleteIteration());
      assertThat(next).isEqualTo(count);

      byte[][] everything = order.stream().map(ServeTest::key).toArray(byte[][]::new);
      assertThatThrownBy(() -> client.mget(everything)).hasMessageContaining("max-output");
      assertThat(server.terminate()).isEmpty();
    }
    assertThat(Files.size(db().resolve("data.sqlite"))).isGreaterThan(10L * Served.HEAP);
  }

  private static byte[] key(int number) {
    return "%06d".formatted(number).getBytes(UTF_8);
  }

  private static byte[] value(int number) {
    return "%08d".formatted(number).repeat(2000).getBytes(UTF_8);
  }
}
