package io.kvlite.cluster.state;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.db.EncryptionKey;
import io.kvlite.db.Options;
import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.backend.FeatureLevel;
import io.kvlite.server.backend.KeyEvent;
import io.kvlite.server.backend.KeyName;
import io.kvlite.server.backend.RedisStore;
import io.kvlite.server.command.CommandTable;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.ReplyWriter;
import io.kvlite.server.resp.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Applying entries, with no Ratis: the same entries must give the same state, however it is
 * reached.
 */
class ReplicaTest {
  @TempDir Path dir;

  private Replica replica;
  private int level = FeatureLevel.STRINGS;
  private Options options = Options.defaults();
  private long index = 1;
  private long time = 1_000_000;

  @BeforeEach
  void found() throws IOException {
    replica = open("a");
    replica.found(index, level);
  }

  @AfterEach
  void close() throws IOException {
    replica.close();
  }

  private Replica open(String name) throws IOException {
    return new Replica(dir.resolve(name), dir.resolve(name).resolve("cluster"), options);
  }

  private static List<byte[]> words(String text) {
    return Stream.of(text.split(" ", -1)).map(word -> word.getBytes(UTF_8)).toList();
  }

  private static List<KeyName> names(int database, String keys) {
    return words(keys).stream().map(key -> new KeyName(database, key)).toList();
  }

  private static CommandCall call(String command) {
    return CommandTable.call(new Request(words(command)), 0);
  }

  private static Step step(String command) {
    return new Step.Execute(call(command));
  }

  private static Step watch(long number, String keys) {
    return new Step.WatchKeys(number, true, names(0, keys));
  }

  private static Step exec(long watch, String... commands) {
    return new Step.ExecuteAll(watch, Stream.of(commands).map(ReplicaTest::call).toList());
  }

  private Proposal proposal(String node, Step... run) {
    return new Proposal(
        level,
        node,
        replica.nextSequence(node),
        index,
        List.of(),
        List.of(List.of(run)),
        List.of());
  }

  private ApplyResult apply(Proposal proposal) {
    return replica.apply(
        ++index, time, replica.decode(ByteBuffer.wrap(replica.encode(proposal))), true);
  }

  /** Applies a run of n1's, and returns its replies as a client would get them. */
  private String run(Step... run) {
    return render(apply(proposal("n1", run)));
  }

  private static String render(ApplyResult result) {
    var applied = (ApplyResult.Applied) result;
    var bytes = new ByteArrayOutputStream();
    applied
        .replies()
        .get(0)
        .forEach(reply -> new ReplyWriter().write(reply.poll(), false, bytes::write));
    return bytes.toString(UTF_8).replace("\r\n", " ").strip();
  }

  private Path snapshot() {
    Path target = dir.resolve("snapshot" + index);
    replica.beginSnapshot(target).join();
    return target;
  }

  private void moveToAnotherNode() throws IOException {
    Path snapshot = snapshot();
    replica.close();
    replica = open("b" + index);
    replica.restore(snapshot);
  }

  @Test
  void aProposalAppliesOnceAcrossRestartsAndSnapshots() throws IOException {
    Proposal incr = proposal("n2", step("INCR n"));
    assertThat(apply(incr)).isInstanceOf(ApplyResult.Applied.class);
    assertThat(apply(incr)).isInstanceOf(ApplyResult.Repeated.class);
    replica.close();
    replica = open("a");
    assertThat(apply(incr)).isInstanceOf(ApplyResult.Repeated.class);
    moveToAnotherNode();
    assertThat(apply(incr)).isInstanceOf(ApplyResult.Repeated.class);
    apply(proposal("n2"));
    assertThat(apply(incr)).isInstanceOf(ApplyResult.Superseded.class);
    assertThat(run(step("GET n"))).isEqualTo("$1 1");
  }

  @Test
  void aProposalThatWasGivenUpOnCannotOvertakeItsSuccessor() {
    Proposal late = proposal("n1", step("SET k old"));
    index++;
    run(step("SET k new"));
    assertThat(apply(late)).isInstanceOf(ApplyResult.Superseded.class);
    assertThat(run(step("GET k"))).isEqualTo("$3 new");
  }

