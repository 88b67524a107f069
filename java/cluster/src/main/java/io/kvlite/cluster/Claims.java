package io.kvlite.cluster;

import io.kvlite.server.backend.FeatureLevel;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.apache.ratis.proto.RaftProtos.AppendEntriesRequestProto;
import org.apache.ratis.proto.RaftProtos.RaftRpcRequestProto;
import org.apache.ratis.proto.RaftProtos.RequestVoteRequestProto;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.thirdparty.io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import org.apache.ratis.thirdparty.io.grpc.Metadata;
import org.apache.ratis.thirdparty.io.grpc.ServerCall;
import org.apache.ratis.thirdparty.io.grpc.ServerCallHandler;
import org.apache.ratis.thirdparty.io.grpc.ServerInterceptor;
import org.apache.ratis.thirdparty.io.grpc.ServerServiceDefinition;
import org.jspecify.annotations.Nullable;

/**
 * Notes the calls in which another node counts this one among the members of its cluster. They find
 * a node that has lost its directory, however old its list of peers is. Safe for any number of
 * threads.
 */
final class Claims implements ServerInterceptor {
  record Claim(RaftGroupId cluster, String by) {}

  private final String self;
  private volatile @Nullable Claim latest;
  private volatile Consumer<Claim> onLeadersClaim = claim -> {};

  Claims(String self) {
    this.self = self;
  }

  Optional<Claim> latest() {
    return Optional.ofNullable(latest);
  }

  /** A leader's claim shows that its cluster is alive, and not the remains of one. */
  void onLeadersClaim(Consumer<Claim> action) {
    onLeadersClaim = action;
  }

  /** Answers greetings, and notes their claims. */
  ServerServiceDefinition greetingService(IntSupplier usedLevel) {
    return Greeting.service(
        greeting -> {
          if (greeting.to().equals(self)) {
            greeting
                .cluster()
                .ifPresent(id -> latest = new Claim(RaftGroupId.valueOf(id), greeting.from()));
          }
          return new Greeting(
              self,
              greeting.from(),
              Optional.empty(),
              FeatureLevel.LATEST,
              usedLevel.getAsInt(),
              System.currentTimeMillis());
        });
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    return new SimpleForwardingServerCallListener<>(next.startCall(call, headers)) {
      @Override
      public void onMessage(Q message) {
        if (message instanceof RequestVoteRequestProto vote) {
          note(vote.getServerRequest());
        } else if (message instanceof AppendEntriesRequestProto append
            && append.getEntriesCount() == 0) { // Heartbeats are enough, and are few.
          note(append.getServerRequest()).ifPresent(onLeadersClaim);
        }
        super.onMessage(message);
      }
    };
  }

  private Optional<Claim> note(RaftRpcRequestProto request) {
    if (!request.getReplyId().toStringUtf8().equals(self)) {
      return Optional.empty();
    }
    Claim claim =
        new Claim(
            RaftGroupId.valueOf(request.getRaftGroupId().getId()),
            request.getRequestorId().toStringUtf8());
    latest = claim;
    return Optional.of(claim);
  }
}
