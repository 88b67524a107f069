package io.kvlite.cli.command;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What other programs call kvlite's commands, to tell a user who tries one of those words. */
public final class OtherNames {
  private static final Map<String, List<String>> BY_COMMAND =
      Map.of(
          "put", List.of("set", "add", "insert", "write", "update", "create", "init"),
          "get", List.of("read", "cat", "fetch", "show", "exists"),
          "del", List.of("delete", "rm", "remove", "unlink"),
          "scan", List.of("ls", "list", "keys", "select", "count"),
          "load", List.of("import", "restore"),
          "dump", List.of("export"),
          "stats", List.of("info", "status", "dbsize"),
          "check", List.of("verify", "fsck"),
          "compact", List.of("vacuum"),
          "shell", List.of("open", "cli", "repl"));

  private OtherNames() {}

  /** The command that does what a word does elsewhere. */
  public static Optional<String> commandFor(String word) {
    return BY_COMMAND.entrySet().stream()
        .filter(command -> command.getValue().contains(word.toLowerCase(Locale.ROOT)))
        .map(Map.Entry::getKey)
        .findAny();
  }
}