  @Test
  void keysExpireByTheLogsTimeWhichNeverGoesBack() throws IOException {
    run(step("SET k v PX 1000"));
    time += 400;
    assertThat(run(step("PTTL k"))).isEqualTo(":600");
    moveToAnotherNode();
    time -= 5000;
    assertThat(run(step("PTTL k"))).isEqualTo(":600");
    time += 5600;
    assertThat(run(step("SETNX k w"))).isEqualTo(":1");
  }

  @Test
  void watchesTravelInSnapshotsWhetherTheyHoldOrNot() throws IOException {
    run(step("MSET same 1 later 1"), step("SET expires 1 PX 10"), step("SET expired 1 PX 5"));
    run(
        watch(1, "same"),
        watch(2, "later"),
        watch(3, "quiet"),
        watch(4, "expires"),
        watch(5, "expired"));
    time += 5;
    apply(proposal("n2", step("SET same 1")));
    moveToAnotherNode();
    time += 5;
    apply(proposal("n2", step("SET later 1")));
    assertThat(
            run(LongStream.rangeClosed(1, 5).mapToObj(n -> exec(n, "INCR n")).toArray(Step[]::new)))
        .isEqualTo("*-1 *-1 *1 :1 *-1 *-1");
  }

  @Test
  void aWatchThatHasEndedFailsItsTransactionAndCannotBeRevived() {
    run(watch(1, "a"), watch(2, "a"));
    apply(new Proposal(level, "n1", 2, 7, List.of(), List.of(), List.of(1L)));
    assertThat(run(exec(1, "INCR n"), exec(2, "INCR n"))).isEqualTo("*-1 *1 :1");
    apply(new Proposal(level, "n2", 1, 7, List.of("n1"), List.of(), List.of()));
    assertThat(replica.watchers()).isEmpty();
    assertThat(run(new Step.WatchKeys(2, false, names(0, "b")), exec(2, "INCR n")))
        .isEqualTo("+OK *-1");
  }

  @Test
  void aRunStopsOnceItsRepliesAreLarge() {
    run(step("SETRANGE big 600000 x"));
    assertThat(run(step("GET big"), step("INCR n"), step("GET big"), step("INCR n"))).endsWith("x");
    assertThat(run(step("GET n"))).isEqualTo("$1 1");
  }

  @Test
  void aSurveyInATransactionSeesItsPlaceButCannotDiscardTheWrites() {
    assertThat(run(exec(0, "SET a 1", "KEYS *", "SET b 1", "DBSIZE")))
        .isEqualTo("*4 +OK *1 $1 a +OK :2");
    String name = "k".repeat(60_000);
    for (int i = 0; i < 600; i++) {
      run(step("SET " + name + i + " v"));
    }
    assertThat(run(exec(0, "INCR n", "KEYS *")))
        .startsWith("*2 :1 -ERR the reply is over the limit");
  }

  @Test
  void aSnapshotHoldsNothingThatWasAppliedWhileItWasWritten() throws IOException {
    for (int i = 0; i < 30; i++) {
      run(step("SETRANGE a" + i + " 500000 x"));
    }
    long at = index;
    var written = replica.beginSnapshot(dir.resolve("snapshot"));
    run(step("INCR z"));
    written.join();
    replica.restore(dir.resolve("snapshot"));
    assertThat(replica.index()).isEqualTo(at);
    assertThat(run(step("DBSIZE"))).isEqualTo(":30");
  }

