package io.kvlite.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cluster.state.ApplyResult;
import io.kvlite.cluster.state.Proposal;
import io.kvlite.cluster.state.Replica;
import io.kvlite.cluster.state.Step;
import io.kvlite.db.Options;
import io.kvlite.server.backend.BackendSession;
import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.backend.FeatureLevel;
import io.kvlite.server.backend.KeyName;
import io.kvlite.server.command.CommandTable;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Request;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A proposer over a log that the test plays, and a real replica. */
class ProposerTest {
  private static final Peer N1 = Peer.parse("n1=localhost:1");
  private static final Peer N2 = Peer.parse("n2=localhost:2");

  private record Sent(Peer leader, Proposal proposal, CompletableFuture<Boolean> taken) {}

  @TempDir Path dir;

  private final BlockingQueue<Sent> sent = new LinkedBlockingQueue<>();
  private volatile Peer leader = N2;
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private volatile Error inAppend;
  private volatile Error inMembers;
  private volatile int commonLevel = FeatureLevel.STRINGS;
  private Replica replica;
  private Proposer proposer;
  private long index = 1;

  private final class PlayedLog implements Proposer.ProposalLog {
    @Override
    public Peer leader() {
      return leader;
    }

    @Override
    public List<Peer> members() {
      if (inMembers != null) {
        throw inMembers;
      }
      return List.of(N1, N2);
    }

    @Override
    public CompletableFuture<Boolean> append(Peer to, byte[] proposal) {
      if (inAppend != null) {
        throw inAppend;
      }
      var taken = new CompletableFuture<Boolean>();
      sent.add(new Sent(to, Proposal.decode(ByteBuffer.wrap(proposal)), taken));
      return taken;
    }
  }

  @BeforeEach
  void start() throws IOException {
    replica = new Replica(dir, dir.resolve("cluster"), Options.defaults());
    replica.found(index, FeatureLevel.STRINGS);
    proposer =
        new Proposer("n1", replica, new PlayedLog(), () -> commonLevel, () -> 0, failure::complete);
    proposer.start();
  }

  @AfterEach
  void stop() throws IOException {
    proposer.close();
    replica.close();
  }

  private static CommandCall call(String... words) {
    return CommandTable.call(
        new Request(Stream.of(words).map(word -> word.getBytes(UTF_8)).toList()), 0);
  }

  private Submission incr() {
    return proposer.submit(new Submission(List.of(new Step.Execute(call("INCR", "n")))));
  }

  private ApplyResult commit(Proposal proposal) {
    ApplyResult result = replica.apply(++index, 0, proposal, proposer.awaits(proposal));
    proposer.conclude(proposal, result);
    return result;
  }

  @Test
  void submissionsThatArriveDuringAFlightShareTheNext() throws InterruptedException {
    Submission first = incr();
    Proposal alone = sent.take().proposal;
    List<Submission> later = List.of(incr(), incr(), incr());
    commit(alone);
    assertThat(first.outcome).isCompletedWithValue(Submission.Outcome.APPLIED);
    Proposal together = sent.take().proposal;
    assertThat(together.submissions()).hasSize(3);
    commit(together);
    assertThat(later)
        .allMatch(submission -> submission.outcome.isDone() && submission.replies.size() == 1);
  }

