package io.kvlite.cluster.log;

import io.kvlite.cluster.state.SyncedFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One file of Ratis's log, as its name describes it.
 *
 * @param first the index of its first entry
 * @param last that of its last, or {@link #OPEN} while it is being appended to
 */
record SegmentFile(Path file, long first, long last) {
  static final long OPEN = Long.MAX_VALUE;

  private static final Pattern NAME = Pattern.compile("log_(?:inprogress_(\\d+)|(\\d+)-(\\d+))");

  /** In the order of the log. */
  static List<SegmentFile> list(Path directory) throws IOException {
    List<SegmentFile> segments = new ArrayList<>();
    for (Path file : SyncedFiles.list(directory)) {
      Matcher name = NAME.matcher(file.getFileName().toString());
      if (name.matches()) {
        segments.add(
            name.group(1) != null
                ? new SegmentFile(file, Long.parseLong(name.group(1)), OPEN)
                : new SegmentFile(
                    file, Long.parseLong(name.group(2)), Long.parseLong(name.group(3))));
      }
    }
    segments.sort(
        Comparator.comparingLong(SegmentFile::first).thenComparingLong(SegmentFile::last));
    return segments;
  }

  boolean isOpen() {
    return last == OPEN;
  }

  /** The name that it has as the open one. */
  Path openName() {
    return file.resolveSibling("log_inprogress_" + first);
  }
}