  @Test
  void onlyAnUntouchedDatabaseResumesAfterACleanClose() throws IOException {
    run(step("SET a 1"));
    replica.close();
    replica = open("a");
    assertThat(replica.index()).isEqualTo(index);
    assertThat(dir.resolve("a/cluster")).as("what a crash would leave").isEmptyDirectory();
    replica.close();
    Files.delete(dir.resolve("a/data.sqlite"));
    replica = open("a");
    assertThat(replica.index()).isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"checkpoint", "data.sqlite"})
  void aDamagedSnapshotIsRefusedByNameAndReplacesNothing(String name) throws IOException {
    Path snapshot = snapshot();
    run(step("SET a 1"));
    byte[] bytes = Files.readAllBytes(snapshot.resolve(name));
    bytes[bytes.length / 2] ^= 1;
    Files.write(snapshot.resolve(name), bytes);
    assertThatThrownBy(() -> replica.restore(snapshot)).hasMessageContaining(name + " is damaged");
    assertThat(replica.read(RedisStore::count)).isEqualTo(1);
  }

  /** These bytes are in users' logs and snapshots. */
  @Test
  void format1StaysReadable() throws IOException {
    String entry =
        "01 026e31 ac02 ffffffffffffffffff01 01026e32 0103"
            + " 01 02 04494e4352 016b  02 07 01 01016b  03 07 01 02 03474554 016b  0107";
    byte[] bytes = HexFormat.of().parseHex(entry.replace(" ", ""));
    List<Step> run = List.of(step("INCR k"), watch(7, "k"), exec(7, "GET k"));
    assertThat(
            new Proposal(level, "n1", 300, -1, List.of("n2"), List.of(run), List.of(7L)).encode())
        .isEqualTo(bytes);
    assertThat(Proposal.decode(ByteBuffer.wrap(bytes)).encode()).isEqualTo(bytes);

    run(watch(7, "k"));
    replica.close();
    Path file = dir.resolve("a/cluster/checkpoint");
    assertThat(HexFormat.of().formatHex(ReplicaCheckpoint.read(file).state()))
        .isEqualTo("c0843d 01026e310101 01026e31 01 07 01016b 01".replace(" ", ""));
    new ReplicaCheckpoint(level, 2, 3, new byte[] {4}).write(file);
    assertThat(HexFormat.of().formatHex(Files.readAllBytes(file)))
        .isEqualTo("fc12f503" + "0102030104");
  }

  /** These bytes too. */
  @Test
  void format2StaysReadable() {
    String entry = "0202 026e31 01 05 00 0102  01 03 02 04494e4352 016b  02 07 01 01 03016b  00";
    byte[] bytes = HexFormat.of().parseHex(entry.replace(" ", ""));
    List<Step> run = List.of(stepIn(3, "INCR k"), new Step.WatchKeys(7, true, names(3, "k")));
    assertThat(new Proposal(2, "n1", 1, 5, List.of(), List.of(run), List.of()).encode())
        .isEqualTo(bytes);
    assertThat(Proposal.decode(ByteBuffer.wrap(bytes)).encode()).isEqualTo(bytes);
  }

  private static Step stepIn(int database, String command) {
    return new Step.Execute(CommandTable.call(new Request(words(command)), database));
  }

  @Test
  void untilTheLevelRisesASnapshotIsOneThatTheFirstReleaseOpens() throws IOException {
    assertThat(run(step("SET a 1"), step("COPY a b DB 1"))).startsWith("+OK -ERR");
    assertThat(formatsOf(snapshot())).containsExactly(1, 1);
    replica.restore(dir.resolve("snapshot" + index));
    level = FeatureLevel.COLLECTIONS;
    assertThat(run(step("COPY a b DB 1"), stepIn(1, "GET b"))).isEqualTo(":1 $1 1");
    assertThat(formatsOf(snapshot())).doesNotContain(1);
  }

  /** Those of its checkpoint and its database. */
  private static List<Integer> formatsOf(Path snapshot) throws IOException {
    return List.of(
        (int) Files.readAllBytes(snapshot.resolve("checkpoint"))[Integer.BYTES],
        ByteBuffer.wrap(Files.readAllBytes(snapshot.resolve("data.sqlite"))).getInt(60));
  }

  @Test
  void theLevelAndTheDatabasesOfWatchesTravelInSnapshots() throws IOException {
    level = FeatureLevel.COLLECTIONS;
    run(new Step.WatchKeys(1, true, names(1, "k")), new Step.WatchKeys(2, true, names(2, "k")));
    moveToAnotherNode();
    assertThat(replica.level()).isEqualTo(level);
    assertThat(run(stepIn(1, "SET k v"), exec(1, "INCR n"), exec(2, "INCR n")))
        .isEqualTo("+OK *-1 *1 :1");
  }

  /** Only the node that answers runs RANDOMKEY, so it must not change what SPOP picks. */
  @Test
  void randomPicksAreTheSameOnEveryReplica() throws IOException {
    level = FeatureLevel.COLLECTIONS;
    run(
        step(
            "SADD s "
                + String.join(" ", LongStream.range(0, 200).mapToObj(Long::toString).toList())));
    try (Replica other = open("other")) {
      other.restore(snapshot());
      for (int i = 0; i < 20; i++) {
        Proposal pops = proposal("n1", step("SPOP s 2"), exec(0, "RANDOMKEY", "SPOP s"));
        apply(pops);
        other.apply(index, time, pops, false);
      }
      Proposal look = proposal("n1", step("SORT s"));
      assertThat(render(apply(look)))
          .startsWith("*140")
          .isEqualTo(render(other.apply(index, time, look, true)));
    }
  }

  @Test
  void anEntryWithNoCommandReportsTheKeysThatItsTimeExpires() {
    List<String> expired = new CopyOnWriteArrayList<>();
    replica.listen(
        Set.of(KeyEvent.Category.EXPIRED),
        events -> events.forEach(event -> expired.add(new String(event.key(), UTF_8))));
    run(step("SET k v PX 100"));
    replica.read(RedisStore::keyCounts);
    assertThat(replica.nextExpiry()).isBetween(time, time + 101);
    assertThat(expired).isEmpty();
    time += 101;
    apply(proposal("n2"));
    assertThat(expired).containsExactly("k");
  }

  @Test
  void anEncryptedReplicaSealsItsProposalsForTheReplicasOfItsDatabaseAlone() throws IOException {
    options = options.encryptionKey(EncryptionKey.of(new byte[32]));
    replica.close();
    replica = open("encrypted");
    replica.found(index, level);
    Proposal set = proposal("n1", step("SET k s3cret"));
    byte[] sealed = replica.encode(set);
    assertThat(new String(sealed, ISO_8859_1)).doesNotContain("s3cret");
    assertThat(sealed).isNotEqualTo(replica.encode(set));
    moveToAnotherNode();
    assertThat(replica.decode(ByteBuffer.wrap(sealed)).encode()).isEqualTo(set.encode());
    try (Replica stranger = open("stranger")) {
      stranger.found(index, level);
      assertThatThrownBy(() -> stranger.decode(ByteBuffer.wrap(sealed)))
          .hasMessageContaining("is of another database");
    }
  }

  @Test
  void aRestoreThatWasCutShortLeavesAStaleReplicaThatOpens() throws IOException {
    Path snapshot = snapshot();
    replica.close();
    Files.move(dir.resolve("a/data.sqlite"), dir.resolve("a/cluster/data.sqlite.new"));
    Files.writeString(dir.resolve("a/00000007.run"), "of the database that was being deleted");
    replica = open("a");
    assertThat(replica.index()).isEqualTo(-1);
    replica.restore(snapshot);
    assertThat(run(step("INCR n"))).isEqualTo(":1");
  }

  @Test
  void whatANewerReleaseWroteIsRefusedByName() {
    assertThatThrownBy(() -> Proposal.decode(ByteBuffer.wrap(new byte[] {9})))
        .hasMessageContaining("has format 9");
    assertThatThrownBy(() -> Proposal.decode(ByteBuffer.wrap(new byte[] {2, 99})))
        .hasMessageContaining("has feature level 99");
    CommandCall unknown =
        new CommandCall(
            (request, keys) -> Reply.OK,
            new Request(words("LATER a b c")),
            CommandCall.AccessMode.WRITE,
            0,
            1);
    assertThatThrownBy(() -> apply(proposal("n1", new Step.Execute(unknown))))
        .hasMessageContaining("needs a newer kvlite: later");
  }
}
