package io.kvlite.server.backend;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/** A file in a database's directory that does nothing but take space. For one thread at a time. */
final class ReserveFile {
  private static final int PORTION = 64 << 10;

  private final File directory;
  private final File file;

  ReserveFile(Path directory) {
    this.directory = directory.toFile();
    file = directory.resolve("reserve").toFile();
  }

  long size() {
    return file.length();
  }

  /** What the disk would have free without this file. */
  long room() {
    return directory.getUsableSpace() + size();
  }

  /** 0 if that is unknown. */
  long diskSize() {
    return directory.getTotalSpace();
  }

  void growTo(long size) throws IOException {
    long missing = size - size();
    if (missing <= 0) {
      return;
    }
    byte[] noise = new byte[PORTION];
    try (OutputStream out = new FileOutputStream(file, true)) {
      for (; missing > 0; missing -= PORTION) {
        ThreadLocalRandom.current().nextBytes(noise); // A file system may compress zeros away.
        out.write(noise, 0, (int) Math.min(missing, PORTION));
      }
    }
  }

  /** Gives the space back, and returns whether there was any. */
  boolean release() {
    return file.delete();
  }
}
