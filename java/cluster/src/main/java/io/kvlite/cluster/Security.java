package io.kvlite.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import javax.net.ssl.SSLException;
import org.apache.ratis.conf.Parameters;
import org.apache.ratis.grpc.GrpcConfigKeys;
import org.apache.ratis.grpc.GrpcTlsConfig;
import org.apache.ratis.thirdparty.io.grpc.ManagedChannel;
import org.apache.ratis.thirdparty.io.grpc.netty.GrpcSslContexts;
import org.apache.ratis.thirdparty.io.grpc.netty.NettyChannelBuilder;
import org.apache.ratis.thirdparty.io.grpc.netty.NettyServerBuilder;
import org.apache.ratis.thirdparty.io.netty.handler.ssl.ClientAuth;
import org.apache.ratis.thirdparty.io.netty.handler.ssl.SslContext;
import org.apache.ratis.thirdparty.io.netty.handler.ssl.SslContextBuilder;
import org.jspecify.annotations.Nullable;

/** How nodes, and the commands that manage them, prove themselves to each other. */
public final class Security {
  private final @Nullable PeerCertificates certificates;
  private final @Nullable SslContext asClient;
  private final boolean anywhere;

  private Security(
      @Nullable PeerCertificates certificates, @Nullable SslContext asClient, boolean anywhere) {
    this.certificates = certificates;
    this.asClient = asClient;
    this.anywhere = anywhere;
  }

  /** Not at all, which is refused off loopback unless it is allowed. */
  public static Security plaintext(boolean allowedOffLoopback) {
    return new Security(null, null, allowedOffLoopback);
  }

  /**
   * By certificates that the authority has signed. The files are PEM, and the key is PKCS#8. A node
   * reads them again when they change.
   */
  public static Security mutualTls(Path certificate, Path key, Path authority) throws IOException {
    PeerCertificates files = new PeerCertificates(certificate, key, authority);
    SslContext asClient =
        GrpcSslContexts.forClient().keyManager(files.identity).trustManager(files.trust).build();
    return new Security(files, asClient, true);
  }

  /** Refuses an address at which others could reach the transport unchecked. */
  void require(InetSocketAddress address) {
    if (!anywhere && (address.isUnresolved() || !address.getAddress().isLoopbackAddress())) {
      throw new IllegalArgumentException(
          "%s is not loopback, and whoever reaches a peer's port controls the cluster: give the"
                  .formatted(address.getHostString())
              + " peers TLS, or set allow-plaintext-peers");
    }
  }

  void require(List<Peer> peers) {
    if (!anywhere) {
      peers.forEach(peer -> require(Peer.resolve(peer.address())));
    }
  }

  /** For a member that the log names, which this node's settings may never have allowed. */
  void warnIfExposed(Peer member) {
    try {
      require(List.of(member));
    } catch (IllegalArgumentException exposed) {
      Node.warn("the member " + member.id() + " is reached without TLS: " + exposed.getMessage());
    }
  }

  /** Takes up certificates that have been replaced. */
  void renew() {
    if (certificates != null) {
      certificates.renew();
    }
  }

  Parameters parameters() {
    Parameters parameters = new Parameters();
    if (certificates != null) {
      GrpcConfigKeys.TLS.setConf(
          parameters, new GrpcTlsConfig(certificates.identity, certificates.trust, true));
    }
    return parameters;
  }

  /** A channel for calls that are not Ratis's. */
  ManagedChannel channelTo(Peer peer) {
    NettyChannelBuilder channel =
        NettyChannelBuilder.forTarget(peer.address()).proxyDetector(address -> null);
    return (asClient == null ? channel.usePlaintext() : channel.sslContext(asClient)).build();
  }

  /** A server for calls that are not Ratis's. */
  NettyServerBuilder serverAt(InetSocketAddress address) {
    NettyServerBuilder server = NettyServerBuilder.forAddress(address);
    if (certificates == null) {
      return server;
    }
    SslContextBuilder tls =
        SslContextBuilder.forServer(certificates.identity)
            .trustManager(certificates.trust)
            .clientAuth(ClientAuth.REQUIRE);
    try {
      return server.sslContext(GrpcSslContexts.configure(tls).build());
    } catch (SSLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
