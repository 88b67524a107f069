package io.kvlite.cli.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;

/** The directory, within a served database's, that holds the control socket and the copies. */
record ControlDirectory(Path database) {
  private static final String SOCKET = "socket";
  private static final String COPY = "copy-";

  /** The bytes of a path that the JDK puts in a socket's address. */
  private static final int LONGEST_ADDRESS = 100;

  /** Binds or connects. */
  interface AddressUse {
    void accept(UnixDomainSocketAddress address) throws IOException;
  }

  Path path() {
    return database.resolve("kvlite-control");
  }

  Path socket() {
    return path().resolve(SOCKET);
  }

  Path copy(long number) {
    return path().resolve(COPY + number);
  }

  /** Lends the socket's address. A path that is too long for one goes through a passing link. */
  void reach(AddressUse use) throws IOException {
    if (socket().toString().getBytes(UTF_8).length <= LONGEST_ADDRESS) {
      use.accept(UnixDomainSocketAddress.of(socket()));
      return;
    }
    // Not in java.io.tmpdir, whose path may be as long.
    Path detour = Files.createTempDirectory(Path.of("/tmp"), "kvlite-link");
    Path link = detour.resolve("control");
    try {
      Files.createSymbolicLink(link, path().toAbsolutePath());
      use.accept(UnixDomainSocketAddress.of(link.resolve(SOCKET)));
    } finally {
      Files.deleteIfExists(link);
      Files.delete(detour);
    }
  }

  /** Creates a directory that nobody else can enter until it is {@linkplain #share shared}. */
  static void createPrivate(Path directory) throws IOException {
    Files.createDirectory(
        directory,
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
  }

  /**
   * Opens a private directory and its files to those who may read the database's own file, whatever
   * this process's umask is.
   */
  void share(Path directory) throws IOException {
    var data = Files.readAttributes(database.resolve("data.sqlite"), PosixFileAttributes.class);
    for (Path file : entries(directory, "*")) {
      // To connect is to write.
      share(file, data, "rw-", file.equals(socket()) ? "rw-" : "r--");
    }
    share(directory, data, "rwx", "r-x");
  }

  private static void share(Path file, PosixFileAttributes data, String owner, String reader)
      throws IOException {
    boolean others = data.permissions().contains(OTHERS_READ);
    boolean group = data.permissions().contains(GROUP_READ);
    var view = Files.getFileAttributeView(file, PosixFileAttributeView.class, NOFOLLOW_LINKS);
    try {
      view.setGroup(data.group());
    } catch (FileSystemException notInThatGroup) {
      others &= group;
      group = others;
    }
    String mode = owner + (group ? reader : "---") + (others ? reader : "---");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
    try {
      view.setOwner(data.owner());
    } catch (FileSystemException onlyRootMay) {
      // The owner then gets in as the group or the others do.
    }
  }

  static void deleteCopy(Path copy) throws IOException {
    for (Path file : entries(copy, "*")) {
      Files.deleteIfExists(file);
    }
    Files.deleteIfExists(copy);
  }

  /** Deletes it with what a server put there, and fails rather than delete anything else. */
  void delete() throws IOException {
    if (Files.isDirectory(path(), NOFOLLOW_LINKS)) {
      Files.deleteIfExists(socket());
      for (Path copy : entries(path(), COPY + "*")) {
        deleteCopy(copy);
      }
      Files.delete(path());
    }
  }

  private static List<Path> entries(Path directory, String glob) throws IOException {
    List<Path> entries = new ArrayList<>();
    if (Files.isDirectory(directory, NOFOLLOW_LINKS)) {
      try (DirectoryStream<Path> found = Files.newDirectoryStream(directory, glob)) {
        found.forEach(entries::add);
      }
    }
    return entries;
  }
}
