package io.kvlite.cli.load;

import static java.util.Objects.requireNonNullElse;

import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.format.DumpFormat;
import java.io.IOException;

/** Makes an entry of a JSON object, by the members that the options choose. */
record JsonRowMapping(LayoutOptions layout) {
  /** Adds the parser's current object, or has the sink reject it. */
  void addOrReject(JsonObjectParser object, EntrySink sink) throws IOException {
    String text = layout.keepsRejects ? JsonObjectParser.toText(object.members()) : "";
    try {
      add(object, sink);
    } catch (BadLine e) {
      sink.reject(e, text);
    }
  }

  void add(JsonObjectParser object, EntrySink sink) throws IOException {
    if (isBinary(object)) {
      byte[] key = object.takeBytes(EntrySink.KEY);
      byte[] value = object.takeBytes(EntrySink.VALUE);
      requireNoneLeft(object);
      sink.add(object.line(), key, value, null);
      return;
    }
    String key = take(object, requireNonNullElse(layout.key, EntrySink.KEY));
    String value =
        layout.rest
            ? JsonObjectParser.toText(object.members())
            : take(object, requireNonNullElse(layout.value, EntrySink.VALUE));
    if (!layout.rest && layout.value == null) {
      requireNoneLeft(object);
    }
    sink.add(object.line(), key, value);
  }

  /** Whether it is as {@code scan} prints bytes that are not UTF-8. */
  private boolean isBinary(JsonObjectParser object) {
    return !layout.choosesColumns()
        && (object.members().containsKey(EntrySink.KEY + DumpFormat.BASE64)
            || object.members().containsKey(EntrySink.VALUE + DumpFormat.BASE64));
  }

  private String take(JsonObjectParser object, String name) {
    if (!object.members().containsKey(name)) {
      throw object.bad(
          "the object has no member %s; choose with --key, and --value or --rest%s"
              .formatted(Escapes.quote(name), orAsMap()));
    }
    return object.take(name);
  }

  private void requireNoneLeft(JsonObjectParser object) {
    if (!object.members().isEmpty()) {
      throw object.bad(
          "the member %s would be lost; choose one with --value, or keep all with --rest%s"
              .formatted(Escapes.quote(object.members().keySet().iterator().next()), orAsMap()));
    }
  }

  private String orAsMap() {
    return layout.choosesColumns() ? "" : "; with --format json-map, each member is an entry";
  }
}
