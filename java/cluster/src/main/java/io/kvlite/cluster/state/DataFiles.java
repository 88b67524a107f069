package io.kvlite.cluster.state;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** What a replica does to the files of a closed database (docs/file-format.md). */
final class DataFiles {
  static final String DATA = "data.sqlite";

  private static final Pattern BESIDE_DATA =
      Pattern.compile("\\d+\\.(log|run)|data\\.sqlite[-.].+");

  // Offsets in SQLite's header.
  private static final int CHANGE_COUNTER = 24;
  private static final int USER_VERSION = 60;
  private static final int VERSION_VALID_FOR = 92;

  private DataFiles() {}

  /** Changes when the data file does, or is deleted or replaced, without the cost of reading it. */
  static long stamp(Path database) {
    File data = database.resolve(DATA).toFile();
    return data.lastModified() * 31 + data.length();
  }

  /** Deletes a database's content. The data file goes first, so that no part is taken for all. */
  static void discard(Path database) throws IOException {
    SyncedFiles.delete(database.resolve(DATA));
    for (Path file : SyncedFiles.list(database)) {
      if (BESIDE_DATA.matcher(file.getFileName().toString()).matches()) {
        Files.delete(file);
      }
    }
    SyncedFiles.sync(database);
  }

  /**
   * Labels a backup without named tables as format 1, which it is in all but its page checksums, so
   * that a node of the first release opens it. It is the edit that any SQLite would make, after
   * which a later release renews the checksums.
   */
  static void labelAsFormat1(Path database) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(database.resolve(DATA).toFile(), "rw")) {
      file.seek(CHANGE_COUNTER);
      int changes = file.readInt() + 1;
      file.seek(CHANGE_COUNTER);
      file.writeInt(changes);
      file.seek(VERSION_VALID_FOR);
      file.writeInt(changes);
      file.seek(USER_VERSION);
      file.writeInt(1);
      file.getFD().sync();
    }
  }
}
