package io.kvlite.cluster;

import static io.kvlite.cluster.Nodes.eventually;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.cluster.state.IncompleteMark;
import io.kvlite.cluster.state.SyncedFiles;
import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.EncryptionKey;
import io.kvlite.db.Options;
import io.kvlite.server.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What a node that comes back may pass for the cluster's data, and what it may not. */
@Execution(ExecutionMode.CONCURRENT)
class RecoveryTest {
  private static final String INCOMPLETE = "may lack committed writes";

  @TempDir Path dir;

  /** Makes a node that has stopped restore its snapshot and replay its log, as after a kill. */
  private static void forgetCleanStop(Path database) throws IOException {
    Files.delete(database.resolve("cluster/checkpoint"));
  }

  private static List<Path> filesUnder(Path directory) throws IOException {
    try (Stream<Path> tree = Files.walk(directory)) {
      return tree.filter(Files::isRegularFile).toList();
    }
  }

  @Test
  void aSurvivorRecoversAllThatItAppliedWithoutAMajorityOrIsRefused() throws Exception {
    try (Nodes nodes = new Nodes(dir, 2).serve(1, 2)) {
      Path database = nodes.database(1);
      nodes.connect(1).ask("MSET a 1 b 2", "SET last 3");
      nodes.stop(2);
      nodes.stop(1);
      assertThat(nodes.content(1)).hasSize(3);

      forgetCleanStop(database);
      Path snapshot =
          filesUnder(database.resolve("cluster/raft")).stream()
              .filter(file -> file.endsWith("data.sqlite"))
              .findAny()
              .orElseThrow();
      byte[] whole = Files.readAllBytes(snapshot);
      Files.write(snapshot, new byte[whole.length]);
      eventually(nodes.start(1).ended().toCompletableFuture()::isCompletedExceptionally);
      nodes.stop(1);
      assertThatThrownBy(() -> nodes.content(1)).hasMessageContaining(INCOMPLETE);

      Files.write(snapshot, whole);
      nodes.start(1);
      nodes.stop(1);
      assertThat(nodes.content(1)).hasSize(3);
    }
  }

  @Test
  void theDatabaseOfARunningNodeIsCompleteOnlyUntilTheMachineRestarts() throws IOException {
    DB.open(Options.defaults(), dir, Codec.STRING, Codec.STRING).close();
    Runnable read =
        () -> DB.open(Options.defaults().readOnly(true), dir, Codec.STRING, Codec.STRING).close();
    var mark = new IncompleteMark(dir);
    assertThatThrownBy(read::run).hasMessageContaining(INCOMPLETE).hasMessageContaining("SIGTERM");
    mark.setComplete(true);
    read.run();
    Path file = dir.resolve("kvlite.incomplete");
    Files.writeString(file, Files.readString(file).replaceFirst("^\\w{8}", "an-other"));
    assertThatThrownBy(read::run).hasMessageContaining(INCOMPLETE);
  }

  @Test
  void aNodeWithAnOutdatedListOfPeersFoundsNoSecondCluster() throws Exception {
    try (Nodes nodes = new Nodes(dir, 2).serve(1, 2)) {
      List<Peer> alone = nodes.peers.subList(0, 1);
      nodes.listening = Duration.ofMinutes(1);
      nodes.connect(1).ask("SET k v");
      nodes.node(1).backup(dir.resolve("backup"), keys -> {});
      nodes.stop(1);
      Path own = Files.move(nodes.database(1), dir.resolve("own"));

      Files.move(dir.resolve("backup"), nodes.database(1));
      assertThatThrownBy(() -> nodes.start(1, alone))
          .hasMessageContaining("has data, but n2 is in a cluster already");

      SyncedFiles.delete(nodes.database(1));
      nodes.start(1, alone);
      eventually(() -> Files.exists(nodes.database(1).resolve("cluster/recovering")));
      nodes.stop(1);
      assertThatThrownBy(() -> nodes.content(1)).hasMessageContaining(INCOMPLETE);

      SyncedFiles.delete(nodes.database(1));
      Files.move(own, nodes.database(1));
      assertThat(nodes.serve(1).connect(1).ask("GET k")).isEqualTo("$v");
    }
  }

  @Test
  void aClusterFoundedWhileTheRealOneWasDownStopsWhenThatIsBack() throws Exception {
    try (Nodes nodes = new Nodes(dir, 3).serve(1, 2, 3)) {
      List.of(1, 2, 3).parallelStream().forEach(nodes::stop);
      SyncedFiles.delete(nodes.database(1));
      Node usurper = nodes.start(1, nodes.peers.subList(0, 1));
      nodes.serve().start(2);
      nodes.start(3);
      eventually(usurper.ended().toCompletableFuture()::isDone);
      assertThatThrownBy(usurper.ended().toCompletableFuture()::join)
          .hasMessageContaining("leads another cluster that counts it as a member");
    }
  }

  @Test
  void anEncryptedClusterKeepsNoValueInTheClearAndReplaysNoMessage() throws Exception {
    try (Nodes nodes = new Nodes(dir, 2)) {
      nodes.options = Options.defaults().encryptionKey(EncryptionKey.of(new byte[32]));
      Wire wire = nodes.serve(1, 2).connect(1);
      try (ClusterAdmin admin = nodes.admin()) {
        eventually(
            () ->
                wire.ask("SET ballast " + "s3cret".repeat(20_000)).equals("+OK")
                    && admin.status().get(1).snapshot() > 1);
      }
      wire.ask("SET name s3cret", "HSET hash field s3cret", "PUBLISH news s3cret");
      nodes.stop(2);
      assertThat(filesUnder(nodes.database(2)))
          .anyMatch(file -> file.toString().contains("log_"))
          .allSatisfy(
              file -> assertThat(Files.readString(file, ISO_8859_1)).doesNotContain("s3cret"));

      forgetCleanStop(nodes.database(2));
      nodes.start(2);
      Wire subscriber = nodes.connect(2);
      subscriber.ask("SUBSCRIBE news");
      assertThat(nodes.serve().connect(2).ask("HGET hash field")).isEqualTo("$s3cret");
      wire.ask("PUBLISH news fresh");
      assertThat(subscriber.read()).hasToString("*[$message, $news, $fresh]");

      nodes.stop(2);
      nodes.options = Options.defaults();
      assertThatThrownBy(() -> nodes.start(2)).hasMessageContaining("the database is encrypted");
    }
  }
}
