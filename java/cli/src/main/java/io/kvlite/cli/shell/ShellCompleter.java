package io.kvlite.cli.shell;

import static java.util.Objects.requireNonNullElse;

import io.kvlite.cli.command.ChosenTable;
import io.kvlite.cli.command.TableOptions;
import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.format.Notation;
import io.kvlite.cli.format.TextCodec;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.DBException;
import io.kvlite.db.Range;
import io.kvlite.db.Scan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Completes commands, options and their values, tables and keys. */
final class ShellCompleter implements Completer {
  private static final int MOST_KEYS = 100;
  private static final List<String> TABLE_OPTIONS = List.of("-t", "--table", "--drop");
  private static final List<String> KEY_OPTIONS = List.of("--prefix", "--from", "--before");

  private final Shell shell;

  ShellCompleter(Shell shell) {
    this.shell = shell;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String start = line.word().substring(0, line.wordCursor());
    try {
      choices(line.words(), line.wordIndex(), start).stream()
          .filter(choice -> choice.codePoints().noneMatch(Escapes::isControl))
          .forEach(choice -> candidates.add(new Candidate(choice)));
    } catch (CommandFailure | DBException e) {
      // There is nothing to offer. The command will say why, if it is run.
    }
  }

  private List<String> choices(List<String> words, int index, String start) {
    String command = words.get(0).toLowerCase(Locale.ROOT);
    if (index == 0) {
      return Stream.of(Shell.COMMANDS, List.of(Shell.USE, Shell.HELP), Shell.EXITS)
          .flatMap(List::stream)
          .toList();
    }
    if (command.equals(Shell.HELP)) {
      return Shell.COMMANDS;
    }
    String previous = words.get(index - 1);
    if (command.equals(Shell.USE) || TABLE_OPTIONS.contains(previous)) {
      return shell.tables();
    }
    if (!Shell.COMMANDS.contains(command)) {
      return List.of();
    }
    CommandSpec spec = shell.runner.describe(command);
    if (takesValue(spec, previous) && !KEY_OPTIONS.contains(previous)) {
      List<String> values = new ArrayList<>();
      requireNonNullElse(spec.findOption(previous).completionCandidates(), List.<String>of())
          .forEach(values::add);
      return values;
    }
    if (start.startsWith("-")) {
      return spec.options().stream().map(OptionSpec::longestName).toList();
    }
    if (!KEY_OPTIONS.contains(previous) && !isKeyArgument(spec, words.subList(0, index))) {
      return List.of();
    }
    TableOptions table = shell.select(tableOf(words));
    return keys(table, table.schema(), start);
  }

  private static boolean takesValue(CommandSpec spec, String word) {
    OptionSpec option = spec.optionsMap().get(word);
    return option != null && option.arity().max() > 0;
  }

  private static boolean isKeyArgument(CommandSpec spec, List<String> before) {
    // The command's own name stands in for the database, which is not typed.
    long position =
        1
            + IntStream.range(1, before.size())
                .filter(i -> !before.get(i).startsWith("-") && !takesValue(spec, before.get(i - 1)))
                .count();
    return spec.positionalParameters().stream()
        .anyMatch(p -> p.index().contains((int) position) && p.paramLabel().equals("KEY"));
  }

  private @Nullable String tableOf(List<String> words) {
    return IntStream.range(1, words.size())
        .filter(i -> TABLE_OPTIONS.contains(words.get(i - 1)))
        .mapToObj(words::get)
        .findFirst()
        .orElse(shell.table());
  }

  /**
   * The first keys that begin with a text, and the last. With the last among them, what they have
   * in common is common to all such keys, so Tab never types too much.
   */
  private <K, V> List<String> keys(TableOptions table, TextSchema<K, V> schema, String start) {
    // Numbers and records sort otherwise than their text, so only their first keys are offered.
    boolean byText = schema.keys().kind() == TextCodec.TextKind.VERBATIM;
    int lastComma = schema.keys().isNumber() ? -1 : start.lastIndexOf(',');
    String prefix = byText ? start : start.substring(0, Math.max(lastComma, 0));
    Range<K> range = prefix.isEmpty() ? Range.all() : schema.prefix(prefix, Notation.PLAIN);
    try (ChosenTable<K, V> chosen = table.read(schema, shell.streams);
        Scan<K, V> forward = chosen.table().scan(range);
        Scan<K, V> backward = chosen.table().scan(range.reversed())) {
      return Stream.concat(forward.keys().limit(MOST_KEYS), backward.keys().limit(1))
          .flatMap(key -> TextCodec.asText(schema.keys().format(key, Notation.PLAIN)).stream())
          .distinct()
          .toList();
    }
  }
}
