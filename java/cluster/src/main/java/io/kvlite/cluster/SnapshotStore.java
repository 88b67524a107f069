package io.kvlite.cluster;

import static java.util.Objects.requireNonNull;

import io.kvlite.cluster.state.Replica;
import io.kvlite.cluster.state.SyncedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.server.storage.FileInfo;
import org.apache.ratis.statemachine.SnapshotInfo;
import org.apache.ratis.statemachine.impl.FileListSnapshotInfo;
import org.jspecify.annotations.Nullable;

/**
 * A node's snapshots: directories named {@code TERM_INDEX}, of which only the latest is kept. They
 * are taken here, or received from the leader. Any thread may ask for the latest, and take in what
 * is received; the rest is for the thread that applies the log.
 */
final class SnapshotStore {
  private static final Pattern NAME = Pattern.compile("(\\d+)_(\\d+)");

  /**
   * A cluster begins with a snapshot, so every node gets the founder's data and codecs from one.
   */
  private static final TermIndex GENESIS = TermIndex.valueOf(0, 1);

  /**
   * Ratis keeps a record on the heap for each, and for the entry that follows it, however small.
   */
  private static final long MOST_PROPOSALS = 100_000;

  /** How much further the log may grow for the sake of a follower that is catching up. */
  private static final int MOST_GROWTH = 4;

  /** So that the sync after the last chunk is quick, and the leader does not give up waiting. */
  private static final int CHUNKS_BETWEEN_SYNCS = 64;

  private record PendingSnapshot(TermIndex at, CompletableFuture<Void> written) {}

  private final Path directory;
  private final Path staging;
  private final Path arriving;
  private final Path received;
  private final AtomicLong chunks = new AtomicLong();
  private final long leastGrowth;

  private volatile @Nullable SnapshotInfo latest;
  private @Nullable PendingSnapshot taking;

  // What the log has grown by since a snapshot was last tried.
  private long bytes;
  private long entries;

  SnapshotStore(NodeDirectory node, RaftGroupId group, long leastGrowth) {
    directory = node.snapshots(group);
    staging = node.staging();
    arriving = node.arriving(group);
    received = node.received(group);
    this.leastGrowth = leastGrowth;
  }

  /** Writes a replica's database as the state of a new cluster, for {@link #open} to find. */
  static void stageGenesis(NodeDirectory node, Replica replica, int level) throws IOException {
    replica.found(GENESIS.getIndex(), level);
    finish(replica.beginSnapshot(node.staging()));
  }

  /** Follows Ratis's own start, which empties the directory of a new group. */
  void open() throws IOException {
    if (Files.exists(staging)) {
      SyncedFiles.makeDirectory(directory);
      SyncedFiles.move(staging, directory.resolve(name(GENESIS)));
    }
    load();
  }

  private static void finish(CompletableFuture<Void> written) throws IOException {
    try {
      written.join();
    } catch (CompletionException e) {
      throw new IOException("cannot write a snapshot: " + RootCause.first(e), e);
    }
  }

  private static String name(TermIndex at) {
    return at.getTerm() + "_" + at.getIndex();
  }

  @Nullable SnapshotInfo latest() {
    return latest;
  }

  Path pathOf(SnapshotInfo snapshot) {
    return directory.resolve(name(snapshot.getTermIndex()));
  }

  /** The index of a member's latest, before its node has started. */
  static long latestIndex(NodeDirectory node, RaftGroupId group) throws IOException {
    Map.Entry<TermIndex, Path> last = snapshotsIn(node.snapshots(group)).lastEntry();
    if (last == null) {
      throw new IOException(node.snapshots(group) + " holds no snapshot; wipe this node");
    }
    return last.getKey().getIndex();
  }

  private static NavigableMap<TermIndex, Path> snapshotsIn(Path directory) throws IOException {
    TreeMap<TermIndex, Path> found = new TreeMap<>();
    for (Path path : SyncedFiles.list(directory)) {
      Matcher name = NAME.matcher(path.getFileName().toString());
      if (name.matches()) {
        found.put(
            TermIndex.valueOf(Long.parseLong(name.group(1)), Long.parseLong(name.group(2))), path);
      }
    }
    return found;
  }

