package io.kvlite.store;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.concurrent.CompletableFuture.supplyAsync;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the rest of an application does to a store, its file and its threads. */
class SurroundingsTest extends StoreFixture {
  private void assertThatCommitsFail() {
    assertThatThrownBy(() -> store.insertKey("lost", 1))
        .isInstanceOf(KVStoreException.class)
        .hasMessageContaining("removed or replaced");
    assertThatThrownBy(() -> store.runInTransaction(() -> store.insertKey("lost", 1)))
        .hasMessageContaining("removed or replaced");
    assertThat(store.filterKeys("%")).containsExactly("kept");
  }

  @ParameterizedTest
  @ValueSource(strings = {"store.db", "store.db-wal"})
  void noCommitCountsOnceAFileIsRemoved(String name) throws IOException {
    store.insertKey("kept", 1);
    Files.delete(dir.resolve(name));
    assertThatCommitsFail();
  }

  @Test
  void noCommitCountsOnceTheFileIsReplaced() throws IOException {
    store.insertKey("kept", 1);
    Files.move(Files.copy(path(), dir.resolve("copy")), path(), REPLACE_EXISTING);
    assertThatCommitsFail();
  }

  @Test
  void theLogOfANewFileIsWatchedFromTheStart() throws IOException {
    Files.delete(dir.resolve("store.db-wal"));
    assertThatThrownBy(() -> store.insertKey("lost", 1)).hasMessageContaining("-wal file");
  }

  @Test
  void aDanglingLinkIsNamedAndLeftAlone() throws IOException {
    Path target = dir.resolve("unmounted/data");
    Path link = Files.createSymbolicLink(dir.resolve("link"), target);
    for (Path file : List.of(link, link.resolve("store.db"))) {
      assertThatThrownBy(() -> new KVStore(file))
          .hasMessageContaining(link + " is a symbolic link to " + target);
    }
    assertThat(link).isSymbolicLink();
  }

  @Test
  void aUsersIndexAndTriggersApply() {
    sql(
        """
        CREATE UNIQUE INDEX by_value ON kvstore(value);
        CREATE TABLE audit(key);
        CREATE TRIGGER note AFTER INSERT ON kvstore BEGIN INSERT INTO audit VALUES(new.key); END;
        CREATE TRIGGER veto BEFORE INSERT ON kvstore WHEN new.key = 'vetoed'
        BEGIN SELECT RAISE(IGNORE); END""");
    assertThat(store.insertKey("a", 1)).isTrue();
    assertThat(store.insertKey("a", 2)).isFalse();
    assertThatThrownBy(() -> store.insertKey("b", 1)).hasMessageContaining("UNIQUE");
    assertThatThrownBy(() -> store.ensureWithDefault("vetoed", 3)).hasMessageContaining("trigger");
    assertThat(sql("SELECT * FROM audit; PRAGMA integrity_check")).containsExactly("a", "ok");
  }

  @Test
  void anErrorInACallFailsTheTransaction() {
    var connections = new ConnectionPair(new StoreFile(path(), UNSYNCED));
    var error = new OutOfMemoryError();
    connections.begin();
    assertThatThrownBy(
            () ->
                connections.write(
                    connection -> {
                      insert(connection, "half");
                      throw error;
                    }))
        .isSameAs(error);
    assertThat(assertThrows(KVStoreException.class, connections::commit)).hasCause(error);
    connections.close();
    assertThat(store.filterKeys("%")).isEmpty();
  }

  @Test
  void noWriteJoinsATransactionThatAnErrorLeftOpen() {
    var connections = new ConnectionPair(new StoreFile(path(), UNSYNCED));
    connections.begin();
    connections.write(connection -> insert(connection, "undone"));
    // All that remains of a rollback whose call into SQLite overflows the stack.
    connections.endTransaction();
    connections.write(connection -> insert(connection, "acknowledged"));
    connections.close();
    assertThat(store.filterKeys("%")).containsExactly("acknowledged");
  }

  private static List<String> insert(StoreConnection connection, String key) {
    return connection.run("INSERT INTO kvstore(key, value) VALUES('" + key + "', 1)");
  }

  /** A virtual thread that waited in C would keep its carrier. */
  @Test
  void aWriterParksWhileAnotherObjectWrites() {
    try (KVStore other = open()) {
      store.startTransaction();
      var write = new FutureTask<>(() -> other.insertKey("k", 1));
      var writer = new Thread(write);
      writer.start();
      while (writer.isAlive() && writer.getState() != Thread.State.TIMED_WAITING) {
        Thread.onSpinWait();
      }
      store.commitTransaction();
      assertThat(write).succeedsWithin(Duration.ofMinutes(1)).isEqualTo(true);
    }
  }

  @Test
  void transactionsInOppositeOrderEndAndNameTheHolder() {
    try (var first = new KVStore(dir.resolve("first"), IMPATIENT);
        var second = new KVStore(dir.resolve("second"), IMPATIENT)) {
      var together = new Phaser(2);
      var forward = cross(first, second, together);
      var backward = cross(second, first, together);
      assertThat(List.of(forward.join(), backward.join()))
          .allSatisfy(e -> assertThat(e).hasMessageContaining("a transaction of the thread"));
    }
  }

  private static CompletableFuture<KVStoreException> cross(
      KVStore own, KVStore other, Phaser together) {
    return supplyAsync(
        () ->
            own.callInTransaction(
                () -> {
                  together.arriveAndAwaitAdvance();
                  try {
                    return assertThrows(KVStoreException.class, () -> other.insertKey("k", 1));
                  } finally {
                    together.arriveAndAwaitAdvance();
                  }
                }),
        task -> new Thread(task).start());
  }
}
