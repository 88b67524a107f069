package io.kvlite.internal.db.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.kvlite.internal.db.error.StorageException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The file by which an owner says that its database may lack writes (docs/file-format.md). Its
 * first line may name a boot of the machine, during which it does not count. Its second says why.
 */
public record IncompleteFile(DatabaseDirectory directory) {
  private static final String NAME = "kvlite.incomplete";
  private static final Path BOOT_ID = Path.of("/proc/sys/kernel/random/boot_id");
  private static final int LONGEST = 400;

  /** Refuses an opener who is not the owner, if the file counts. */
  public void admitStranger() {
    List<String> lines = read(directory.path().resolve(NAME));
    if (!lines.isEmpty() && !read(BOOT_ID).contains(lines.get(0))) {
      throw directory
          .failures()
          .of(
              StorageException.Kind.NOT_SUPPORTED,
              "the database may lack committed writes (%s): %s"
                  .formatted(NAME, lines.get(lines.size() - 1).replaceAll("[^ -~]", "?")));
    }
  }

  private List<String> read(Path file) {
    if (!Files.isRegularFile(file)) {
      return List.of();
    }
    try (InputStream in = new FileInputStream(file.toFile())) {
      return new String(in.readNBytes(LONGEST), US_ASCII).lines().toList();
    } catch (IOException e) {
      throw directory.failures().of("read " + file.getFileName(), e);
    }
  }
}
