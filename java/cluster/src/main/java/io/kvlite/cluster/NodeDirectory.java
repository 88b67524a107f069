package io.kvlite.cluster;

import io.kvlite.cluster.log.AppliedMark;
import io.kvlite.cluster.log.LogRepair;
import io.kvlite.cluster.state.SyncedFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.apache.ratis.protocol.RaftGroupId;

/** The directory {@code cluster} within a member's database (docs/file-format.md). */
record NodeDirectory(Path path) {
  /** An empty file that says what a node must finish before it serves, across restarts too. */
  enum Duty {
    /** To add the other first members. */
    FOUNDING,
    /** To regain all that it acknowledged before it was wiped. Until then its vote is unsafe. */
    RECOVERING
  }

  /** Ratis's name for the snapshots' directory, within a group's. */
  private static final String SNAPSHOTS = "sm";

  /** Without this file Ratis would empty the directory, and not know that it had been a member. */
  private static final String VOTE = "current/raft-meta";

  static NodeDirectory of(Path database) {
    return new NodeDirectory(database.toAbsolutePath().resolve("cluster"));
  }

  /** Ratis's storage, with a directory named for the cluster. */
  Path raft() {
    return path.resolve("raft");
  }

  /** Where a snapshot is written before it counts. */
  Path staging() {
    return path.resolve("staging");
  }

  Path appliedMark() {
    return path.resolve("applied");
  }

  private Path storage(RaftGroupId group) {
    return raft().resolve(group.getUuid().toString());
  }

  Path snapshots(RaftGroupId group) {
    return storage(group).resolve(SNAPSHOTS);
  }

  /** Where Ratis gathers the chunks of a snapshot. */
  Path arriving(RaftGroupId group) {
    return storage(group).resolve("tmp");
  }

  /**
   * Where Ratis puts a snapshot that has arrived, and is not synced yet. It must be beside the
   * others.
   */
  Path received(RaftGroupId group) {
    return storage(group).resolve("received");
  }

  /** The directory of the log, the vote and the members. */
  Path log(RaftGroupId group) {
    return storage(group).resolve("current");
  }

  /** Whether this node has ever held a cluster's data. It changes nothing. */
  boolean isMember() throws IOException {
    for (Path group : SyncedFiles.list(raft())) {
      boolean snapshot =
          !SyncedFiles.list(group.resolve(SNAPSHOTS)).isEmpty() || !setAside(group).isEmpty();
      if (snapshot && Files.exists(group.resolve(VOTE))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Clears away what a crash left, and returns this node's cluster. It needs the database's lock.
   */
  Optional<RaftGroupId> recover() throws IOException {
    SyncedFiles.delete(staging());

    if (!isMember()) {
      // The log begins after a snapshot, so this node has acknowledged nothing, and can start over.
      SyncedFiles.delete(raft());
      SyncedFiles.makeDirectory(raft());
      SyncedFiles.delete(appliedMark());
      for (Duty duty : Duty.values()) {
        finish(duty);
      }
      return Optional.empty();
    }
    List<Path> groups = SyncedFiles.list(raft());
    if (groups.size() > 1) {
      throw new IOException(raft() + " must hold one directory and nothing else");
    }
    Path group = groups.get(0);
    RaftGroupId id = RaftGroupId.valueOf(UUID.fromString(group.getFileName().toString()));
    SyncedFiles.delete(arriving(id));
    SyncedFiles.delete(received(id));
    for (Path old : setAside(group)) {
      if (Files.exists(group.resolve(SNAPSHOTS))) {
        SyncedFiles.delete(old);
      } else {
        SyncedFiles.move(old, group.resolve(SNAPSHOTS));
      }
    }
    return Optional.of(id);
  }

  /** Follows {@link #recover}. It throws, and names the file, if the log is damaged. */
  void repairLog(RaftGroupId group, long snapshotIndex) throws IOException {
    LogRepair.run(log(group), snapshotIndex, AppliedMark.read(appliedMark()));
  }

  /** In the first release, Ratis set the snapshots' directory aside to put a received one there. */
  private static List<Path> setAside(Path group) throws IOException {
    return SyncedFiles.list(group).stream()
        .filter(entry -> entry.getFileName().toString().startsWith(SNAPSHOTS + ".tmp"))
        .toList();
  }

  boolean has(Duty duty) {
    return Files.exists(file(duty));
  }

  void assume(Duty duty) throws IOException {
    SyncedFiles.write(file(duty), ByteBuffer.allocate(0));
  }

  void finish(Duty duty) throws IOException {
    SyncedFiles.delete(file(duty));
  }

  private Path file(Duty duty) {
    return path.resolve(duty.name().toLowerCase(Locale.ROOT));
  }
}
