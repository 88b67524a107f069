package io.kvlite.cli.load;

import io.kvlite.db.DB;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The place of a database that is about to be created, and how to put it back as it was. */
final class NewDirectory {
  private final Path path;

  /** The directories that do not exist yet, the innermost first. */
  private final List<Path> missing = new ArrayList<>();

  NewDirectory(Path path) {
    this.path = path;
    for (Path up = path.toAbsolutePath(); up != null && Files.notExists(up); up = up.getParent()) {
      missing.add(up);
    }
  }

  /** Destroys the database, which is closed. */
  void undo() throws IOException {
    // Destroying also removes the directory if it is empty, but it may be the user's own.
    Path keeper = Files.createTempFile(path, "kvlite", null);
    try {
      DB.destroy(path);
    } finally {
      Files.delete(keeper);
    }
    // One that someone has used meanwhile stays.
    missing.forEach(directory -> directory.toFile().delete());
  }
}
