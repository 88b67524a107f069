package io.kvlite.cli.console;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file argument, where {@code -} is standard input. */
public record InputFile(Path path, InputStream standardInput) {
  private boolean isStandard() {
    return path.toString().equals("-");
  }

  public String name() {
    return isStandard() ? "standard input" : path.toString();
  }

  /** Whether it can be read twice, as a pipe cannot. */
  public boolean isFile() {
    return !isStandard() && Files.isRegularFile(path);
  }

  public InputStream open() throws IOException {
    if (isStandard()) {
      return standardInput;
    }
    if (Files.isDirectory(path)) {
      throw CommandFailure.of(Escapes.quote(name()) + " is a directory, not a file");
    }
    return Files.newInputStream(path);
  }
}
