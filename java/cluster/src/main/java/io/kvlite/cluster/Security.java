package io.kvlite.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kvlite.net.TLSContext;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.ratis.conf.Parameters;
import org.apache.ratis.grpc.GrpcConfigKeys;
import org.apache.ratis.grpc.GrpcTlsConfig;
import org.jspecify.annotations.Nullable;

/** How nodes, and the commands that manage them, prove themselves to each other. */
public final class Security {
  private final @Nullable GrpcTlsConfig tls;
  private final boolean anywhere;

  private Security(@Nullable GrpcTlsConfig tls, boolean anywhere) {
    this.tls = tls;
    this.anywhere = anywhere;
  }

  /** Not at all, which is refused off loopback unless it is allowed. */
  public static Security plaintext(boolean allowedOffLoopback) {
    return new Security(null, allowedOffLoopback);
  }

  /** By certificates that the authority has signed. The files are PEM, and the key is PKCS#8. */
  public static Security mutualTls(Path certificate, Path key, Path authority) throws IOException {
    // Ours names the file and the fault, where Netty would only say that it failed.
    TLSContext.builder().pem(certificate, key).trust(authority).build();
    if (!Files.readString(key, ISO_8859_1).contains("-----BEGIN PRIVATE KEY-----")) {
      throw new IOException(
          key
              + ": a peer's key must be in unencrypted PKCS#8; 'openssl pkey -in FILE' converts it");
    }
    return new Security(
        new GrpcTlsConfig(key.toFile(), certificate.toFile(), authority.toFile(), true), true);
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

  Parameters parameters() {
    Parameters parameters = new Parameters();
    if (tls != null) {
      GrpcConfigKeys.TLS.setConf(parameters, tls);
    }
    return parameters;
  }
}
