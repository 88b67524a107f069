package io.kvlite.cluster;

import io.kvlite.cluster.log.LogDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.ratis.proto.RaftProtos.RequestVoteReplyProto;
import org.apache.ratis.proto.grpc.RaftServerProtocolServiceGrpc;
import org.apache.ratis.thirdparty.io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import org.apache.ratis.thirdparty.io.grpc.Metadata;
import org.apache.ratis.thirdparty.io.grpc.ServerCall;
import org.apache.ratis.thirdparty.io.grpc.ServerCallHandler;
import org.apache.ratis.thirdparty.io.grpc.ServerInterceptor;
import org.apache.ratis.thirdparty.io.grpc.Status;
import org.jspecify.annotations.Nullable;

/**
 * Lets a vote leave this node only if it is safe. It must be on the disk, or a power cut would let
 * the node vote twice in a term. And a wiped node has forgotten entries that it helped to commit,
 * so until it has them again it could help to elect a leader that lacks them too.
 */
final class VoteGate implements ServerInterceptor {
  private static final String VOTE =
      RaftServerProtocolServiceGrpc.getRequestVoteMethod().getFullMethodName();

  private volatile boolean open = true;

  /** Null while the node is blank. */
  private volatile @Nullable LogDirectory directory;

  void setOpen(boolean open) {
    this.open = open;
  }

  void setDirectory(LogDirectory directory) {
    this.directory = directory;
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    if (!call.getMethodDescriptor().getFullMethodName().equals(VOTE)) {
      return next.startCall(call, headers);
    }
    LogDirectory votes = directory;
    if (votes == null || !open) {
      call.close(Status.UNAVAILABLE.withDescription("it is recovering"), new Metadata());
      return new ServerCall.Listener<>() {};
    }
    return next.startCall(
        new SimpleForwardingServerCall<>(call) {
          @Override
          public void sendMessage(R reply) {
            if (reply instanceof RequestVoteReplyProto vote && vote.getServerReply().getSuccess()) {
              sync(votes);
            }
            super.sendMessage(reply);
          }
        },
        headers);
  }

  private static void sync(LogDirectory votes) {
    try {
      votes.sync();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
