package io.kvlite.cli;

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
    description = "Show a cluster's state, or add or remove a node.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      ClusterCommand.Show.class,
      ClusterCommand.Add.class,
      ClusterCommand.Remove.class
    })
final class ClusterCommand implements Subcommand {
  @Override
  public int run(Streams streams) {
    throw Failure.usage("say status, add or remove (see 'kvlite cluster --help')");
  }

  abstract static class Action implements Subcommand {
    @Option(
        names = "--config",
        paramLabel = "FILE",
        description = "A node's configuration, for its peers and their TLS.")
    @Nullable Path file;

    @Mixin PeerOptions peers = new PeerOptions();

    abstract int run(ClusterAdmin admin, Streams streams) throws IOException;

    @Override
    public int run(Streams streams) throws IOException {
      LogLines.sendTo(streams);
      Section cluster = PeerOptions.section(Section.load(file));
      try (ClusterAdmin admin = new ClusterAdmin(peers.peers(cluster), peers.security(cluster))) {
        return run(admin, streams);
      } catch (IllegalArgumentException unfit) {
        throw Failure.usage(String.valueOf(unfit.getMessage()));
      }
    }
  }

  @Command(
      name = "status",
      description = "Print each node's role and progress.",
      footer = {"", "It exits with 1 unless there is a leader and every node is up and has data."})
  static final class Show extends Action {
    @Override
    int run(ClusterAdmin admin, Streams streams) throws IOException {
      List<ClusterAdmin.Member> members = admin.status();
      List<List<String>> rows = new ArrayList<>();
      rows.add(List.of("node", "address", "role", "term", "applied", "snapshot"));
      for (ClusterAdmin.Member member : members) {
        List<String> row =
            new ArrayList<>(List.of(member.peer().id(), member.peer().address(), member.role()));
        LongStream.of(member.term(), member.applied(), member.snapshot())
            .forEach(figure -> row.add(member.takesPart() ? "" + figure : "-"));
        rows.add(row);
        if (!member.problem().isEmpty()) {
          streams.say(member.problem());
        }
      }
      print(rows, streams.out());
      boolean well =
          members.stream().allMatch(ClusterAdmin.Member::takesPart)
              && members.stream().anyMatch(ClusterAdmin.Member::leads);
      return well ? Exit.SUCCESS : Exit.NO;
    }

    private static void print(List<List<String>> rows, Output out) {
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
  static final class Add extends Action {
    @Parameters(paramLabel = "ID=HOST:PORT", description = "The new node.")
    String node = "";

    @Override
    int run(ClusterAdmin admin, Streams streams) throws IOException {
      Peer peer = Peer.parse(node);
      streams.say(admin.add(peer) ? "added " + peer : peer + " is a member already");
      return Exit.SUCCESS;
    }
  }

  @Command(name = "remove", description = "Remove a node, whether it is up or not.")
  static final class Remove extends Action {
    @Parameters(paramLabel = "ID", description = "The node's name.")
    String node = "";

    @Override
    int run(ClusterAdmin admin, Streams streams) throws IOException {
      if (!admin.remove(Peer.requireId(node))) {
        throw Failure.notFound(node + " is not a member");
      }
      streams.say("removed " + node);
      return Exit.SUCCESS;
    }
  }
}
