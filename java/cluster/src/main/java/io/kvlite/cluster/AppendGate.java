package io.kvlite.cluster;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.ratis.proto.RaftProtos.AppendEntriesRequestProto;
import org.apache.ratis.thirdparty.io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import org.apache.ratis.thirdparty.io.grpc.Metadata;
import org.apache.ratis.thirdparty.io.grpc.ServerCall;
import org.apache.ratis.thirdparty.io.grpc.ServerCallHandler;
import org.apache.ratis.thirdparty.io.grpc.ServerInterceptor;

/**
 * Keeps a follower from taking entries faster than it applies them. Ratis holds each on the heap
 * until then, and a node that is restoring or catching up would run out.
 */
final class AppendGate implements ServerInterceptor {
  private static final int MOST_AHEAD = 16 << 20;

  private final BooleanSupplier isBehind;

  /** The bytes let in since this node had last applied all that it could. */
  private final AtomicLong ahead = new AtomicLong();

  /** {@code isBehind} says whether committed entries wait to be applied, which needs no others. */
  AppendGate(BooleanSupplier isBehind) {
    this.isBehind = isBehind;
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    return new SimpleForwardingServerCallListener<>(next.startCall(call, headers)) {
      @Override
      public void onMessage(Q message) {
        if (message instanceof AppendEntriesRequestProto append && append.getEntriesCount() > 0) {
          admit(append.getSerializedSize());
        }
        super.onMessage(message);
      }
    };
  }

  /** It holds up one stream. Heartbeats have another. */
  private void admit(int size) {
    if (ahead.get() >= MOST_AHEAD) {
      while (isBehind.getAsBoolean()) {
        LockSupport.parkNanos(200_000);
      }
      ahead.set(0);
    }
    ahead.addAndGet(size);
  }
}
