package io.kvlite.cli.load;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonToken;
import io.kvlite.cli.console.Escapes;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the objects of an array that lies within an object, as web services send them. Several such
 * pages may follow one another.
 */
final class JsonArraySource implements EntrySource {
  private final JsonObjectParser json;
  private final String path;
  private final LayoutOptions layout;
  private final JsonRowMapping mapping;
  private boolean found;

  /** The path is the names of the members that lead to the array, with dots between them. */
  JsonArraySource(JsonObjectParser json, String path, LayoutOptions layout) {
    this.json = json;
    this.path = path;
    this.layout = layout;
    mapping = new JsonRowMapping(layout);
  }

  /** What follows the array may yet show that it was the wrong one. */
  @Override
  public boolean isIndivisible() {
    return true;
  }

  @Override
  public void readInto(EntrySink sink) throws IOException {
    for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
      found = false;
      if (token == JsonToken.START_OBJECT) {
        search("", sink);
      }
      if (!found) {
        throw json.bad("the object has no array " + Escapes.quote(path));
      }
    }
  }

  private void search(String parents, EntrySink sink) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String member = parents + json.name();
      JsonToken token = json.nextToken();
      if (token == JsonToken.START_ARRAY && member.equals(path)) {
        readRows(sink);
      } else if (token == JsonToken.START_OBJECT && path.startsWith(member + ".")) {
        search(member + ".", sink);
      } else {
        passOver(member, token);
      }
    }
  }

  private void readRows(EntrySink sink) throws IOException {
    found = true;
    sink.note(json.line(), "only the array " + Escapes.quote(path) + " was read");
    while (json.nextToken() != JsonToken.END_ARRAY) {
      json.readObject();
      mapping.addOrReject(json, sink);
    }
  }

  /** The array was chosen by the start of the file, and a member further on may rival it. */
  private void passOver(String member, @Nullable JsonToken token) throws IOException {
    String key = requireNonNullElse(layout.key, EntrySink.KEY);
    if (layout.array == null && member.equals(key)) {
      throw json.bad(
          "the outer object has a key too; give --array, or --format jsonl if it is a row");
    }
    if (layout.array != null || token != JsonToken.START_ARRAY) {
      json.skip();
      return;
    }
    for (JsonToken item = json.nextToken(); item != JsonToken.END_ARRAY; item = json.nextToken()) {
      if (item != JsonToken.START_OBJECT) {
        json.skip();
        continue;
      }
      json.readObject();
      if (json.members().containsKey(key)) {
        throw json.bad(
            "the rows may be in the array %s or %s; give --array"
                .formatted(Escapes.quote(path), Escapes.quote(member)));
      }
    }
  }
}
