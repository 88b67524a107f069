package io.kvlite.bench.db;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.bench.Figure;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;

/** Watches a process's resident memory. Linux keeps no peak of its two kinds apart. */
public final class Footprint {
  private static final double KIB_PER_MIB = 1024;

  private final Timer timer = new Timer("footprint", true);
  private final Path statusFile;
  private long anonymous;
  private long mapped;

  /** Watches this process. */
  public Footprint() {
    this(ProcessHandle.current().pid());
  }

  public Footprint(long pid) {
    statusFile = Path.of("/proc/" + pid + "/status");
    var task =
        new TimerTask() {
          @Override
          public void run() {
            sample();
          }
        };
    timer.schedule(task, 0, 25);
  }

  /** Stops watching, and returns the peaks of anonymous and of mapped memory. */
  public synchronized List<Figure> finish(String workload) {
    timer.cancel();
    sample();
    return List.of(
        new Figure(workload + " anonymous memory", anonymous / KIB_PER_MIB, "MiB"),
        new Figure(workload + " mapped memory", mapped / KIB_PER_MIB, "MiB"));
  }

  private synchronized void sample() {
    try {
      String status = Files.readString(statusFile);
      anonymous = Math.max(anonymous, kib(status, "RssAnon:"));
      mapped = Math.max(mapped, kib(status, "RssFile:") + kib(status, "RssShmem:"));
    } catch (IOException ended) {
      timer.cancel();
    }
  }

  /** A process that is ending has no such fields. */
  private static long kib(String status, String field) {
    if (!status.contains(field)) {
      return 0;
    }
    int from = status.indexOf(field) + field.length();
    return Long.parseLong(status.substring(from, status.indexOf("kB", from)).strip());
  }

  static Figure disk(String name, Path directory) throws IOException {
    return Figure.size(name, diskBytes(directory));
  }

  /**
   * The space that a directory takes. Only du sees that a file is sparse, or has space reserved.
   */
  public static long diskBytes(Path directory) throws IOException {
    // It complains of files that vanish under it, and still gives the total.
    Process du =
        new ProcessBuilder("du", "-sk", "--", directory.toString())
            .redirectError(Redirect.DISCARD)
            .start();
    try (InputStream out = du.getInputStream()) {
      String kib = new String(out.readAllBytes(), UTF_8).split("\t", 2)[0];
      return Long.parseLong(kib) * 1024;
    }
  }
}
