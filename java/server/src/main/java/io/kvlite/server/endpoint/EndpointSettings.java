package io.kvlite.server.endpoint;

import io.kvlite.net.TCPListener;
import io.kvlite.net.TLSContext;
import io.kvlite.server.command.Password;
import io.kvlite.server.resp.ClientLimits;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * Where and how clients connect; see {@link io.kvlite.server.RedisServer.Builder}. Settings that
 * are unsafe or do not fit together are refused with {@link IllegalArgumentException}.
 */
public record EndpointSettings(
    InetSocketAddress address,
    TCPListener.Params params,
    @Nullable TLSContext tls,
    @Nullable Password password,
    boolean requireClientCertificate,
    boolean allowUnauthenticated) {
  private static final int LEAST_LIMIT = 256 << 10;
  private static final int LARGEST_OUTPUT = 1 << 30;

  /** For a database connection on each worker, the runs and logs, a backup, and a node's peers. */
  private static final int OWN_DESCRIPTORS = 256;

  public EndpointSettings {
    requireResolved(address);
    if (requireClientCertificate && tls == null) {
      throw new IllegalArgumentException("client certificates need TLS");
    }
    if (Math.min(params.maxInput(), params.maxOutput()) < LEAST_LIMIT) {
      throw new IllegalArgumentException(
          "max-input and max-output must each be at least " + LEAST_LIMIT);
    }
    if (params.outputHighWater() > LARGEST_OUTPUT / 2) {
      throw new IllegalArgumentException("output-high-water must be at most 512 MiB");
    }
    boolean open = password == null && !requireClientCertificate;
    if (open && !allowUnauthenticated && !address.getAddress().isLoopbackAddress()) {
      throw new IllegalArgumentException(
          "anyone who can reach %s could read and write the database: set a password, require"
                  .formatted(address.getHostString())
              + " client certificates, or set allow-unauthenticated");
    }
  }

  public static InetSocketAddress requireResolved(InetSocketAddress address) {
    if (address.isUnresolved()) {
      throw new IllegalArgumentException("cannot resolve " + address.getHostString());
    }
    return address;
  }

  /** Many workers, since a command that reads a cold page or every key holds one. */
  public static TCPListener.Params defaultParams() {
    return TCPListener.Params.defaults()
        .maxServers(64)
        .reservedDescriptors(OWN_DESCRIPTORS)
        .maxInput(shareOfHeap(16, 64 << 20))
        .maxOutput(shareOfHeap(8, 256 << 20));
  }

  private static int shareOfHeap(int divisor, int most) {
    return (int) Math.min(most, Runtime.getRuntime().maxMemory() / divisor);
  }

  public ClientLimits limits() {
    return new ClientLimits(
        params.maxInput(), Math.min(params.maxOutput(), LARGEST_OUTPUT - params.outputHighWater()));
  }

  TCPListener bind() throws IOException {
    // A reply may be queued behind output that is just short of the high-water mark.
    var roomy = params.maxOutput(limits().reply() + params.outputHighWater());
    return tls == null ? new TCPListener(address, roomy) : new TCPListener(address, roomy, tls);
  }
}
