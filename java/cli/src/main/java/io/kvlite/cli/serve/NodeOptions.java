package io.kvlite.cli.serve;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cluster.NodeSettings;
import io.kvlite.config.Config;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that make {@code serve} a node of a cluster, laid over its configuration file. */
final class NodeOptions {
  @Option(names = "--node", paramLabel = "ID", description = "Replicate, as this one of the peers.")
  @Nullable String id;

  @Mixin PeerOptions peers = new PeerOptions();

  @Option(
      names = "--peer-bind",
      paramLabel = "HOST:PORT",
      description = "Where to listen for peers, if not at this node's address among them.")
  @Nullable String bind;

  /** Empty for a server on its own. */
  Optional<NodeSettings> settings(ConfigSection root) throws IOException {
    ConfigSection cluster = PeerOptions.section(root);
    if (id == null && bind == null && !peers.anyGiven() && !cluster.exists()) {
      return Optional.empty();
    }
    return Optional.of(
        new NodeSettings(
            cluster
                .unless(id, "node", Config::getString)
                .orElseThrow(
                    () ->
                        CommandFailure.usage(
                            "say which of the peers this is, with --node or cluster.node")),
            peers.peers(cluster),
            cluster.unless(bind, "bind", Config::getString).orElse(null),
            peers.security(cluster),
            cluster
                .get("snapshot-log-size", (found, key) -> found.getLong(key, 64 << 10, 1L << 40))
                .orElse(NodeSettings.DEFAULT_SNAPSHOT_LOG_SIZE)));
  }
}
