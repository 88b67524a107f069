package io.kvlite.server.backend;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.server.command.CommandTable;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.ReplyWriter;
import io.kvlite.server.resp.Request;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Commands on a real database that the test can look into, with a clock that the test moves. */
abstract class KeyspaceFixture {
  @TempDir Path dir;

  final AtomicLong now = new AtomicLong(1_000_000);
  final Options options = Options.defaults().clock(() -> Instant.ofEpochMilli(now.get()));
  final AtomicLong seeds = new AtomicLong();
  DbKeyspace<byte[], byte[]> store;

  @BeforeEach
  void open() {
    store = open(dir.resolve("db"));
  }

  DbKeyspace<byte[], byte[]> open(Path path) {
    DB<byte[], byte[]> db = DB.open(options, path, Codec.BYTES, Codec.BYTES);
    return new DbKeyspace<>(
        db, WireCodec.BYTES, WireCodec.BYTES, options, new ClientLimits(8 << 20, 32 << 20));
  }

  @AfterEach
  void close() {
    store.close(true);
  }

  /** Runs commands in database 0, and returns the last reply with spaces for its line ends. */
  String run(String... commands) {
    return runIn(0, commands);
  }

  String runIn(int database, String... commands) {
    Reply last = null;
    for (String command : commands) {
      last = apply(command, store.live(database, seeds.incrementAndGet(), FeatureLevel.LATEST));
    }
    var wire = new ByteArrayOutputStream();
    new ReplyWriter().write(last, false, wire::write);
    return wire.toString(ISO_8859_1).replace("\r\n", " ").trim();
  }

  static Reply apply(String command, Keyspace keys) {
    Request request =
        new Request(Stream.of(command.split(" ", -1)).map(KeyspaceFixture::bytes).toList());
    return CommandTable.call(request, keys.database()).operation().apply(request, keys);
  }

  static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  static void eventually(BooleanSupplier condition) {
    long deadline = System.nanoTime() + Duration.ofMinutes(1).toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("nanoseconds past the deadline").isNegative();
      LockSupport.parkNanos(5_000_000);
    }
  }
}
