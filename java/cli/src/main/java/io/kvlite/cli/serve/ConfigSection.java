package io.kvlite.cli.serve;

import io.kvlite.config.Config;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A part of the server's configuration file, which may be missing, as may the file. */
record ConfigSection(Optional<Config> config) {
  /** Every key is checked, or a slip in the indentation could leave a password unused. */
  static ConfigSection load(@Nullable Path file) {
    ConfigSection root =
        new ConfigSection(Optional.ofNullable(file).map(Config::load))
            .allowOnly(
                "listener",
                "http",
                "password",
                "allow-unauthenticated",
                "sync",
                "quick-close",
                "database",
                "cluster",
                "dodo");
    root.section("dodo")
        .config
        .ifPresent(dodo -> warnOfAllBut(dodo, "dodo", List.of("common", "application", "secret")));
    return root;
  }

  /** Only one path in dodo's section is read. It may hold dodo's other keys, so none is refused. */
  private static void warnOfAllBut(Config section, String name, List<String> path) {
    for (String key : section.keys()) {
      if (!key.equals(path.get(0))) {
        System.getLogger("io.kvlite.server")
            .log(Level.WARNING, name + "." + key + " in the configuration file has no effect");
      } else if (path.size() > 1) {
        warnOfAllBut(section.section(key), name + "." + key, path.subList(1, path.size()));
      }
    }
  }

  boolean exists() {
    return config.isPresent();
  }

  ConfigSection allowOnly(String... keys) {
    return new ConfigSection(config.map(found -> found.allowOnly(keys)));
  }

  ConfigSection section(String key) {
    return new ConfigSection(get(key, Config::section));
  }

  <T> Optional<T> get(String key, BiFunction<Config, String, T> read) {
    return config.filter(found -> found.has(key)).map(found -> read.apply(found, key));
  }

  /** An option's value if it was given, and only otherwise the key's. */
  <T> Optional<T> unless(@Nullable T option, String key, BiFunction<Config, String, T> read) {
    return Optional.ofNullable(option).or(() -> get(key, read));
  }

  /** A switch that is off by default. */
  boolean choice(@Nullable Boolean option, String key) {
    boolean inFile = config.map(found -> found.getBoolean(key, false)).orElse(false);
    return option == null ? inFile : option;
  }
}
