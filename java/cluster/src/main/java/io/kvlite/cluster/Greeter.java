package io.kvlite.cluster;

import io.kvlite.server.backend.FeatureLevel;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.ratis.thirdparty.io.grpc.CallOptions;
import org.apache.ratis.thirdparty.io.grpc.ManagedChannel;
import org.apache.ratis.thirdparty.io.grpc.Status;
import org.apache.ratis.thirdparty.io.grpc.stub.ClientCalls;
import org.apache.ratis.thirdparty.io.grpc.stub.StreamObserver;

/**
 * Sends {@link Greeting}s. A channel that fails is dropped, as {@link PeerTransport}'s links are.
 * Safe for any number of threads.
 */
final class Greeter implements AutoCloseable {
  /** What a peer's answer says of it. A node of the first release does not tell the time. */
  record PeerFacts(int knownLevel, int usedLevel, OptionalLong time) {}

  private static final PeerFacts FIRST_RELEASE =
      new PeerFacts(FeatureLevel.STRINGS, FeatureLevel.STRINGS, OptionalLong.empty());

  private final String self;
  private final Security security;
  private final Duration timeout;
  private final Map<Peer, ManagedChannel> channels = new ConcurrentHashMap<>();

  private volatile boolean closed;

  /** {@code self} is this node's name, or empty for a command. */
  Greeter(String self, Security security, Duration timeout) {
    this.timeout = timeout;
    this.self = self;
    this.security = security;
  }

  /** Waits for an answer. A failure is thrown, with the peer and the first cause. */
  PeerFacts ask(Peer peer) throws IOException {
    try {
      return greet(peer, Optional.empty()).join();
    } catch (CompletionException e) {
      throw new IOException(peer + ": " + RootCause.first(e), e);
    }
  }

  /** Completes or fails within the timeout. It names a cluster only to one of its members. */
  CompletableFuture<PeerFacts> greet(Peer peer, Optional<UUID> cluster) {
    ManagedChannel channel = channels.computeIfAbsent(peer, security::channelTo);
    if (closed) {
      drop(peer, channel);
    }
    var facts = new CompletableFuture<PeerFacts>();
    CallOptions options =
        CallOptions.DEFAULT.withDeadlineAfter(timeout.toMillis(), TimeUnit.MILLISECONDS);
    ClientCalls.asyncUnaryCall(
        channel.newCall(Greeting.METHOD, options),
        new Greeting(self, peer.id(), cluster, FeatureLevel.LATEST, 0, System.currentTimeMillis()),
        new StreamObserver<Greeting>() {
          @Override
          public void onNext(Greeting answer) {
            if (answer.from().equals(peer.id())) {
              facts.complete(
                  new PeerFacts(
                      answer.knownLevel(), answer.usedLevel(), OptionalLong.of(answer.time())));
            } else {
              facts.completeExceptionally(new IOException("the node there is " + answer.from()));
            }
          }

          @Override
          public void onError(Throwable failure) {
            if (Status.fromThrowable(failure).getCode() == Status.Code.UNIMPLEMENTED) {
              facts.complete(FIRST_RELEASE);
            } else {
              drop(peer, channel);
              facts.completeExceptionally(failure);
            }
          }

          @Override
          public void onCompleted() {}
        });
    return facts;
  }

  private void drop(Peer peer, ManagedChannel channel) {
    channels.remove(peer, channel);
    channel.shutdownNow();
  }

  @Override
  public void close() {
    closed = true;
    channels.forEach(this::drop);
  }
}