  /** Whether there is a later one than {@link #latest}. For any thread. */
  boolean hasUnloaded() throws IOException {
    NavigableMap<TermIndex, Path> found = snapshotsIn(directory);
    SnapshotInfo known = latest;
    return known == null ? !found.isEmpty() : found.higherKey(known.getTermIndex()) != null;
  }

  /** Where Ratis is to put a snapshot once it has all of it. */
  Path receivingDirectory() {
    return received;
  }

  /** Comes before each chunk. Ratis would keep what it has of every transfer that broke off. */
  void noteChunk() throws IOException {
    if (chunks.incrementAndGet() % CHUNKS_BETWEEN_SYNCS != 0) {
      return;
    }
    List<Path> transfers = new ArrayList<>(SyncedFiles.list(arriving));
    transfers.sort(Comparator.comparingLong(transfer -> transfer.toFile().lastModified()));
    while (transfers.size() > 1) {
      SyncedFiles.delete(transfers.remove(0));
    }
    for (Path transfer : transfers) {
      for (Path snapshot : SyncedFiles.list(transfer)) {
        for (Path file : SyncedFiles.list(snapshot)) {
          SyncedFiles.sync(file);
        }
      }
    }
  }

  /** Makes a snapshot that has been received durable, and puts it beside the last one. */
  synchronized void takeInReceived() throws IOException {
    for (Map.Entry<TermIndex, Path> whole : snapshotsIn(received).entrySet()) {
      for (Path file : Replica.filesOf(whole.getValue())) {
        SyncedFiles.sync(file);
      }
      Path place = directory.resolve(name(whole.getKey()));
      if (!Files.exists(place)) {
        SyncedFiles.move(whole.getValue(), place);
      }
      SyncedFiles.delete(arriving);
    }
    SyncedFiles.delete(received);
  }

  /** Finds the latest, and deletes the rest. A killed process may not have synced it. */
  void load() throws IOException {
    NavigableMap<TermIndex, Path> found = snapshotsIn(directory);
    Map.Entry<TermIndex, Path> last = found.pollLastEntry();
    if (last == null) {
      return;
    }
    List<Path> files = Replica.filesOf(last.getValue());
    for (Path path : files) {
      SyncedFiles.sync(path);
    }
    for (Path path : List.of(last.getValue(), directory, directory.resolveSibling("."))) {
      SyncedFiles.sync(path);
    }
    latest =
        new FileListSnapshotInfo(
            files.stream().map(file -> new FileInfo(file, null)).toList(), last.getKey());
    for (Path path : found.values()) {
      SyncedFiles.delete(path);
    }
  }

  void noteEntry(int size) {
    bytes += size;
    entries++;
  }

  /**
   * Whether to take one now. It costs as much as the database is large, so a large one waits for a
   * quarter of its size in the log.
   */
  boolean isDue() {
    return taking == null && growth() >= 1;
  }

  /** How far the log has grown, where 1 is enough for a snapshot. */
  private long growth() {
    SnapshotInfo last = latest;
    long size = last == null ? 0 : last.getFiles().stream().mapToLong(FileInfo::getFileSize).sum();
    return Math.max(bytes / Math.max(leastGrowth, size / 4), entries / MOST_PROPOSALS);
  }

  /** Begins one of a replica that holds exactly the entries up to {@code at}. */
  void begin(TermIndex at, Replica replica) throws IOException {
    bytes = 0;
    entries = 0;
    SyncedFiles.delete(staging);
    taking = new PendingSnapshot(at, replica.beginSnapshot(staging));
  }

  /**
   * Makes a finished snapshot the latest, if there is one, and returns its index. It waits while
   * the log before it is needed, or a follower that is receiving the last snapshot might never
   * catch up.
   */
  OptionalLong publish(LongPredicate isNeeded) throws IOException {
    PendingSnapshot done = taking;
    if (done == null
        || !done.written.isDone()
        || (growth() < MOST_GROWTH && isNeeded.test(done.at.getIndex()))) {
      return OptionalLong.empty();
    }
    taking = null;
    try {
      if (done.at.getIndex() <= requireNonNull(latest).getIndex()) {
        return OptionalLong.empty(); // The leader has sent a later one meanwhile.
      }
      finish(done.written);
      SyncedFiles.move(staging, directory.resolve(name(done.at)));
      load();
      return OptionalLong.of(done.at.getIndex());
    } finally {
      SyncedFiles.delete(staging);
    }
  }
}
