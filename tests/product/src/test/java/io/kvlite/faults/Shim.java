package io.kvlite.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import io.kvlite.internal.Library;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;

/** The Java side of tests/c/faults.c, for a JVM that has it preloaded. */
final class Shim {
  static final int EIO = 5;
  static final int ENOSPC = 28;

  /** In the order of the C enum. */
  enum Operation {
    CREATE,
    MAKE_DIRECTORY,
    READ,
    WRITE,
    RESIZE,
    SYNC,
    UNLINK,
    RENAME
  }

  /** Runs before each operation, while no other can. It returns an errno to fail with, or 0. */
  interface Hook {
    int before(Operation operation, Path path, Path newPath) throws IOException;
  }

  /** What JNA calls back. */
  public interface RawHook extends Callback {
    int invoke(int operation, String path, String newPath);
  }

  /** The library's own functions. */
  public interface C extends com.sun.jna.Library {
    void faults_watch(String directory, RawHook hook);

    void faults_limit_memory(long codeStart, long codeEnd, long successes, long failures);

    long faults_allocations_left();
  }

  private static final C SHIM = load();

  private Shim() {}

  private static C load() {
    Library.load();
    return Native.load(System.getenv("LD_PRELOAD").split(":", -1)[0], C.class);
  }

  static void watching(Path directory, Hook hook, Runnable work) {
    RawHook raw =
        (operation, path, newPath) -> {
          try {
            return hook.before(Operation.values()[operation], Path.of(path), Path.of(newPath));
          } catch (IOException | RuntimeException | Error e) {
            // JNA would swallow it.
            e.printStackTrace();
            Runtime.getRuntime().halt(1);
            return 0;
          }
        };
    SHIM.faults_watch(directory.toString(), raw);
    try {
      work.run();
    } finally {
      SHIM.faults_watch("", null);
      Reference.reachabilityFence(raw);
    }
  }

  /** Lets so many of the native library's allocations succeed, and then fails so many. */
  static void limitMemory(long successes, long failures) throws IOException {
    String code =
        Files.readAllLines(Path.of("/proc/self/maps"), ISO_8859_1).stream()
            .filter(line -> line.contains("libkvlite.so") && line.contains(" r-xp "))
            .findFirst()
            .orElseThrow();
    String[] range = code.split("[- ]", 3);
    SHIM.faults_limit_memory(
        Long.parseLong(range[0], 16), Long.parseLong(range[1], 16), successes, failures);
  }

  /** Ends the limit, and returns how many more allocations would have succeeded. */
  static long liftMemoryLimit() {
    long left = SHIM.faults_allocations_left();
    SHIM.faults_limit_memory(0, 0, left, 0);
    return left;
  }
}
