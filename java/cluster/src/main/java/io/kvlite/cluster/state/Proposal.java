package io.kvlite.cluster.state;

import io.kvlite.server.command.Commands;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Request;
import io.kvlite.server.store.Call;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * What one node asks for in one entry of the log.
 *
 * @param sequence it applies only if this is one more than that of the node's last proposal to
 *     apply. So no copy of it applies again, and none applies after a later proposal.
 * @param nonce tells it from another with the same sequence: one given up on, or a dead process's
 * @param forgotten the nodes whose watches all end, before the runs
 * @param runs each is some steps of one client, in order
 * @param released the node's watches that end, after the runs
 */
public record Proposal(
    String node,
    long sequence,
    long nonce,
    List<String> forgotten,
    List<List<Step>> runs,
    List<Long> released) {
  private static final int FORMAT = 1;
  private static final int EXECUTE = 1;
  private static final int WATCH_KEYS = 2;
  private static final int EXECUTE_ALL = 3;

  public byte[] encode() {
    return new Encoder()
        .number(FORMAT)
        .text(node)
        .number(sequence)
        .number(nonce)
        .list(forgotten, Encoder::text)
        .list(runs, (out, run) -> out.list(run, Proposal::write))
        .list(released, Encoder::number)
        .toBytes();
  }

  public static Proposal decode(ByteBuffer bytes) {
    Decoder in = new Decoder(bytes);
    in.requireFormat(FORMAT, "an entry of the log");
    return new Proposal(
        in.text(),
        in.number(),
        in.number(),
        in.list(in::text),
        in.list(() -> in.list(() -> readStep(in))),
        in.list(in::number));
  }

  private static void write(Encoder out, Step step) {
    if (step instanceof Step.Execute one) {
      write(out.number(EXECUTE), one.call());
    } else if (step instanceof Step.WatchKeys watch) {
      out.number(WATCH_KEYS).number(watch.watch()).flag(watch.begins());
      out.list(watch.keys(), Encoder::bytes);
    } else if (step instanceof Step.ExecuteAll all) {
      out.number(EXECUTE_ALL).number(all.watch()).list(all.calls(), Proposal::write);
    }
  }

  private static void write(Encoder out, Call call) {
    out.list(call.request().from(0), Encoder::bytes);
  }

  private static Step readStep(Decoder in) {
    return switch ((int) in.number()) {
      case EXECUTE -> new Step.Execute(readCall(in));
      case WATCH_KEYS -> new Step.WatchKeys(in.number(), in.flag(), in.list(in::bytes));
      case EXECUTE_ALL -> new Step.ExecuteAll(in.number(), in.list(() -> readCall(in)));
      default -> throw new IllegalStateException("the log has a step that needs a newer kvlite");
    };
  }

  private static Call readCall(Decoder in) {
    Request request = new Request(in.list(in::bytes));
    try {
      return Commands.call(request);
    } catch (Refusal unknown) {
      throw new IllegalStateException(
          "the log has a command that needs a newer kvlite: " + request.name(), unknown);
    }
  }
}
