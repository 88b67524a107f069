package io.kvlite.bench.scale;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What Linux says about this process. */
final class Proc {
  /** A mapped part of a file. */
  record Mapping(long address, long length, long offset, String file) {
    private static Mapping parse(String line) {
      String[] fields = line.split(" +", 6); // Range, access, offset, device, inode and path.
      String[] range = fields[0].split("-", 2);
      long address = Long.parseLong(range[0], 16);
      long length = Long.parseLong(range[1], 16) - address;
      return new Mapping(address, length, Long.parseLong(fields[2], 16), fields[5]);
    }

    boolean deleted() {
      return file.endsWith(" (deleted)");
    }
  }

  private Proc() {}

  /** What was fetched from the disk, read-ahead included. */
  static long bytesRead() throws IOException {
    return io("read_bytes: ");
  }

  /** The pages made dirty, less those that were deleted before they reached the disk. */
  static long bytesWritten() throws IOException {
    return io("write_bytes: ") - io("cancelled_write_bytes: ");
  }

  /** The mappings of the files under a directory. */
  static List<Mapping> mappings(Path directory) throws IOException {
    String prefix = " " + directory.toRealPath() + "/";
    return Files.readAllLines(Path.of("/proc/self/maps")).stream()
        .filter(line -> line.contains(prefix))
        .map(Mapping::parse)
        .toList();
  }

  private static long io(String field) throws IOException {
    return Files.readAllLines(Path.of("/proc/self/io")).stream()
        .filter(line -> line.startsWith(field))
        .map(line -> Long.parseLong(line.substring(field.length())))
        .findFirst()
        .orElseThrow(() -> new IOException("/proc/self/io lacks " + field));
  }
}
