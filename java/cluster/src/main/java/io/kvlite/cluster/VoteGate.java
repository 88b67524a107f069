package io.kvlite.cluster;

import org.apache.ratis.proto.grpc.RaftServerProtocolServiceGrpc;
import org.apache.ratis.thirdparty.io.grpc.Metadata;
import org.apache.ratis.thirdparty.io.grpc.ServerCall;
import org.apache.ratis.thirdparty.io.grpc.ServerCallHandler;
import org.apache.ratis.thirdparty.io.grpc.ServerInterceptor;
import org.apache.ratis.thirdparty.io.grpc.Status;

/**
 * Turns away requests for this node's vote. A wiped node has forgotten entries that it helped to
 * commit, so until it has them again it could help to elect a leader that lacks them too.
 */
final class VoteGate implements ServerInterceptor {
  private static final String VOTE =
      RaftServerProtocolServiceGrpc.getRequestVoteMethod().getFullMethodName();

  private volatile boolean open = true;

  void setOpen(boolean open) {
    this.open = open;
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    if (open || !call.getMethodDescriptor().getFullMethodName().equals(VOTE)) {
      return next.startCall(call, headers);
    }
    call.close(Status.UNAVAILABLE.withDescription("it is recovering"), new Metadata());
    return new ServerCall.Listener<>() {};
  }
}
