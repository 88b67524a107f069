package io.kvlite.internal.db.file;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files in a database's directory.
 *
 * @param guard runs before each change, and throws if the path no longer leads to this database
 */
public record DatabaseDirectory(Path path, Failures failures, Runnable guard) {
  public static final String DATA = "data.sqlite";

  /** "KVLT", in the header of every data file. */
  public static final int APPLICATION_ID = 0x4b564c54;

  private static final String STAGED = DATA + ".new";
  private static final String TEMPORARY_PREFIX = "kvlite-temporary-";
  private static final String EDITED = DATA + ".edited";
  private static final Pattern LOG = Pattern.compile("(\\d{8,18})\\.log");
  private static final Pattern RUN = Pattern.compile("(\\d{8,18})\\.run");

  public DatabaseDirectory(Path path, Failures failures) {
    this(path, failures, () -> {});
  }

  public Path data() {
    return path.resolve(DATA);
  }

  public Path lockFile() {
    return path.resolve("lock");
  }

  public Path log(long number) {
    return numbered(number, ".log");
  }

  public Path run(long number) {
    return numbered(number, ".run");
  }

  private Path numbered(long number, String suffix) {
    String digits = Long.toString(number);
    return path.resolve("0".repeat(Math.max(0, 8 - digits.length())) + digits + suffix);
  }

  /** While this file exists, the data file's page checksums are known to be stale. */
  public Path editedMark() {
    return path.resolve(EDITED);
  }

  /** The numbers of the write logs that are here, in order. */
  public List<Long> logs() {
    return numbers(LOG);
  }

  public List<Long> runs() {
    return numbers(RUN);
  }

  private List<Long> numbers(Pattern pattern) {
    try (Stream<Path> files = Files.list(path)) {
      return files
          .map(file -> pattern.matcher(String.valueOf(file.getFileName())))
          .filter(Matcher::matches)
          .map(name -> Long.parseLong(name.group(1)))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw failures.of("list the directory", e);
    }
  }

  /** Unlike {@link Files#exists}, it does not take "may not look" for "is not there". */
  public static boolean exists(Path file, Failures failures) {
    try {
      Files.readAttributes(file, BasicFileAttributes.class);
      return true;
    } catch (NoSuchFileException e) {
      return false;
    } catch (IOException e) {
      throw failures.of("look for " + file.getFileName(), e);
    }
  }

  public boolean hasData() {
    return exists(data(), failures);
  }

  /** Creates the directory and its missing parents, durably. */
  public void make() {
    requireNoDanglingLink();
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
    } catch (IOException e) {
      throw failures.of("create " + path, e);
    }
    // Those that were there too: a process may have been killed between making one and syncing it.
    for (Path parent = path.getParent(); parent != null; parent = parent.getParent()) {
      if (Files.isReadable(parent) && Files.isWritable(parent)) {
        NativeFile.syncDirectory(failures, parent);
      }
    }
  }

  /**
   * Builds the data file under another name and then renames it, so that it is whole or absent. The
   * caller holds the lock.
   */
  public void createData(Consumer<Path> build) {
    if (!logs().isEmpty() || !runs().isEmpty() || exists(path.resolve(DATA + "-wal"), failures)) {
      throw failures.damaged(DATA + " is missing, though its logs are here");
    }
    Path staged = path.resolve(STAGED);
    delete(staged);
    try {
      build.accept(staged);
      Files.move(staged, data(), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failures.of("create " + DATA, e);
    } finally {
      delete(staged);
    }
    sync();
  }

  /** Creates the {@link #editedMark}, durably, unless it is there. */
  public void markEdited() {
    if (!exists(editedMark(), failures)) {
      create(editedMark()).close();
    }
    sync();
  }

  /**
   * A link to a volume that is not mounted must not pass for a database that has yet to be made.
   */
  public void requireNoDanglingLink() {
    for (Path part = data(); part != null; part = part.getParent()) {
      if (Files.isSymbolicLink(part) && !exists(part, failures)) {
        throw failures.of(
            StorageException.Kind.NOT_FOUND,
            part + " is a symbolic link to something that does not exist");
      }
    }
  }

  /** Throws if this is no longer the database's directory. */
  public void check() {
    guard.run();
  }

  /** Creates a file that must not exist yet. */
  public NativeFile create(Path file) {
    check();
    return NativeFile.create(failures, file);
  }

  public void sync() {
    NativeFile.syncDirectory(failures, path);
  }

  public void delete(Path file) {
    check();
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw failures.of("delete " + file.getFileName(), e);
    }
  }

  /** Deletes a file that nothing needs. If that fails, the next close or open does it. */
  public void discard(Path file) {
    try {
      delete(file);
    } catch (StorageException e) {
      Failures.LOG.log(System.Logger.Level.DEBUG, e.getMessage());
    }
  }

  /** Deletes our files, and the directory if that empties it. */
  public void destroy() {
    if (!hasData() && !exists(lockFile(), failures)) {
      return;
    }
    NativeFile lock = NativeFile.lock(failures, lockFile(), false);
    try (lock) {
      new OwnerFile(this).admit(Optional.empty());
      if (hasData() && !dataIsOurs()) {
        throw failures.of(
            StorageException.Kind.INVALID_ARGUMENT, DATA + " is not a kvlite database");
      }
      logs().forEach(number -> delete(log(number)));
      runs().forEach(number -> delete(run(number)));
      for (String name :
          List.of(DATA + "-wal", DATA + "-shm", DATA + "-journal", STAGED, EDITED, DATA)) {
        delete(path.resolve(name));
      }
      delete(lockFile());
    }
    // It fails, as it should, when others' files are left or the directory is a mount point.
    if (!Files.isSymbolicLink(path)) {
      path.toFile().delete();
    }
  }

  /** Reads the header alone, so that a damaged database can be destroyed too. */
  private boolean dataIsOurs() {
    try (InputStream in = new FileInputStream(data().toFile())) {
      byte[] header = in.readNBytes(72);
      return header.length == 72 && ByteBuffer.wrap(header).getInt(68) == APPLICATION_ID;
    } catch (IOException e) {
      throw failures.of("read " + DATA, e);
    }
  }

  /** Makes a directory for a temporary database, and destroys those that dead processes left. */
  public static DatabaseDirectory temporary(Failures failures) {
    try {
      Path made = Files.createTempDirectory(TEMPORARY_PREFIX);
      try (DirectoryStream<Path> others =
          Files.newDirectoryStream(made.getParent(), TEMPORARY_PREFIX + "*")) {
        others.forEach(other -> new DatabaseDirectory(other, failures).destroyIfAbandoned(made));
      }
      return new DatabaseDirectory(made, failures);
    } catch (IOException e) {
      throw failures.of("create a temporary directory", e);
    }
  }

  private void destroyIfAbandoned(Path mine) {
    try {
      if (Files.getOwner(path, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(mine))
          && hasData()) {
        destroy();
      }
    } catch (IOException | StorageException inUseOrGone) {
      Failures.LOG.log(System.Logger.Level.TRACE, "left {0}: {1}", path, inUseOrGone);
    }
  }
}
