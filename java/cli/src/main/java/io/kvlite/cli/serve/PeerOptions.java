package io.kvlite.cli.serve;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cluster.Peer;
import io.kvlite.cluster.Security;
import io.kvlite.config.Config;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The way to a cluster's nodes: a mixin for {@code serve} and {@code cluster}. */
final class PeerOptions {
  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "ID=HOST:PORT",
      description = "A cluster's nodes, each with the address that it replicates at.")
  @Nullable List<String> peers;

  @Option(
      names = "--peer-cert",
      paramLabel = "FILE",
      description = "The PEM chain to show to peers.")
  @Nullable Path certificate;

  @Option(names = "--peer-key", paramLabel = "FILE", description = "The PKCS#8 key of that chain.")
  @Nullable Path key;

  @Option(
      names = "--peer-ca",
      paramLabel = "FILE",
      description = "The authority that signs the peers' certificates.")
  @Nullable Path authority;

  @Option(
      names = "--allow-plaintext-peers",
      negatable = true,
      description = "Talk to peers off loopback even without TLS.")
  @Nullable Boolean allowPlaintext;

  /** The file's section for a cluster. */
  static ConfigSection section(ConfigSection root) {
    return root.section("cluster")
        .allowOnly("node", "peers", "bind", "tls", "allow-plaintext-peers", "snapshot-log-size");
  }

  boolean anyGiven() {
    return Stream.of(peers, certificate, key, authority, allowPlaintext).anyMatch(Objects::nonNull);
  }

  List<Peer> peers(ConfigSection cluster) {
    List<String> given =
        cluster
            .unless(peers, "peers", Config::getList)
            .orElseThrow(
                () ->
                    CommandFailure.usage("give --peers, or cluster.peers in a configuration file"));
    return given.stream().map(Peer::parse).toList();
  }

  Security security(ConfigSection cluster) throws IOException {
    ConfigSection tls = cluster.section("tls").allowOnly("pem", "trust");
    ConfigSection pem = tls.section("pem").allowOnly("public", "private");
    List<Path> files =
        Stream.of(
                pem.unless(certificate, "public", Config::getPath),
                pem.unless(key, "private", Config::getPath),
                tls.section("trust").allowOnly("file").unless(authority, "file", Config::getPath))
            .flatMap(Optional::stream)
            .toList();
    boolean plaintext = cluster.choice(allowPlaintext, "allow-plaintext-peers");
    if (files.isEmpty() && !tls.exists()) {
      return Security.plaintext(plaintext);
    }
    if (files.size() < 3) {
      throw CommandFailure.usage(
          "give --peer-cert, --peer-key and --peer-ca together, or cluster.tls's pem and trust");
    }
    if (plaintext) {
      System.getLogger("io.kvlite.cluster")
          .log(
              System.Logger.Level.WARNING,
              "allow-plaintext-peers has no effect: with certificates, every peer must use TLS");
    }
    return Security.mutualTls(files.get(0), files.get(1), files.get(2));
  }
}
