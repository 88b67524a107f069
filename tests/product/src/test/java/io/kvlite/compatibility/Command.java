package io.kvlite.compatibility;

import io.kvlite.cli.InProcess;
import io.kvlite.product.Child;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The command on the class path, seen from outside. */
final class Command {
  private static final Pattern SUBCOMMAND = Pattern.compile("(?m)^  ([a-z][\\w-]*)  ");
  private static final Pattern FLAGS =
      Pattern.compile("(?m)^(?:  (-\\w)(?:, )?| {6}(?=--))(--[\\w\\[\\]-]+)?(=?)");

  private Command() {}

  /** Requires success, and returns the output. */
  static String run(Object... arguments) {
    Child.Result result = InProcess.kvlite(arguments);
    if (result.exit() != 0) {
      throw new AssertionError(List.of(arguments) + " failed: " + result);
    }
    return result.out();
  }

  /**
   * Every command and flag that the help shows, such as "kvlite load" and "kvlite load --key=". An
   * equals sign marks a flag that takes a value.
   */
  static List<String> names() {
    return namesUnder(List.of());
  }

  private static List<String> namesUnder(List<String> path) {
    String command = String.join(" ", concat(List.of("kvlite"), path));
    String help = run(concat(path, List.of("--help")).toArray());
    List<String> names = new ArrayList<>(List.of(command));
    for (Matcher line = FLAGS.matcher(help); line.find(); ) {
      String takesValue = line.group(3);
      Stream.of(line.group(1), line.group(2))
          .flatMap(Stream::ofNullable)
          .flatMap(flag -> Stream.of(flag.replace("[no-]", ""), flag.replace("[no-]", "no-")))
          .distinct()
          .forEach(flag -> names.add(command + " " + flag + takesValue));
    }
    int commands = help.indexOf("\nCommands:\n");
    if (commands >= 0) {
      for (Matcher line = SUBCOMMAND.matcher(help.substring(commands)); line.find(); ) {
        names.addAll(namesUnder(concat(path, List.of(line.group(1)))));
      }
    }
    return names;
  }

  private static List<String> concat(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
