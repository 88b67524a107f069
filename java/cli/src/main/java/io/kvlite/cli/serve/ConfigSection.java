package io.kvlite.cli.serve;

import io.kvlite.config.Config;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A part of the server's configuration file, which may be missing, as may the file. */
record ConfigSection(Optional<Config> config) {
  /** Every key is checked, or a slip in the indentation could leave a password unused. */
  static ConfigSection load(@Nullable Path file) {
    return new ConfigSection(Optional.ofNullable(file).map(Config::load))
        .allowOnly(
            "listener",
            "password",
            "allow-unauthenticated",
            "sync",
            "quick-close",
            "database",
            "cluster",
            "dodo");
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
