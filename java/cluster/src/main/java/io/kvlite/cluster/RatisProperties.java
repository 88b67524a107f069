package io.kvlite.cluster;

import io.kvlite.cluster.state.Replica;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.ratis.RaftConfigKeys;
import org.apache.ratis.client.RaftClientConfigKeys;
import org.apache.ratis.conf.RaftProperties;
import org.apache.ratis.grpc.GrpcConfigKeys;
import org.apache.ratis.server.RaftServerConfigKeys;
import org.apache.ratis.server.RaftServerConfigKeys.Log;
import org.apache.ratis.server.RaftServerConfigKeys.Rpc;
import org.apache.ratis.util.SizeInBytes;
import org.apache.ratis.util.TimeDuration;

/** Where Ratis's settings differ from its defaults, and why. */
final class RatisProperties {
  /** A follower that hears no leader for this long, or up to twice that, stands for election. */
  private static final int ELECTION_MILLIS = 600;

  /** The largest request, behind a client's backlog of small ones, with room to spare. */
  private static final int LARGEST_ENTRY = Replica.LIMITS.request() + (4 << 20);

  private static final int LARGEST_SEGMENT = 8 << 20;

  private RatisProperties() {}

  static RaftProperties server(NodeSettings settings, Path storage, boolean recovering) {
    RaftProperties properties = new RaftProperties();
    RaftServerConfigKeys.setStorageDir(properties, List.of(storage.toFile()));
    InetSocketAddress address = settings.listenAddress();
    GrpcConfigKeys.Server.setHost(properties, address.getAddress().getHostAddress());
    GrpcConfigKeys.Server.setPort(properties, address.getPort());
    elections(properties);
    if (recovering) {
      // Its elections can be paused only once Ratis has started, and none may come before that.
      Rpc.setFirstElectionTimeoutMin(properties, millis(10_000));
      Rpc.setFirstElectionTimeoutMax(properties, millis(10_001));
    }
    replication(properties);
    trimming(properties, settings.snapshotLogSize());
    return properties;
  }

  static RaftProperties client(Duration timeout) {
    RaftProperties properties = new RaftProperties();
    RaftClientConfigKeys.Rpc.setRequestTimeout(properties, millis(timeout.toMillis()));
    return properties;
  }

  private static void elections(RaftProperties properties) {
    Rpc.setTimeoutMin(properties, millis(ELECTION_MILLIS));
    Rpc.setTimeoutMax(properties, millis(2 * ELECTION_MILLIS));
    // A leader that lost its majority may have the only log that can win, once the others are back.
    RaftServerConfigKeys.LeaderElection.setLeaderStepDownWaitTime(
        properties, millis(2 * ELECTION_MILLIS));
    // A machine that was suspended should rejoin, not shut down.
    RaftServerConfigKeys.setCloseThreshold(properties, TimeDuration.valueOf(365, TimeUnit.DAYS));
    // The founder adds all the others at once.
    RaftServerConfigKeys.LeaderElection.setMemberMajorityAdd(properties, true);
    RaftServerConfigKeys.setStagingTimeout(properties, millis(15_000));
  }

  private static void replication(RaftProperties properties) {
    // Entries are batches already, so waiting for more would only add latency.
    Log.Appender.setWaitTimeMin(properties, TimeDuration.ZERO);
    // A node that comes back must hear the leader before it stands for election.
    Log.Appender.setRetryPolicy(properties, "1ms,10, 200ms," + Integer.MAX_VALUE / 2);
    Log.Appender.setBufferByteLimit(properties, SizeInBytes.valueOf(LARGEST_ENTRY));
    Log.setWriteBufferSize(properties, SizeInBytes.valueOf(LARGEST_ENTRY + Long.BYTES));
    // These bound the heap that a follower needs to catch up.
    GrpcConfigKeys.Server.setLeaderOutstandingAppendsMax(properties, 4);
    Log.setQueueByteLimit(properties, SizeInBytes.valueOf(2L * LARGEST_ENTRY));
    RaftConfigKeys.Rpc.setType(properties, new BoundedGrpc());
    Log.Appender.setSnapshotChunkSizeMax(properties, SizeInBytes.valueOf(BoundedGrpc.CHUNK_SIZE));
    GrpcConfigKeys.Server.setInstallSnapshotRequestElementLimit(
        properties, BoundedGrpc.CHUNKS_IN_FLIGHT);
    // Proposals' sequences do this cache's job, and also across restarts.
    RaftServerConfigKeys.RetryCache.setExpiryTime(properties, millis(10_000));
  }

  private static void trimming(RaftProperties properties, long snapshotLogSize) {
    // So the state machine is asked after every entry, and decides by bytes rather than entries.
    RaftServerConfigKeys.Snapshot.setAutoTriggerEnabled(properties, true);
    RaftServerConfigKeys.Snapshot.setAutoTriggerThreshold(properties, 0);
    RaftServerConfigKeys.Snapshot.setTriggerWhenStopEnabled(properties, false);
    // A node that is down must not fill the others' disks.
    Log.setPurgeUptoSnapshotIndex(properties, true);
    Log.setPurgeGap(properties, 1);
    // The log is trimmed by whole segments.
    long segment = Math.min(LARGEST_SEGMENT, snapshotLogSize / 4);
    Log.setSegmentSizeMax(properties, SizeInBytes.valueOf(segment));
    Log.setPreallocatedSize(properties, SizeInBytes.valueOf(segment / 2));
    Log.setSegmentCacheNumMax(properties, 2);
    Log.setSegmentCacheSizeMax(properties, SizeInBytes.valueOf(4 * LARGEST_SEGMENT));
  }

  private static TimeDuration millis(long millis) {
    return TimeDuration.valueOf(millis, TimeUnit.MILLISECONDS);
  }
}
