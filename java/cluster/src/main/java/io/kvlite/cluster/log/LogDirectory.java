package io.kvlite.cluster.log;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.cluster.state.SyncedFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.thirdparty.com.google.protobuf.InvalidProtocolBufferException;
import org.jspecify.annotations.Nullable;

/**
 * The directory of Ratis's log, vote and members. Ratis syncs these files, but never their names,
 * so a power cut could take back a vote or a whole segment. Safe for any number of threads.
 */
public final class LogDirectory implements AutoCloseable {
  /** A file whose name is synced. It is held open, so that no later file can get its identity. */
  private record SyncedName(Path file, Object identity, FileChannel held) {}

  private final Path path;

  @GuardedBy("this")
  private @Nullable SyncedName openSegment;

  public LogDirectory(Path path) {
    this.path = path;
  }

  /** Makes the vote, the members and the segments' names durable. */
  public void sync() throws IOException {
    SyncedFiles.sync(path);
  }

  /** Follows Ratis's creation of this directory and the one above it. */
  public void syncWithParents() throws IOException {
    for (String up : List.of(".", "..", "../..")) {
      SyncedFiles.sync(path.resolve(up).normalize());
    }
  }

  /** Comes before each sync of the open segment. It costs a sync only if that is a new file. */
  public synchronized void syncNewSegment() throws IOException {
    SyncedName known = openSegment;
    if (known != null && known.identity.equals(identityOf(known.file))) {
      return;
    }
    close();
    sync();
    for (SegmentFile segment : SegmentFile.list(path)) {
      Object identity = segment.isOpen() ? identityOf(segment.file()) : null;
      if (identity != null) {
        openSegment = new SyncedName(segment.file(), identity, FileChannel.open(segment.file()));
        return;
      }
    }
  }

  private static @Nullable Object identityOf(Path file) throws IOException {
    try {
      return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    } catch (NoSuchFileException renamed) {
      return null;
    }
  }

  /**
   * Makes the members of an entry durable, before the log is trimmed of it. If Ratis fails to write
   * them, as on a full disk, it only logs that.
   */
  public void syncMembers(LogEntryProto entry) throws IOException {
    if (indexOfMembers() < entry.getIndex()) {
      SyncedFiles.write(members(), ByteBuffer.wrap(entry.toByteArray()));
    }
    sync();
  }

  private Path members() {
    return path.resolve("raft-meta.conf");
  }

  /**
   * The entry that the recorded members are of, or -1. Ratis would take a damaged file for none.
   */
  long indexOfMembers() throws IOException {
    try {
      return LogEntryProto.parseFrom(Files.readAllBytes(members())).getIndex();
    } catch (NoSuchFileException none) {
      return -1;
    } catch (InvalidProtocolBufferException e) {
      throw LogRepair.damaged(members(), "the members");
    }
  }

  @Override
  public synchronized void close() throws IOException {
    SyncedName known = openSegment;
    openSegment = null;
    if (known != null) {
      known.held.close();
    }
  }
}
