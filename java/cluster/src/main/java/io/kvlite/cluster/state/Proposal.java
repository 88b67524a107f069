package io.kvlite.cluster.state;

import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.command.CommandTable;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Request;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * What one node asks for in one entry of the log.
 *
 * @param level the feature level at which it is written. Applying it raises the cluster to that.
 * @param sequence it applies only if this is one more than that of the node's last proposal to
 *     apply. So no copy of it applies again, and none applies after a later proposal.
 * @param nonce tells it from another with the same sequence: one given up on, or a dead process's
 * @param forgotten the nodes whose watches all end, before the submissions
 * @param submissions each is some steps of one client, in order
 * @param released the node's watches that end, after the submissions
 */
public record Proposal(
    int level,
    String node,
    long sequence,
    long nonce,
    List<String> forgotten,
    List<List<Step>> submissions,
    List<Long> released) {

  private static final int EXECUTE = 1;
  private static final int WATCH_KEYS = 2;
  private static final int EXECUTE_ALL = 3;

  public byte[] encode() {
    return new StateEncoder()
        .level(level)
        .text(node)
        .number(sequence)
        .number(nonce)
        .list(forgotten, StateEncoder::text)
        .list(submissions, (out, submission) -> out.list(submission, Proposal::write))
        .list(released, StateEncoder::number)
        .toBytes();
  }

  public static Proposal decode(ByteBuffer bytes) {
    StateDecoder in = StateDecoder.open(bytes, "an entry of the log");
    return new Proposal(
        in.level(),
        in.text(),
        in.number(),
        in.number(),
        in.list(in::text),
        in.list(() -> in.list(() -> readStep(in))),
        in.list(in::number));
  }

  private static void write(StateEncoder out, Step step) {
    if (step instanceof Step.Execute one) {
      write(out.number(EXECUTE), one.call());
    } else if (step instanceof Step.WatchKeys watch) {
      out.number(WATCH_KEYS).number(watch.watch()).flag(watch.begins());
      out.list(watch.keys(), StateEncoder::key);
    } else if (step instanceof Step.ExecuteAll all) {
      out.number(EXECUTE_ALL).number(all.watch()).list(all.calls(), Proposal::write);
    }
  }

  private static void write(StateEncoder out, CommandCall call) {
    out.database(call.database()).list(call.request().from(0), StateEncoder::bytes);
  }

  private static Step readStep(StateDecoder in) {
    return switch ((int) in.number()) {
      case EXECUTE -> new Step.Execute(readCall(in));
      case WATCH_KEYS -> new Step.WatchKeys(in.number(), in.flag(), in.list(in::key));
      case EXECUTE_ALL -> new Step.ExecuteAll(in.number(), in.list(() -> readCall(in)));
      default -> throw new IllegalStateException("the log has a step that needs a newer kvlite");
    };
  }

  private static CommandCall readCall(StateDecoder in) {
    int database = in.database();
    Request request = new Request(in.list(in::bytes));
    try {
      return CommandTable.call(request, database);
    } catch (Refusal unknown) {
      throw new IllegalStateException(
          "the log has a command that needs a newer kvlite: " + request.name(), unknown);
    }
  }
}
