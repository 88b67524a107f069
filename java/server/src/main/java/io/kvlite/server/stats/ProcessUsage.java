package io.kvlite.server.stats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** What Linux says that this process has used. */
public record ProcessUsage(double userSeconds, double systemSeconds, long residentBytes) {
  /** USER_HZ, on every processor that kvlite is built for. */
  private static final double TICKS_PER_SECOND = 100;

  /** The numbers of some fields of /proc/self/stat, as proc(5) has them. */
  private static final int AFTER_NAME = 3;

  private static final int USER_TIME = 14;
  private static final int SYSTEM_TIME = 15;

  /** Empty if /proc cannot be read, as when no descriptor is left. */
  public static Optional<ProcessUsage> read() {
    try {
      String stat = Files.readString(Path.of("/proc/self/stat"), ISO_8859_1);
      String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
      long residentKib =
          Files.readAllLines(Path.of("/proc/self/status"), ISO_8859_1).stream()
              .filter(line -> line.startsWith("VmRSS:"))
              .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
              .sum();
      return Optional.of(
          new ProcessUsage(
              Long.parseLong(fields[USER_TIME - AFTER_NAME]) / TICKS_PER_SECOND,
              Long.parseLong(fields[SYSTEM_TIME - AFTER_NAME]) / TICKS_PER_SECOND,
              residentKib << 10));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