  @Test
  void raisesTheLevelOnceItHasCaughtUpAndNeverLowersIt() throws InterruptedException {
    commonLevel = FeatureLevel.COLLECTIONS;
    List<Integer> levels = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      incr();
      Proposal proposal = sent.take().proposal;
      commonLevel = i == 0 ? commonLevel : FeatureLevel.STRINGS;
      commit(proposal);
      levels.add(proposal.level());
    }
    assertThat(levels).containsExactly(1, 2, 2);
  }

  @Test
  void aCommandAboveTheLevelIsRefusedAfterABarrierAndNeverLogged() throws InterruptedException {
    BackendSession session = new ClusterSession(replica, proposer, () -> true);
    FutureReply tooNew = session.execute(call("SADD", "s", "member"));
    FutureReply old = session.execute(call("INCR", "n"));
    assertThat(tooNew.poll()).isNull();
    session.proceed();
    Proposal barrier = sent.take().proposal;
    assertThat(barrier.submissions()).containsExactly(List.of());
    commit(barrier);
    assertThat(tooNew.poll().isError()).isTrue();
    session.proceed();
    commit(sent.take().proposal);
    assertThat(old.poll().isError()).isFalse();
  }

  @Test
  void sendsAgainAfterAFailureAndToANewLeaderAndOneCopyApplies() throws InterruptedException {
    Submission submission = incr();
    Sent first = sent.take();
    first.taken.completeExceptionally(new IOException());
    Sent second = sent.take();
    leader = N1;
    Sent third = sent.take();
    assertThat(third.leader).isEqualTo(N1);
    assertThat(commit(second.proposal)).isInstanceOf(ApplyResult.Applied.class);
    assertThat(List.of(commit(first.proposal), commit(third.proposal)))
        .containsOnly(new ApplyResult.Repeated());
    assertThat(submission.outcome).isCompletedWithValue(Submission.Outcome.APPLIED);
  }

  @Test
  void proposesAnewWhenADeadProcesssProposalTookItsSequence() throws InterruptedException {
    Submission submission = incr();
    Proposal beaten = sent.take().proposal;
    commit(
        new Proposal(
            FeatureLevel.STRINGS, "n1", beaten.sequence(), 0, List.of(), List.of(), List.of()));
    assertThat(commit(beaten)).isInstanceOf(ApplyResult.Superseded.class);
    assertThat(submission.outcome).isNotDone();
    commit(sent.take().proposal);
    assertThat(submission.outcome).isCompletedWithValue(Submission.Outcome.APPLIED);
  }

  @Test
  void doesNotProposeAnewWhatAppliedUnseen() throws InterruptedException {
    Submission submission = incr();
    Proposal proposal = sent.take().proposal;
    replica.apply(++index, 0, proposal, false);
    commit(proposal);
    assertThat(submission.outcome).isCompletedWithValue(Submission.Outcome.UNKNOWN);
  }

  @Test
  void forgetsItsOwnOldWatchesAndAsTheLeaderThoseOfARemovedNode() throws InterruptedException {
    for (String node : List.of("n2", "gone")) {
      Step watch = new Step.WatchKeys(1, true, List.of(new KeyName(0, new byte[1])));
      commit(
          new Proposal(
              FeatureLevel.STRINGS, node, 1, 0, List.of(), List.of(List.of(watch)), List.of()));
    }
    leader = N1;
    incr();
    Proposal first = sent.take().proposal;
    assertThat(first.forgotten()).containsExactly("n1");
    commit(first);
    incr();
    assertThat(sent.take().proposal.forgotten()).containsExactly("gone");
  }

  @Test
  void anErrorWhileSendingIsReportedAndLeavesNobodyWaiting() {
    inAppend = new OutOfMemoryError("on purpose");
    assertThat(incr().outcome.join()).isEqualTo(Submission.Outcome.UNKNOWN);
    assertThat(failure.join()).isSameAs(inAppend);
    assertThat(incr().outcome).isCompletedWithValue(Submission.Outcome.NOT_APPLIED);
  }

  @Test
  void anErrorWhileAProposalIsPutTogetherLosesNoSubmission() throws InterruptedException {
    Step watch = new Step.WatchKeys(1, true, List.of(new KeyName(0, new byte[1])));
    commit(
        new Proposal(
            FeatureLevel.STRINGS, "n2", 1, 0, List.of(), List.of(List.of(watch)), List.of()));
    leader = N1;
    incr();
    Proposal first = sent.take().proposal;
    Submission next = incr();
    inMembers = new NoClassDefFoundError("on purpose");
    commit(first);
    assertThat(next.outcome.join()).isEqualTo(Submission.Outcome.NOT_APPLIED);
    assertThat(failure.join()).isSameAs(inMembers);
  }

  @Test
  void withoutAMajorityOnlyWhatWasSentIsUnknown() throws InterruptedException {
    Submission gone = incr();
    sent.take();
    leader = null;
    Submission held = incr();
    assertThat(gone.outcome.join()).isEqualTo(Submission.Outcome.UNKNOWN);
    assertThat(held.outcome.join()).isEqualTo(Submission.Outcome.NOT_APPLIED);
    incr().outcome.join();
    assertThat(incr().outcome).isCompletedWithValue(Submission.Outcome.NOT_APPLIED);
    assertThat(sent).isEmpty();
  }
}
