package io.kvlite.config;

import java.util.List;
import java.util.Map;

/** A YAML value. An alias shares its anchor's node, so a tree is never larger than its text. */
sealed interface YamlNode {
  /** Nothing after the colon, "~" or "null". */
  record Empty() implements YamlNode {}

  /** Text, until a getter asks for a type. */
  record Scalar(String text) implements YamlNode {}

  record Sequence(List<LocatedNode> items) implements YamlNode {}

  record Mapping(Map<String, LocatedNode> entries) implements YamlNode {}

  /** A value, and the line of its key or its place in a list. */
  record LocatedNode(int line, YamlNode value) {}
}
