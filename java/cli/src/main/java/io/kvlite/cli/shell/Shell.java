package io.kvlite.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.kvlite.cli.command.DatabaseOptions;
import io.kvlite.cli.command.KeySources;
import io.kvlite.cli.command.OtherNames;
import io.kvlite.cli.command.TableOptions;
import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardOutput;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.db.DBException;
import io.kvlite.db.TableDescription;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jline.reader.Parser.ParseContext;
import org.jline.reader.SyntaxError;
import org.jline.reader.impl.DefaultParser;
import org.jspecify.annotations.Nullable;

/**
 * Runs lines as commands on one database. Each opens and closes it, just as it would outside the
 * shell, so a shell that is left open keeps no other program out and has nothing to lose.
 */
public final class Shell {
  /** The commands that take the database as their first argument, and make sense here. */
  static final List<String> COMMANDS =
      List.of(
          "put", "get", "del", "scan", "ttl", "expire", "tables", "load", "dump", "stats", "check",
          "compact", "backup");

  static final String USE = "use";
  static final String HELP = "help";
  static final List<String> EXITS = List.of("exit", "quit");

  final CommandRunner runner;

  /** With the quotes and backslashes of a POSIX shell. */
  final DefaultParser parser = new DefaultParser().eofOnUnclosedQuote(true);

  private final DatabaseOptions given;
  final StandardStreams streams;
  private @Nullable String table;
  private boolean ended;

  /** Fails at once if the database is there but cannot be read, as with a wrong key. */
  public Shell(TableOptions options, CommandRunner runner, StandardStreams streams) {
    this.runner = runner;
    this.streams = streams;
    given = options.database;
    table = options.name;
    // A source such as a pipe can be read only once.
    given.passphrase = readOnce(given.passphrase);
    given.rawKey = readOnce(given.rawKey);
    if (given.exists()) {
      TableOptions own = select(null);
      own.read(own.schema(), streams).close();
    } else {
      streams.say(given.path + " does not exist yet; put or load will create it");
    }
  }

  private static @Nullable String readOnce(@Nullable String source) {
    return source == null ? null : "val:" + KeySources.secret(source).reveal();
  }

  /** A table of the database, as it is now. */
  TableOptions select(@Nullable String name) {
    TableOptions options = new TableOptions();
    options.name = name;
    options.database.path = given.path;
    options.database.passphrase = given.passphrase;
    options.database.rawKey = given.rawKey;
    return options;
  }

  /** The table that commands work on unless they name one; null for the default table. */
  @Nullable String table() {
    return table;
  }

  boolean hasKey() {
    return given.hasKey();
  }

  boolean hasEnded() {
    return ended;
  }

  String prompt() {
    Path name = requireNonNullElse(given.path.getFileName(), given.path);
    return Escapes.forMessage(name + (table == null ? "" : ":" + table)) + "> ";
  }

  /** Runs the lines of standard input, and returns the highest of their exit statuses. */
  public int runScript() throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(streams.in(), UTF_8));
    int worst = ExitStatus.SUCCESS;
    for (String line; !ended && (line = lines.readLine()) != null; ) {
      worst = Math.max(worst, execute(line, streams.out()));
    }
    return worst;
  }

  /** Runs a line, and returns its exit status. */
  int execute(String line, StandardOutput out) {
    if (line.isBlank() || line.stripLeading().startsWith("#")) {
      return ExitStatus.SUCCESS;
    }
    try (out) {
      return dispatch(split(line.strip()), out);
    } catch (CommandFailure | DBException e) {
      return ExitStatus.report(e, streams);
    }
  }

  private List<String> split(String line) {
    try {
      return parser.parse(line, line.length(), ParseContext.ACCEPT_LINE).words();
    } catch (SyntaxError e) {
      throw CommandFailure.usage("a quote is never closed");
    }
  }

  private int dispatch(List<String> words, StandardOutput out) {
    // Users of redis-cli type capitals, and users of sqlite3 a dot.
    String command = words.get(0).toLowerCase(Locale.ROOT).replaceFirst("^\\.", "");
    List<String> rest = words.subList(1, words.size());
    if (EXITS.contains(command)) {
      ended = true;
    } else if (command.equals(USE)) {
      use(rest);
    } else if (command.equals(HELP) && (rest.isEmpty() || !COMMANDS.contains(rest.get(0)))) {
      help(out);
    } else if (command.equals(HELP)) {
      String usage = runner.describe(rest.get(0)).commandLine().getUsageMessage();
      out.line(usage.replaceFirst("kvlite (.*?) DB", "$1").replaceFirst(" +DB  .*\\R", "").strip());
    } else if (COMMANDS.contains(command)) {
      return run(command, rest, out);
    } else {
      String guess =
          OtherNames.commandFor(command)
              .filter(COMMANDS::contains)
              .map(name -> "did you mean " + name + "?")
              .orElse("try help");
      throw CommandFailure.usage(
          "the shell has no command " + Escapes.quote(words.get(0)) + "; " + guess);
    }
    return ExitStatus.SUCCESS;
  }

  private void use(List<String> names) {
    if (names.size() > 1) {
      throw CommandFailure.usage("use takes one table's name, or none for the default table");
    }
    table = names.isEmpty() ? null : names.get(0);
    if (table != null && !tables().contains(table)) {
      streams.say("the table " + Escapes.quote(table) + " does not exist yet; put will create it");
    }
  }

  List<String> tables() {
    DatabaseOptions database = select(null).database;
    return database.exists()
        ? database.describe().tables().stream().map(TableDescription::name).toList()
        : List.of();
  }

  private void help(StandardOutput out) {
    String row = "  %-8s %s";
    for (String command : COMMANDS) {
      out.line(row.formatted(command, runner.describe(command).usageMessage().description()[0]));
    }
    out.line(row.formatted(USE, "Work on a named table, or with no name on the default one."));
    out.line(row.formatted(HELP, "With the name of a command, show its options."));
    out.line(row.formatted(EXITS.get(0), "Leave the shell, as Ctrl-D does."));
  }

  private int run(String command, List<String> rest, StandardOutput out) {
    Map<String, String> defaults = new HashMap<>();
    defaults.put("--passphrase", given.passphrase);
    defaults.put("--raw-key", given.rawKey);
    defaults.put("--checksums", Boolean.toString(given.checksums));
    defaults.put("--table", command.equals("dump") ? null : table);
    String path = given.path.toString();
    List<String> arguments = new ArrayList<>(rest);
    arguments.addAll(0, List.of(command, path.startsWith("-") ? "./" + path : path));
    StandardStreams own =
        new StandardStreams(
            new NoInput(), out, streams.err(), streams.outIsTerminal(), streams.errIsTerminal());
    return runner.run(own, defaults, arguments.toArray(String[]::new));
  }

  private static final class NoInput extends InputStream {
    @Override
    public int read() {
      throw CommandFailure.usage("standard input is the shell's own; name a file instead of -");
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      return read();
    }
  }
}
