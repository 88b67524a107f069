package io.kvlite.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Loads the native library, for JNI and JNA alike.
 *
 * <p>The bundled one is unpacked, loaded and deleted. No earlier copy is ever trusted, so none can
 * be stale or damaged, and each class loader gets the copy of its own that JNI demands.
 */
final class LibraryLoader {
  private static final String LIBRARY_SETTING = "kvlite.library";
  private static final String DIRECTORY_SETTING = "kvlite.tmpdir";
  private static final String JNA_DIRECTORY_SETTING = "jna.tmpdir";

  private LibraryLoader() {}

  static Binder load() {
    String installed = System.getProperty(LIBRARY_SETTING);
    return installed == null ? loadBundled() : loadInstalled(installed);
  }

  private static Binder loadInstalled(String file) {
    try {
      return new Binder(Path.of(file).toAbsolutePath());
    } catch (UnsatisfiedLinkError e) {
      throw new UnsatisfiedLinkError(
          "kvlite cannot load -D%s=%s: %s".formatted(LIBRARY_SETTING, file, e.getMessage()));
    }
  }

  private static Binder loadBundled() {
    String platform = Platform.name();
    String name = System.mapLibraryName("kvlite");
    URL bundled = findBundled("/native/" + platform + "/" + name);
    if (bundled == null) {
      throw new UnsatisfiedLinkError(
          ("this kvlite jar has no native library for %s. Build one from kvlite's source with"
                  + " \"cmake -B build/native && cmake --build build/native\" and name it in -D%s;"
                  + " docs/platforms.md there says which platforms need a port first")
              .formatted(platform, LIBRARY_SETTING));
    }
    StringJoiner failures = new StringJoiner("; ");
    for (String parent : candidateDirectories()) {
      try {
        return UnpackDirectory.use(Path.of(parent), dir -> unpackAndLink(bundled, dir, name));
      } catch (IOException | InvalidPathException | UnsatisfiedLinkError e) {
        failures.add("in " + parent + ": " + e);
      }
    }
    throw new UnsatisfiedLinkError(
        ("kvlite cannot unpack and load its native library (%s). Set -D%s to a writable directory"
                + " that is not mounted noexec, or -D%s to an installed %s")
            .formatted(failures, DIRECTORY_SETTING, LIBRARY_SETTING, name));
  }

  /** Some tools that shade a jar move its resources along with its classes, and some do not. */
  private static @Nullable URL findBundled(String file) {
    String internal = LibraryLoader.class.getPackageName().replace('.', '/');
    String root = internal.substring(0, Math.max(0, internal.lastIndexOf('/')));
    URL moved = LibraryLoader.class.getResource("/" + root + file);
    // In pieces, which no such tool rewrites.
    String original = String.join("/", "", "io", "kvlite");
    return moved != null ? moved : LibraryLoader.class.getResource(original + file);
  }

  private static List<String> candidateDirectories() {
    String chosen = System.getProperty(DIRECTORY_SETTING);
    if (chosen != null) {
      return List.of(chosen);
    }
    String home = System.getProperty("user.home");
    String usual = System.getProperty("java.io.tmpdir");
    return Platform.isWindows()
        ? List.of(usual, home, System.getenv().getOrDefault("ProgramData", "C:/ProgramData"))
        : List.of(usual, home + "/.cache", "/var/tmp", "/dev/shm");
  }

  private static Binder unpackAndLink(URL bundled, Path directory, String name) throws IOException {
    Path copy = directory.resolve(Long.toHexString(System.nanoTime()) + "-" + name);
    try (InputStream in = bundled.openStream()) {
      Files.copy(in, copy);
    }
    // JNA unpacks a library too, and gets one try. Lend it this directory: by the time JNA starts,
    // ours has loaded from here.
    boolean lent =
        System.getProperties().putIfAbsent(JNA_DIRECTORY_SETTING, directory.toString()) == null;
    try {
      return new Binder(copy);
    } finally {
      if (lent) {
        System.clearProperty(JNA_DIRECTORY_SETTING);
      }
    }
  }
}
