package io.kvlite.bench.load;

import static io.kvlite.bench.Processes.output;

import io.kvlite.bench.Directories;
import io.kvlite.bench.Figure;
import io.kvlite.bench.Suite;
import io.kvlite.bench.db.Footprint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import picocli.CommandLine.Option;

/**
 * The {@code load} suite. Each contender is a command, timed from its start to its end, that leaves
 * the table {@code entries} in a synced SQLite file.
 */
public final class Main extends Suite {
  private static final int SAMPLE = 100;

  @Option(names = "--megabytes", description = "The size of the CSV file.")
  private int megabytes = 1000;

  @Option(names = "--memory", description = "The MiB of kvlite's heap, and of the shell's cache.")
  private int memory = 256;

  private final Map<String, CsvFile> files = new HashMap<>();

  private Main() {
    super(
        List.of("kvlite", "sqlite3"),
        List.of("sqlite3-without-rowid"),
        List.of("random", "sorted"));
    defaultRounds(1);
  }

  public static void main(String[] arguments) {
    new Main().run(arguments);
  }

  @Override
  protected List<Figure> measure(String contender, String order) throws IOException {
    require(megabytes > 0 && memory > 0, "--megabytes and --memory must be positive");
    CsvFile csv = file(order);
    Path directory = Files.createDirectory(scratch().resolve(contender));
    Path database = directory.resolve("data.sqlite");
    ProcessBuilder command =
        contender.equals("kvlite")
            ? kvlite("load", directory.toString(), csv.path().toString())
            : shellImport(database, csv, contender.endsWith("without-rowid"));

    long start = System.nanoTime();
    Process process = command.redirectErrorStream(true).start();
    var footprint = new Footprint(process.pid());
    output(process);
    double seconds = (System.nanoTime() - start) / 1e9;

    List<Figure> figures =
        List.of(
            new Figure(order, Files.size(csv.path()) / 1e6 / seconds, "MB/s"),
            footprint.finish(order).get(0),
            Figure.size("disk after " + order, Footprint.diskBytes(directory)));
    verify(database, csv);
    Directories.delete(directory);
    return figures;
  }

  private CsvFile file(String order) throws IOException {
    if (files.isEmpty()) {
      output(kvlite("--version").redirectErrorStream(true).start()); // It may have to build.
    }
    CsvFile csv = files.get(order);
    if (csv == null) {
      long bytes = smoke() ? 200_000 : megabytes * 1_000_000L;
      csv = CsvFile.write(scratch().resolve(order + ".csv"), bytes, order.equals("sorted"));
      files.put(order, csv);
    }
    return csv;
  }

  /** Through the launcher, so that the JVM has the options that a user's has. */
  private ProcessBuilder kvlite(String... arguments) {
    var builder = new ProcessBuilder(ROOT.resolve("kvlite").toString());
    builder.command().addAll(List.of(arguments));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder
        .environment()
        .put("JAVA_OPTS", "-Xmx" + memory + "m " + String.join(" ", userJvmOptions()));
    return builder;
  }

  /** It is one transaction on a new file, so the journal holds next to nothing. */
  private ProcessBuilder shellImport(Path database, CsvFile csv, boolean withoutRowid) {
    return shell(
            database,
            "PRAGMA page_size = 8192",
            "PRAGMA cache_size = -" + memory * 1024,
            "PRAGMA locking_mode = EXCLUSIVE",
            "CREATE TABLE entries(key TEXT PRIMARY KEY, value TEXT)"
                + (withoutRowid ? " WITHOUT ROWID" : ""),
            ".import --csv --skip 1 " + csv.path().getFileName() + " entries")
        .directory(scratch().toFile());
  }

  private static ProcessBuilder shell(Path database, String... statements) {
    var builder =
        new ProcessBuilder(
            "sqlite3", "-bail", "-init", "/dev/null", database.toAbsolutePath().toString());
    builder.command().addAll(List.of(statements));
    return builder;
  }

  private static void verify(Path database, CsvFile csv) throws IOException {
    var sql = new StringBuilder("SELECT count(*) FROM entries;");
    var expected = new StringBuilder(csv.rows() + "\n");
    for (int row : new Random(1).ints(SAMPLE, 0, csv.rows()).toArray()) {
      sql.append("SELECT value FROM entries WHERE key = '").append(CsvFile.key(row)).append("';");
      expected.append(CsvFile.value(row)).append('\n');
    }
    if (!output(shell(database, sql.toString()).start()).contentEquals(expected)) {
      throw new IOException(database + " does not hold the rows of " + csv.path());
    }
  }
}
