package io.kvlite.cluster.log;

import io.kvlite.cluster.state.SyncedFiles;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Makes what a crash left of the log into one that Ratis opens: a chain of segments that follows
 * the snapshot.
 *
 * <p>The chain ends at the first entry that is torn or missing. Whatever lies beyond was never
 * acknowledged, or was being deleted on a leader's word, since an acknowledgement follows a sync of
 * both the segment and the directory. If the end comes before an entry that the node is known to
 * have had, the log is damaged, and nothing is changed.
 */
public final class LogRepair {
  private static final System.Logger LOG = System.getLogger("io.kvlite.cluster");

  private final Path directory;
  private final long snapshot;
  private final List<SegmentFile> surplus = new ArrayList<>();

  /** The last index in the chain, or else the snapshot's. */
  private long last;

  private @Nullable SegmentFile lastLink;
  private int lastLinkSize;
  private boolean ended;
  private boolean torn;

  /** The file to name if entries are missing. */
  private Path suspect;

  private LogRepair(Path directory, long snapshot) {
    this.directory = directory;
    this.snapshot = snapshot;
    last = snapshot;
    suspect = directory;
  }

  /**
   * Repairs the log in a directory, and syncs it: Ratis takes all that it finds for synced.
   *
   * @param snapshot the index of the latest snapshot
   * @param applied what the {@link AppliedMark} says. Without it, all closed segments must be
   *     whole.
   * @throws IOException naming the file, if the log is damaged
   */
  public static void run(Path directory, long snapshot, OptionalLong applied) throws IOException {
    new LogDirectory(directory).indexOfMembers();
    List<SegmentFile> segments = SegmentFile.list(directory);
    LogRepair repair = new LogRepair(directory, snapshot);
    long closed = 0;
    for (SegmentFile segment : segments) {
      repair.consider(segment);
      closed = segment.isOpen() ? closed : Math.max(closed, segment.last());
    }
    if (repair.last < applied.orElse(closed)) {
      throw damaged(repair.suspect, "entry " + (repair.last + 1));
    }
    repair.carryOut();
  }

  private void consider(SegmentFile segment) throws IOException {
    boolean follows = lastLink == null ? segment.first() <= last + 1 : segment.first() == last + 1;
    if (segment.last() <= snapshot || ended || !follows) {
      surplus.add(segment);
      return;
    }
    SegmentScan scan = new SegmentScan(segment);
    boolean whole = scan.last() == segment.last();
    SegmentScan.Tail tail = whole ? SegmentScan.Tail.CLEAN : scan.tail();
    // A closed segment is short, but clean, if it was cut back and not yet renamed.
    if (tail == SegmentScan.Tail.DAMAGED || (tail == SegmentScan.Tail.TORN && !segment.isOpen())) {
      throw damaged(segment.file(), "entry " + (scan.last() + 1));
    }
    suspect = whole ? directory : segment.file();
    torn |= tail == SegmentScan.Tail.TORN;
    if (scan.last() <= last) {
      surplus.add(segment);
      return;
    }
    last = scan.last();
    lastLink = segment;
    lastLinkSize = scan.end();
    ended = !whole;
  }

  static IOException damaged(Path file, String what) {
    return new IOException(
        "%s is damaged: %s cannot be read; wipe this node, and it will copy the others' data"
            .formatted(file, what));
  }

  /** In an order that leaves the same chain if it is cut short in turn. */
  private void carryOut() throws IOException {
    if (torn) {
      LOG.log(Level.WARNING, "dropping a torn, unacknowledged append after entry " + last);
    }
    for (int i = surplus.size() - 1; i >= 0; i--) {
      SyncedFiles.delete(surplus.get(i).file());
    }
    if (lastLink != null && ended) {
      try (RandomAccessFile file = new RandomAccessFile(lastLink.file().toFile(), "rw")) {
        file.setLength(lastLinkSize);
      }
      SyncedFiles.move(lastLink.file(), lastLink.openName());
    }
    SyncedFiles.sync(directory);
  }
}
