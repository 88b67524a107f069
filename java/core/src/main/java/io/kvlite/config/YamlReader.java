package io.kvlite.config;

import io.kvlite.config.YamlNode.Empty;
import io.kvlite.config.YamlNode.LocatedNode;
import io.kvlite.config.YamlNode.Mapping;
import io.kvlite.config.YamlNode.Scalar;
import io.kvlite.config.YamlNode.Sequence;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * Builds nodes from the parser's events, within limits. The parser's own exceptions quote the text,
 * which may be a secret, so they are neither passed on nor kept as causes.
 */
final class YamlReader {
  private static final int DEEPEST = 32;
  private static final int MOST_ALIASES = 100;
  private static final String STANDARD_TAGS = "tag:yaml.org,2002:";
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  /** Text copied from a web page may have a no-break space as indentation, or after a colon. */
  private static final Pattern FALSE_SPACE = Pattern.compile("(?m)^ *+([\\w.-]++:)?\u00A0");

  private static final String FALSE_SPACE_HINT = "replace the no-break space with a plain one";

  /** Words in a message of the parser, and what to say instead. The first match counts. */
  private static final List<Map.Entry<String, String>> HINTS =
      List.of(
          Map.entry("TAB", "indent with spaces, not tabs"),
          Map.entry("escape", "a backslash in double quotes starts an escape; use single quotes"),
          Map.entry("quoted scalar", "a quote is not closed"),
          Map.entry("flow", "in [...] or {...}, close every bracket and quote any ENC[...] value"),
          Map.entry("expected ':'", "a key needs a colon and a space after it"),
          Map.entry("", "check the indentation, and quote a value that has punctuation in it"));

  private final Path file;
  private final Iterator<Event> events;
  private final Map<Anchor, YamlNode> anchors = new HashMap<>();
  private int aliases;
  private int line = 1;

  private YamlReader(Path file, String text) {
    this.file = file;
    // A buffer that is smaller than a value is copied again and again.
    LoadSettings settings = LoadSettings.builder().setBufferSize(text.length() + 1).build();
    this.events = new ParserImpl(settings, new StreamReader(settings, text));
  }

  static Mapping read(Path file) {
    String text = TextFile.read(file);
    var reader = new YamlReader(file, text);
    try {
      return reader.document();
    } catch (MarkedYamlEngineException e) {
      Matcher space = FALSE_SPACE.matcher(text);
      throw space.find()
          ? ConfigException.at(file, TextFile.lineAt(text, space.start()), FALSE_SPACE_HINT)
          : reader.syntaxError(e);
    } catch (ReaderException e) {
      int line = TextFile.lineAt(text, text.indexOf(e.getCodePoint()));
      throw ConfigException.at(file, line, "not valid YAML: there is a control character");
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw reader.error("not valid YAML, here or just below");
    }
  }

  private ConfigException syntaxError(MarkedYamlEngineException e) {
    String words = e.getContext() + " " + e.getProblem();
    String hint =
        HINTS.stream().filter(h -> words.contains(h.getKey())).findFirst().orElseThrow().getValue();
    // The scanner notices an open quote or a missing colon only on a later line.
    boolean startIsAtFault = words.startsWith("while scanning") && e.getContextMark().isPresent();
    moveTo(startIsAtFault ? e.getContextMark() : e.getProblemMark());
    return error("not valid YAML: " + hint);
  }

  private Mapping document() {
    YamlNode root = new Empty();
    while (events.hasNext()) {
      if (next() instanceof NodeEvent start) {
        int first = line;
        YamlNode node = node(start, 0);
        if (node instanceof Empty) {
          continue;
        }
        if (root instanceof Mapping) {
          throw ConfigException.at(file, first, "a second document starts here; remove the ---");
        }
        if (!(node instanceof Mapping)) {
          throw ConfigException.at(file, first, "expected lines of the form \"key: value\"");
        }
        root = node;
      }
    }
    return root instanceof Mapping mapping ? mapping : new Mapping(Map.of());
  }

  private YamlNode node(Event start, int depth) {
    if (start instanceof AliasEvent alias) {
      return resolve(alias);
    }
    YamlNode node;
    if (start instanceof ScalarEvent scalar) {
      refuseCustom(scalar.getTag());
      boolean bare = scalar.isPlain() && scalar.getTag().isEmpty();
      if (bare && FALSE_SPACE.matcher(scalar.getValue()).lookingAt()) {
        throw error(FALSE_SPACE_HINT);
      }
      node =
          bare && NULLS.contains(scalar.getValue()) ? new Empty() : new Scalar(scalar.getValue());
    } else {
      refuseCustom(((CollectionStartEvent) start).getTag());
      if (depth == DEEPEST) {
        throw error("nested more than " + DEEPEST + " levels deep");
      }
      node = start instanceof MappingStartEvent ? mapping(depth + 1) : sequence(depth + 1);
    }
    // Named only once it is complete, so that no node can hold itself.
    ((NodeEvent) start).getAnchor().ifPresent(anchor -> anchors.put(anchor, node));
    return node;
  }

  private YamlNode resolve(AliasEvent alias) {
    if (++aliases > MOST_ALIASES) {
      throw error("more than " + MOST_ALIASES + " aliases");
    }
    YamlNode node = anchors.get(alias.getAlias());
    if (node == null) {
      throw error("an alias has no complete anchor above it; quote a value that starts with *");
    }
    return node;
  }

  private void refuseCustom(Optional<String> tag) {
    if (tag.isPresent() && !tag.get().startsWith(STANDARD_TAGS)) {
      throw error("custom tags are not supported; quote a value that starts with !");
    }
  }

  private Sequence sequence(int depth) {
    List<LocatedNode> items = new ArrayList<>();
    for (Event event = next(); !(event instanceof CollectionEndEvent); event = next()) {
      items.add(new LocatedNode(line, node(event, depth)));
    }
    return new Sequence(items);
  }

  private Mapping mapping(int depth) {
    Map<String, LocatedNode> entries = new LinkedHashMap<>();
    for (Event event = next(); !(event instanceof CollectionEndEvent); event = next()) {
      if (!(node(event, depth) instanceof Scalar key)) {
        throw error("a key must be text");
      }
      var entry = new LocatedNode(line, node(next(), depth));
      LocatedNode earlier = entries.put(key.text(), entry);
      if (earlier != null) {
        throw ConfigException.at(
            file, entry.line(), "this key is already set on line " + earlier.line());
      }
    }
    LocatedNode merge = entries.remove("<<");
    if (merge != null) {
      for (LocatedNode source :
          merge.value() instanceof Sequence list ? list.items() : List.of(merge)) {
        if (!(source.value() instanceof Mapping defaults)) {
          throw ConfigException.at(file, source.line(), "<< takes a section or a list of sections");
        }
        defaults.entries().forEach(entries::putIfAbsent);
      }
    }
    return new Mapping(entries);
  }

  private Event next() {
    Event event = events.next();
    moveTo(event.getStartMark());
    return event;
  }

  private void moveTo(Optional<Mark> mark) {
    mark.ifPresent(place -> line = place.getLine() + 1);
  }

  private ConfigException error(String problem) {
    return ConfigException.at(file, line, problem);
  }
}
