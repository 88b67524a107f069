package io.kvlite.cli.serve;

import io.kvlite.cli.command.Subcommand;
import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardOutput;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cluster.ClusterAdmin;
import io.kvlite.cluster.Peer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "cluster",
    description = "Show a cluster's state, add or remove a node, or move the lead.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      ClusterCommand.StatusCommand.class,
      ClusterCommand.AddCommand.class,
      ClusterCommand.RemoveCommand.class,
      ClusterCommand.TransferCommand.class
    })
public final class ClusterCommand implements Subcommand {
  @Override
  public int run(StandardStreams streams) {
    throw CommandFailure.usage("say status, add, remove or transfer (see 'kvlite cluster --help')");
  }

  abstract static class AdminCommand implements Subcommand {
    @Option(
        names = "--config",
        paramLabel = "FILE",
        description = "A node's configuration, for its peers and their TLS.")
    @Nullable Path file;

    @Mixin PeerOptions peers = new PeerOptions();

    abstract int run(ClusterAdmin admin, StandardStreams streams) throws IOException;

    @Override
    public int run(StandardStreams streams) throws IOException {
      LogLineHandler.sendTo(streams);
      ConfigSection cluster = PeerOptions.section(ConfigSection.load(file));
      try (ClusterAdmin admin = new ClusterAdmin(peers.peers(cluster), peers.security(cluster))) {
        return run(admin, streams);
      } catch (IllegalArgumentException unfit) {
        throw CommandFailure.usage(String.valueOf(unfit.getMessage()));
      }
    }
  }

  @Command(
      name = "status",
      description = "Print each node's role and progress.",
      footer = {"", "It exits with 1 unless there is a leader and every node is up and has data."})
  static final class StatusCommand extends AdminCommand {
    @Override
    int run(ClusterAdmin admin, StandardStreams streams) throws IOException {
      List<ClusterAdmin.MemberStatus> members = admin.status();
      List<List<String>> rows = new ArrayList<>();
      rows.add(List.of("node", "address", "role", "term", "applied", "snapshot"));
      for (ClusterAdmin.MemberStatus member : members) {
        List<String> row =
            new ArrayList<>(List.of(member.peer().id(), member.peer().address(), member.role()));
        LongStream.of(member.term(), member.applied(), member.snapshot())
            .forEach(figure -> row.add(member.takesPart() ? "" + figure : "-"));
        rows.add(row);
        if (!member.problem().isEmpty()) {
          streams.say(member.problem());
        }
      }
      for (Peer peer : admin.outdated(members)) {
        streams.say(
            peer.id()
                + " runs an earlier release, so the cluster refuses the commands that it lacks");
      }
      print(rows, streams.out());
      boolean well =
          members.stream().allMatch(ClusterAdmin.MemberStatus::takesPart)
              && members.stream().anyMatch(ClusterAdmin.MemberStatus::leads);
      return well ? ExitStatus.SUCCESS : ExitStatus.NO;
    }

    private static void print(List<List<String>> rows, StandardOutput out) {
      String format =
          IntStream.range(0, rows.get(0).size())
              .map(
                  column ->
                      rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow())
              .mapToObj(width -> "%-" + width + "s")
              .collect(Collectors.joining("  "));
      rows.forEach(row -> out.line(format.formatted(row.toArray()).stripTrailing()));
    }
  }

  @Command(
      name = "add",
      description =
          "Add a node that is running with an empty directory, once it has copied the data.")
  static final class AddCommand extends AdminCommand {
    @Parameters(paramLabel = "ID=HOST:PORT", description = "The new node.")
    String node = "";

    @Override
    int run(ClusterAdmin admin, StandardStreams streams) throws IOException {
      Peer peer = Peer.parse(node);
      streams.say(admin.add(peer) ? "added " + peer : peer + " is a member already");
      return ExitStatus.SUCCESS;
    }
  }

  @Command(name = "remove", description = "Remove a node, whether it is up or not.")
  static final class RemoveCommand extends AdminCommand {
    @Parameters(paramLabel = "ID", description = "The node's name.")
    String node = "";

    @Override
    int run(ClusterAdmin admin, StandardStreams streams) throws IOException {
      if (!admin.remove(Peer.requireId(node))) {
        throw CommandFailure.notFound(node + " is not a member");
      }
      streams.say("removed " + node);
      return ExitStatus.SUCCESS;
    }
  }

  @Command(name = "transfer", description = "Move the lead to another node, as before maintenance.")
  static final class TransferCommand extends AdminCommand {
    @Parameters(
        arity = "0..1",
        paramLabel = "ID",
        description = "The next leader. Without it, the follower that has come furthest.")
    @Nullable String node;

    @Override
    int run(ClusterAdmin admin, StandardStreams streams) throws IOException {
      streams.say(
          "the leader is " + admin.transfer(node == null ? null : Peer.requireId(node)).id());
      return ExitStatus.SUCCESS;
    }
  }
}
