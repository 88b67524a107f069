package io.kvlite.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.ratis.proto.RaftProtos.AppendEntriesRequestProto;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.proto.RaftProtos.StateMachineLogEntryProto;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.apache.ratis.thirdparty.io.grpc.ServerCall;
import org.junit.jupiter.api.Test;

class AppendGateTest {
  @Test
  void holdsEntriesButNoHeartbeatUntilTheNodeHasAppliedWhatItCan() throws Exception {
    var behind = new AtomicBoolean(true);
    var asked = new CountDownLatch(1);
    var passed = new AtomicInteger();
    var gate =
        new AppendGate(
            () -> {
              asked.countDown();
              return behind.get();
            });
    ServerCall.Listener<Object> stream =
        gate.<Object, Object>interceptCall(
            null,
            null,
            (call, headers) ->
                new ServerCall.Listener<>() {
                  @Override
                  public void onMessage(Object message) {
                    passed.incrementAndGet();
                  }
                });
    var data =
        StateMachineLogEntryProto.newBuilder().setLogData(ByteString.copyFrom(new byte[9 << 20]));
    var append =
        AppendEntriesRequestProto.newBuilder()
            .addEntries(LogEntryProto.newBuilder().setStateMachineLogEntry(data))
            .build();
    var sender =
        CompletableFuture.runAsync(() -> Collections.nCopies(3, append).forEach(stream::onMessage));
    asked.await();
    stream.onMessage(AppendEntriesRequestProto.getDefaultInstance());
    assertThat(passed).hasValue(3);
    assertThat(sender).isNotDone();
    behind.set(false);
    sender.join();
    assertThat(passed).hasValue(4);
  }
}
