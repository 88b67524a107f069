package io.kvlite.bench.cluster;

import io.kvlite.bench.Fork;
import io.kvlite.cluster.Node;
import io.kvlite.cluster.NodeSettings;
import io.kvlite.cluster.Peer;
import io.kvlite.cluster.Security;
import io.kvlite.db.Options;
import io.kvlite.server.endpoint.Endpoint;
import io.kvlite.server.endpoint.EndpointSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** A node with its defaults. The arguments are the database, its name and the peers. */
public final class KvliteNode {
  private KvliteNode() {}

  public static void main(String[] arguments) throws IOException {
    Logger.getLogger("").setLevel(Level.SEVERE);
    List<Peer> peers = Stream.of(arguments[2].split(",", -1)).map(Peer::parse).toList();
    var settings =
        new NodeSettings(
            arguments[1],
            peers,
            null,
            Security.plaintext(false),
            NodeSettings.DEFAULT_SNAPSHOT_LOG_SIZE);
    Node node = Node.start(Path.of(arguments[0]), Options.defaults(), settings);
    var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    var clients =
        new EndpointSettings(address, EndpointSettings.defaultParams(), null, null, false, false);
    Endpoint endpoint = Endpoint.start(clients, () -> node);
    node.joined().toCompletableFuture().join();
    Fork.say("" + endpoint.address().getPort());
  }
}
