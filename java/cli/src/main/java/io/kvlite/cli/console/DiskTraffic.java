package io.kvlite.cli.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The bytes that this process has read or written, as Linux counts them. They tell how far SQLite
 * has come with work of which it reports nothing.
 */
public enum DiskTraffic {
  READ("rchar: "),
  WRITTEN("wchar: ");

  private final String label;

  DiskTraffic(String label) {
    this.label = label;
  }

  /** The count so far, which stays 0 on other systems. */
  public long bytes() {
    try {
      return Files.readAllLines(Path.of("/proc/self/io")).stream()
          .filter(line -> line.startsWith(label))
          .mapToLong(line -> Long.parseLong(line.substring(label.length())))
          .sum();
    } catch (IOException noProc) {
      return 0;
    }
  }
}
