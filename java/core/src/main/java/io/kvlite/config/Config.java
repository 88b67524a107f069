package io.kvlite.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.config.YamlNode.Empty;
import io.kvlite.config.YamlNode.LocatedNode;
import io.kvlite.config.YamlNode.Mapping;
import io.kvlite.config.YamlNode.Scalar;
import io.kvlite.config.YamlNode.Sequence;
import io.kvlite.crypto.DataCrypt;
import io.kvlite.crypto.DecryptException;
import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * A YAML file, or one section of it. Whoever owns a section calls {@link #allowOnly} on it and then
 * the getters. Each failure is a {@link ConfigException} that names the file, the line and the key.
 *
 * <p>A getter without a default requires its key. A default stands in only for an absent key: a key
 * with nothing after it is an error, since that is what a failed substitution leaves.
 *
 * <p>A file may have 1 MiB, 32 levels and 100 aliases. It is read once and not held open. A {@code
 * Config} is immutable, and safe for any number of threads.
 */
public final class Config {
  private static final String ENCRYPTED = "ENC[";
  private static final String KEY_SECTION = "dodo.common.application.secret";

  /** A leading zero is left out: it means octal in YAML 1.1 and nothing in YAML 1.2. */
  private static final Pattern INTEGER = Pattern.compile("[-+]?(0|[1-9][0-9]*|0x\\p{XDigit}+)");

  private static final Mapping NOTHING = new Mapping(Map.of());

  private final Path file;
  private final Mapping root;
  private final String name;
  private final int line;
  private final Map<String, LocatedNode> entries;

  private Config(Path file, Mapping root, String name, int line, Mapping section) {
    this.file = file;
    this.root = root;
    this.name = name;
    this.line = line;
    this.entries = section.entries();
  }

  /** Reads a file in UTF-8, or in UTF-16 or UTF-32 with a byte-order mark. */
  public static Config load(Path file) {
    Mapping root = YamlReader.read(file);
    return new Config(file, root, "", 1, root);
  }

  /** The section under a key, which is empty if the key is absent. */
  public Config section(String key) {
    if (value(key) instanceof Mapping section) {
      return new Config(file, root, qualified(key), lineOf(key), section);
    }
    if (value(key) instanceof Empty) {
      return new Config(file, root, qualified(key), lineOf(key), NOTHING);
    }
    throw error(key, "must be a section, with indented lines of the form \"key: value\"");
  }

  /** Whether the key is written in this section, with or without a value. */
  public boolean has(String key) {
    return entries.containsKey(Objects.requireNonNull(key, "key"));
  }

  /** This section's keys, in the file's order. */
  public List<String> keys() {
    return List.copyOf(entries.keySet());
  }

  /** Refuses any other key in this section, suggesting the one that was meant; returns this. */
  public Config allowOnly(String... keys) {
    List<String> known = List.of(keys);
    for (String key : entries.keySet()) {
      if (!known.contains(key)) {
        // In "{password:hunter2}" the lack of a space makes the value part of the key.
        String shown = key.replaceFirst("(?s)([:=\\s\\p{Cntrl}]).*", "...");
        String advice =
            Spelling.nearest(key, known)
                .map(near -> "did you mean " + near + "?")
                .orElse("the keys here are " + String.join(", ", known));
        throw ConfigException.at(file, lineOf(key), qualified(shown) + ": unknown key; " + advice);
      }
    }
    return this;
  }

  /** The text as it is written. An {@code ENC[...]} value is refused: see {@link #getSecret}. */
  public String getString(String key) {
    return unencrypted(key, scalar(key));
  }

  /** Like {@link #getString(String)}, with a default. */
  public String getString(String key, String fallback) {
    return has(key) ? getString(key) : fallback;
  }

  /** A whole number from {@code min} to {@code max} inclusive, in decimal or after "0x". */
  public int getInt(String key, int min, int max) {
    return (int) getLong(key, min, max);
  }

  /** Like {@link #getInt(String, int, int)}, with a default, which may lie outside the range. */
  public int getInt(String key, int fallback, int min, int max) {
    return has(key) ? getInt(key, min, max) : fallback;
  }

  /** Like {@link #getInt(String, int, int)}, for 64 bits. */
  public long getLong(String key, long min, long max) {
    String text = getString(key).strip();
    String rule = "must be a whole number from " + min + " to " + max;
    if (!INTEGER.matcher(text).matches()) {
      throw error(key, text.matches("[-+]?0[0-9]+") ? rule + ", with no leading zero" : rule);
    }
    try {
      long number = Long.decode(text);
      if (number < min || number > max) {
        throw error(key, rule);
      }
      return number;
    } catch (NumberFormatException e) {
      throw error(key, rule);
    }
  }

  /** Like {@link #getInt(String, int, int, int)}, for 64 bits. */
  public long getLong(String key, long fallback, long min, long max) {
    return has(key) ? getLong(key, min, max) : fallback;
  }

  /** One of true, yes and on, or of false, no and off, in any case. */
  public boolean getBoolean(String key, boolean fallback) {
    if (!has(key)) {
      return fallback;
    }
    return switch (getString(key).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw error(key, "must be true or false");
    };
  }

  /** A path, which need not exist. A relative one starts at this file's directory. */
  public Path getPath(String key) {
    String text = getString(key);
    if (text.isEmpty()) {
      throw error(key, "must be a path, and is empty");
    }
    try {
      return file.toAbsolutePath().resolveSibling(text);
    } catch (InvalidPathException e) {
      throw error(key, "must be a path: " + e.getReason());
    }
  }

  /** Like {@link #getPath(String)}, with a default, which is returned as it is. */
  public Path getPath(String key, Path fallback) {
    return has(key) ? getPath(key) : fallback;
  }

  /** A list of texts, which is empty if the key is absent. One bare value is a list of one. */
  public List<String> getList(String key) {
    if (!has(key)) {
      return List.of();
    }
    if (value(key) instanceof Mapping) {
      throw error(key, "must be a list, not a section");
    }
    if (value(key) instanceof Sequence list) {
      return list.items().stream().map(item -> listItem(key, item)).toList();
    }
    return List.of(getString(key));
  }

  /**
   * A secret, written as plain text, as a section with {@code file: PATH} or {@code env: NAME}, or
   * as {@code ENC[...]}. The key that opens the last comes from the {@code file} or {@code env} of
   * the section {@code dodo.common.application.secret}. Each call reads its sources anew.
   */
  public Secret getSecret(String key) {
    if (value(key) instanceof Mapping) {
      return section(key).readSource();
    }
    String text = scalar(key);
    if (text.matches("(?s)(file|env):.*")) {
      String problem =
          "is taken as the secret itself; to read it from elsewhere, write {file: PATH} or {env: NAME}";
      System.getLogger("io.kvlite.config").log(Level.WARNING, error(key, problem).getMessage());
    }
    return new Secret(isEncrypted(text) ? decrypt(key, text) : text);
  }

  /**
   * Makes, for the caller to throw, an exception located at a key, or at this section if the key is
   * absent.
   *
   * @param problem follows the key's name, as in "must not exceed max-servers"
   */
  public ConfigException error(String key, String problem) {
    return ConfigException.at(file, lineOf(key), qualified(key) + ": " + problem);
  }

  /** The file and the section's name, and no value. */
  @Override
  public String toString() {
    return "Config[" + file + (name.isEmpty() ? "" : ", " + name) + "]";
  }

  private YamlNode value(String key) {
    LocatedNode entry = entries.get(Objects.requireNonNull(key, "key"));
    return entry == null ? new Empty() : entry.value();
  }

  private int lineOf(String key) {
    LocatedNode entry = entries.get(key);
    return entry == null ? line : entry.line();
  }

  private String qualified(String key) {
    return name.isEmpty() ? key : name + "." + key;
  }

  private String scalar(String key) {
    YamlNode value = value(key);
    if (value instanceof Scalar scalar) {
      return scalar.text();
    }
    if (value instanceof Empty) {
      throw error(key, has(key) ? "has no value" : "is missing");
    }
    throw error(key, "must be one value, not a " + (value instanceof Mapping ? "section" : "list"));
  }

  private String listItem(String key, LocatedNode item) {
    if (item.value() instanceof Scalar scalar) {
      return unencrypted(key, scalar.text());
    }
    throw ConfigException.at(file, item.line(), qualified(key) + ": each item must be one value");
  }

  /** What leaves as a string may end up in a message, so it is never decrypted. */
  private String unencrypted(String key, String text) {
    if (isEncrypted(text)) {
      throw error(key, "is not a secret, and cannot be ENC[...]");
    }
    return text;
  }

  private static boolean isEncrypted(String text) {
    return text.stripLeading().startsWith(ENCRYPTED);
  }

  private Secret readSource() {
    allowOnly("file", "env");
    if (has("file") == has("env")) {
      throw ConfigException.at(file, line, name + ": needs either file or env");
    }
    if (has("file")) {
      Path path = getPath("file");
      return locating("file", () -> Secret.fromFile(path));
    }
    String variable = getString("env");
    return locating("env", () -> Secret.fromEnvironment(variable));
  }

  private Secret locating(String key, Supplier<Secret> source) {
    try {
      return source.get();
    } catch (ConfigException e) {
      throw error(key, String.valueOf(e.getMessage()));
    }
  }

  private String decrypt(String key, String text) {
    Config source = new Config(file, root, "", 1, root);
    for (String step : KEY_SECTION.split("\\.", -1)) {
      source = source.section(step);
    }
    if (source.entries.isEmpty()) {
      throw error(key, "is encrypted, so " + KEY_SECTION + " must give the key's file or env");
    }
    try {
      byte[] plain = DataCrypt.decrypt(source.readSource().reveal(), text);
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(plain)).toString();
    } catch (DecryptException e) {
      throw error(key, "cannot be decrypted: " + e.getMessage());
    } catch (CharacterCodingException e) {
      throw error(key, "decrypts to bytes that are not UTF-8 text");
    }
  }
}
