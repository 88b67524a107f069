package io.kvlite.internal.db.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.kvlite.internal.db.error.StorageException;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** The file that reserves a database; see {@code Options.owner}. */
public record OwnerFile(DatabaseDirectory directory) {
  private static final String NAME = "kvlite.owner";
  private static final int LONGEST = 200;

  /** Refuses a writer who is not the owner, if there is one. */
  public void admit(Optional<String> writer) {
    Optional<String> owner = read();
    if (owner.isPresent() && !owner.equals(writer)) {
      throw directory
          .failures()
          .of(
              StorageException.Kind.NOT_SUPPORTED,
              "the database belongs to \"%s\"; others can only read it and back it up"
                  .formatted(owner.get()));
    }
  }

  private Optional<String> read() {
    if (!Files.isRegularFile(path())) {
      return Optional.empty();
    }
    try (InputStream in = new FileInputStream(path().toFile())) {
      String line = new String(in.readNBytes(LONGEST), US_ASCII).split("[\r\n]", -1)[0];
      return Optional.of(line.replaceAll("[^ -~]", "?"));
    } catch (IOException e) {
      throw directory.failures().of("read " + NAME, e);
    }
  }

  /** Names an admitted writer as the owner, durably. The caller holds the lock. */
  public void record(String owner) {
    if (read().isPresent()) {
      return;
    }
    Path staged = path().resolveSibling(NAME + ".new");
    try {
      try (FileOutputStream out = new FileOutputStream(staged.toFile())) {
        out.write((owner + "\n").getBytes(US_ASCII));
        out.getFD().sync();
      }
      Files.move(staged, path(), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw directory.failures().of("write " + NAME, e);
    }
    directory.sync();
  }

  private Path path() {
    return directory.path().resolve(NAME);
  }
}
