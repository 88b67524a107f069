package io.kvlite.cluster;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;
import org.apache.ratis.conf.Parameters;
import org.apache.ratis.grpc.GrpcFactory;
import org.apache.ratis.grpc.server.GrpcLogAppender;
import org.apache.ratis.proto.RaftProtos.FileChunkProto;
import org.apache.ratis.proto.RaftProtos.InstallSnapshotRequestProto;
import org.apache.ratis.rpc.RpcFactory;
import org.apache.ratis.rpc.RpcType;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.leader.FollowerInfo;
import org.apache.ratis.server.leader.LeaderState;
import org.apache.ratis.server.leader.LogAppender;
import org.apache.ratis.statemachine.SnapshotInfo;
import org.apache.ratis.thirdparty.com.google.protobuf.UnsafeByteOperations;

/**
 * Ratis's gRPC transport, but for the memory that sending a snapshot takes. Ratis holds on to each
 * chunk until its timeout has passed, long after the reply, which on a fast network is gigabytes.
 * Here the chunks share a few buffers. Ratis makes this class by its name.
 */
public final class BoundedGrpc implements RpcType {
  static final int CHUNK_SIZE = 1 << 20;
  static final int CHUNKS_IN_FLIGHT = 8;

  @Override
  public String name() {
    return BoundedGrpc.class.getName();
  }

  @Override
  public RpcFactory newFactory(Parameters parameters) {
    return new GrpcFactory(parameters) {
      @Override
      public LogAppender newLogAppender(
          RaftServer.Division server, LeaderState leader, FollowerInfo follower) {
        return new GrpcLogAppender(server, leader, follower) {
          @Override
          public Iterable<InstallSnapshotRequestProto> newInstallSnapshotRequests(
              String id, SnapshotInfo snapshot) {
            Iterable<InstallSnapshotRequestProto> requests =
                super.newInstallSnapshotRequests(id, snapshot);
            return () -> new Recycler(requests.iterator());
          }
        };
      }
    };
  }

  /** A buffer's turn comes again only after the follower has answered for its last chunk. */
  private static final class Recycler implements Iterator<InstallSnapshotRequestProto> {
    private final Iterator<InstallSnapshotRequestProto> requests;
    private final Queue<ByteBuffer> buffers = new ArrayDeque<>();

    Recycler(Iterator<InstallSnapshotRequestProto> requests) {
      this.requests = requests;
    }

    @Override
    public boolean hasNext() {
      return requests.hasNext();
    }

    @Override
    public InstallSnapshotRequestProto next() {
      InstallSnapshotRequestProto.Builder request = requests.next().toBuilder();
      FileChunkProto.Builder chunk = request.getSnapshotChunkBuilder().getFileChunksBuilder(0);
      if (chunk.getData().size() == CHUNK_SIZE) {
        ByteBuffer buffer =
            buffers.size() > CHUNKS_IN_FLIGHT ? buffers.remove() : ByteBuffer.allocate(CHUNK_SIZE);
        buffers.add(buffer);
        chunk.getData().copyTo(buffer.clear());
        chunk.setData(UnsafeByteOperations.unsafeWrap(buffer.flip()));
      }
      return request.build();
    }
  }
}
