package io.kvlite.cli.load;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.load.JsonObjectParser.JsonMember;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Map;

/** Reads JSON objects, from the current one on, as an entry each. */
record JsonSource(JsonObjectParser objects, LayoutOptions layout) implements EntrySource {
  @Override
  public void readInto(EntrySink sink) throws IOException {
    for (; !objects.ended(); objects.next()) {
      String key = take(requireNonNullElse(layout.key, EntrySink.KEY));
      String value = layout.rest ? rest() : take(requireNonNullElse(layout.value, EntrySink.VALUE));
      if (!layout.rest && layout.value == null && !objects.members().isEmpty()) {
        throw objects.bad(
            "the member %s would be lost; choose one with --value, or keep all with --rest"
                .formatted(Escapes.quote(objects.members().keySet().iterator().next())));
      }
      sink.add(objects.line(), key, value);
    }
  }

  private String take(String name) {
    if (!objects.members().containsKey(name)) {
      throw objects.bad(
          "the object has no member %s; choose with --key, and --value or --rest"
              .formatted(Escapes.quote(name)));
    }
    return objects.take(name);
  }

  private String rest() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JsonObjectParser.JSON.createGenerator(text)) {
      json.writeStartObject();
      for (Map.Entry<String, JsonMember> member : objects.members().entrySet()) {
        json.writeFieldName(member.getKey());
        if (member.getValue().isString()) {
          json.writeString(member.getValue().text());
        } else {
          json.writeRawValue(member.getValue().text());
        }
      }
    }
    return text.toString();
  }
}
