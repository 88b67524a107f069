package io.kvlite.cluster.state;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The file that keeps other programs from reading a node's database, while that may lack writes
 * which the node knows to be committed (docs/file-format.md). For one thread at a time.
 *
 * <p>The database is not synced, so it is complete only until the power fails. The file therefore
 * stays for as long as the node runs, and names the boot of the machine for which it is suspended.
 * It is changed in place, which needs neither a sync nor room on the disk.
 */
public final class IncompleteMark {
  private static final Path BOOT_ID = Path.of("/proc/sys/kernel/random/boot_id");
  private static final String NO_BOOT = "-".repeat(36);
  private static final String REASON =
      "its node stopped before it had recovered; start the node, let it catch up and stop it with"
          + " SIGTERM";

  private final Path file;
  private boolean suspended;

  /** Puts the mark on a database that this process has open. */
  public IncompleteMark(Path database) throws IOException {
    file = database.resolve("kvlite.incomplete");
    if (Files.exists(file)) {
      name(NO_BOOT);
    } else {
      SyncedFiles.write(file, ByteBuffer.wrap((NO_BOOT + "\n" + REASON + "\n").getBytes(US_ASCII)));
    }
  }

  /** Says whether the database would be complete if the process were killed now. */
  public void setComplete(boolean complete) throws IOException {
    if (complete != suspended) {
      name(complete && Files.exists(BOOT_ID) ? Files.readAllLines(BOOT_ID).get(0) : NO_BOOT);
      suspended = complete;
    }
  }

  private void name(String boot) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.write(boot.getBytes(US_ASCII));
    }
  }

  /** Follows the close of a complete database. */
  public void remove() throws IOException {
    SyncedFiles.delete(file);
  }
}
