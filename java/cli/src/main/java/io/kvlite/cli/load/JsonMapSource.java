package io.kvlite.cli.load;

import com.fasterxml.jackson.core.JsonToken;
import io.kvlite.cli.load.JsonObjectParser.JsonMember;
import java.io.IOException;
import java.util.Map;

/** Reads one JSON object, of any size, whose members are the entries. */
record JsonMapSource(JsonObjectParser json) implements EntrySource {
  /** What follows the object may yet show that it was a row. */
  @Override
  public boolean isIndivisible() {
    return true;
  }

  @Override
  public void readInto(EntrySink sink) throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw json.bad("expected one JSON object such as {\"a\": \"1\", \"b\": \"2\"}");
    }
    sink.note(json.line(), "each member of the object was taken as an entry");
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.name();
      json.nextToken();
      JsonMember value = json.readValue();
      try {
        sink.add(json.line(), key, json.textOf(key, value));
      } catch (BadLine e) {
        sink.reject(e, JsonObjectParser.toText(Map.of(key, value)));
      }
    }
    if (json.nextToken() != null) {
      throw json.bad("more follows the object; if each object is a row, choose its --key");
    }
  }
}
