package io.kvlite.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.cli.command.BackupCommand;
import io.kvlite.cli.command.CheckCommand;
import io.kvlite.cli.command.CompactCommand;
import io.kvlite.cli.command.CryptstrCommand;
import io.kvlite.cli.command.DecryptCommand;
import io.kvlite.cli.command.DelCommand;
import io.kvlite.cli.command.DumpCommand;
import io.kvlite.cli.command.EncryptCommand;
import io.kvlite.cli.command.ExpireCommand;
import io.kvlite.cli.command.GetCommand;
import io.kvlite.cli.command.KeygenCommand;
import io.kvlite.cli.command.OtherNames;
import io.kvlite.cli.command.PutCommand;
import io.kvlite.cli.command.RekeyCommand;
import io.kvlite.cli.command.ScanCommand;
import io.kvlite.cli.command.StatsCommand;
import io.kvlite.cli.command.Subcommand;
import io.kvlite.cli.command.TablesCommand;
import io.kvlite.cli.command.TtlCommand;
import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardOutput;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.load.LoadCommand;
import io.kvlite.cli.serve.ClusterCommand;
import io.kvlite.cli.serve.ServeCommand;
import io.kvlite.internal.Library;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The entry point, which parses the arguments and runs one {@link Subcommand}. */
@Command(
    name = "kvlite",
    description = "Fast embedded storage, in a plain SQLite file.",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Main.VersionProvider.class,
    footer = {
      "",
      "Exit status: 0 success, 1 not found or a failed check, 2 wrong usage,",
      "3 any other failure. Try 'kvlite COMMAND --help' for more."
    })
public final class Main {
  /** In the order of the help. */
  private static final List<Class<? extends Subcommand>> SUBCOMMANDS =
      List.of(
          PutCommand.class,
          GetCommand.class,
          DelCommand.class,
          ScanCommand.class,
          TtlCommand.class,
          ExpireCommand.class,
          TablesCommand.class,
          ShellCommand.class,
          LoadCommand.class,
          DumpCommand.class,
          StatsCommand.class,
          CheckCommand.class,
          CompactCommand.class,
          BackupCommand.class,
          RekeyCommand.class,
          ServeCommand.class,
          ClusterCommand.class,
          EncryptCommand.class,
          DecryptCommand.class,
          CryptstrCommand.class,
          KeygenCommand.class,
          CompletionCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the versions of kvlite, SQLite and OpenSSL.")
  boolean version;

  private Main() {}

  /** Runs the command on the process's own streams, and exits with its status. */
  public static void main(String[] arguments) {
    System.exit(run(StandardStreams.ofProcess(), arguments));
  }

  /** Runs the command, and returns its exit status. */
  static int run(StandardStreams streams, String... arguments) {
    return run(streams, Map.of(), arguments);
  }

  /** Likewise, with values for options that the arguments leave out, by their long names. */
  static int run(StandardStreams streams, Map<String, String> defaults, String... typed) {
    int status = ExitStatus.SUCCESS;
    String[] arguments = typed;
    try (StandardOutput out = streams.out()) {
      requireDecoded(typed);
      arguments = resolveFirstWord(typed);
      CommandLine parser = parser(arguments);
      parser.setDefaultValueProvider(
          argument ->
              argument instanceof OptionSpec option ? defaults.get(option.longestName()) : null);
      ParseResult parsed = parser.parseArgs(arguments);
      StringWriter help = new StringWriter();
      parser.setOut(new PrintWriter(help));
      if (CommandLine.printHelpIfRequested(parsed)) {
        out.write(help.toString().getBytes(UTF_8));
      } else if (parsed.hasSubcommand()) {
        List<CommandLine> path = parsed.asCommandLineList();
        status = path.get(path.size() - 1).<Subcommand>getCommand().run(streams);
      } else {
        streams.err().print(parser.getUsageMessage());
        status = ExitStatus.USAGE;
      }
    } catch (StandardOutput.ReaderLeft e) {
      // As after "| head": it has all that it wanted.
      return status;
    } catch (Exception | Error e) {
      return ExitStatus.report(e, streams, arguments);
    }
    return status;
  }

  /** Answers what people try first: {@code help put}, {@code version}, or {@code set} for put. */
  private static String[] resolveFirstWord(String... arguments) {
    String first = arguments.length == 0 ? "" : arguments[0];
    Optional<String> meant = OtherNames.commandFor(first);
    if (meant.isPresent()) {
      throw CommandFailure.usage(
          "there is no command %s; did you mean %s? (see 'kvlite %2$s --help')"
              .formatted(Escapes.quote(first), meant.get()));
    }
    if (first.equals("help")) {
      Stream<String> subject = Arrays.stream(arguments).skip(1);
      return resolveFirstWord(Stream.concat(subject, Stream.of("--help")).toArray(String[]::new));
    }
    return first.equals("version") ? new String[] {"--version"} : arguments;
  }

  /** Reflecting on a subcommand is slow, so a named one is the only one that is set up. */
  static CommandLine parser(String... arguments) {
    String first = arguments.length == 0 ? "" : arguments[0];
    List<Class<? extends Subcommand>> named =
        SUBCOMMANDS.stream()
            .filter(type -> type.getAnnotation(Command.class).name().equals(first))
            .toList();
    CommandLine parser = new CommandLine(new Main());
    (named.isEmpty() ? SUBCOMMANDS : named).forEach(parser::addSubcommand);
    tidyHelpBelow(parser);
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(26);
  }

  private static void tidyHelpBelow(CommandLine parent) {
    for (CommandLine subcommand : parent.getSubcommands().values()) {
      subcommand.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
      tidyHelpBelow(subcommand);
    }
  }

  /** The JVM puts U+FFFD for the bytes that it cannot decode, which would store another text. */
  private static void requireDecoded(String... arguments) {
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i].indexOf('\uFFFD') >= 0) {
        throw CommandFailure.usage(
            "argument %s is not text in this locale: use UTF-8 and LC_ALL=C.UTF-8, or --escaped"
                .formatted(i + 1));
      }
    }
  }

  static final class VersionProvider implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "kvlite %s (SQLite %s, OpenSSL %s)"
            .formatted(
                Library.version(Library.Part.KVLITE),
                Library.version(Library.Part.SQLITE),
                Library.version(Library.Part.OPENSSL))
      };
    }
  }
}
