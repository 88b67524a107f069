package io.kvlite.server.backend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.Options;
import io.kvlite.server.command.CommandTable;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Request;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LongReadsTest {
  @TempDir Path dir;

  private RedisStore store;

  @BeforeEach
  void open() {
    store = RedisStore.open(dir, Options.defaults(), new ClientLimits(1 << 20, 1 << 20));
    store.execute(call("SADD s x"));
  }

  @AfterEach
  void leavesNoSnapshot() {
    int open = store.stats().openSnapshots();
    store.close();
    assertThat(open).isZero();
  }

  private static CommandCall call(String command) {
    List<byte[]> words = Stream.of(command.split(" ")).map(word -> word.getBytes(UTF_8)).toList();
    return CommandTable.call(new Request(words), 0);
  }

  /** In the midst of the read, another thread writes, and the read waits for that. */
  @ParameterizedTest
  @CsvSource({"SET a 1, KEYS *, 2", "GET a, SMEMBERS s, 1"})
  void aWriterGoesOnDuringOneAndIsNotSeen(String around, String command, int found) {
    CommandCall read = call(command);
    CommandCall interrupted =
        read.with(
            (request, keys) -> {
              CompletableFuture.runAsync(
                      () ->
                          store.executeAll(List.of(call("SADD s y"), call("SET b 1")), new Watch()))
                  .join();
              return read.operation().apply(request, keys);
            });
    List<CommandCall> transaction = List.of(call(around), interrupted, call(around));
    assertThat(store.executeAll(transaction, new Watch()).items().get(1).items()).hasSize(found);
  }

  @Test
  void aReplyThatNobodyTakesHoldsNothing() {
    List<CommandCall> calls = List.of(call("KEYS *"), call("INCR n"));
    store.commitAll(calls, new Watch(), false);
    FutureReply untaken = store.commitAll(calls, new Watch(), true);
    assertThat(store.stats().openSnapshots()).isOne();
    untaken.discard();
  }
}
