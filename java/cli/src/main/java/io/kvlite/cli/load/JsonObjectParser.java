package io.kvlite.cli.load;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.kvlite.cli.console.Escapes;
import java.io.IOException;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;

/** A position among JSON objects that follow one another, or fill an array, through Jackson. */
final class JsonObjectParser {
  /** Room for the largest value in Base64. */
  private static final int MAX_CHARACTERS = 384 << 20;

  private static final int MAX_DEPTH = 100;

  static final JsonFactory JSON =
      new JsonFactoryBuilder()
          // Its table of names would grow with the file.
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxStringLength(MAX_CHARACTERS)
                  .build())
          .build();

  /** A string's content, or the JSON of anything else, with numbers as they were written. */
  record JsonMember(String text, boolean isString) {}

  private final JsonParser parser;
  private final long linesBefore;
  private final Map<String, JsonMember> members = new LinkedHashMap<>();
  private long line;
  private long characters;
  private boolean ended;

  JsonObjectParser(PeekingReader text) throws IOException {
    parser = JSON.createParser(text);
    linesBefore = text.linesSkipped();
  }

  /** The line where the current object begins. */
  long line() {
    return line;
  }

  /** Whether {@link #next} has run out of objects. */
  boolean ended() {
    return ended;
  }

  /** The current object's members that have not been taken. */
  Map<String, JsonMember> members() {
    return members;
  }

  /** Removes a member that must be there, and returns its text. */
  String take(String name) {
    JsonMember member = members.remove(name);
    if (member == null) {
      throw bad("the object has no member " + Escapes.quote(name));
    }
    if (!member.isString && member.text.equals("null")) {
      throw bad("the member " + Escapes.quote(name) + " is null, which cannot be stored");
    }
    return member.text;
  }

  BadLine bad(String cause) {
    return new BadLine(line, cause);
  }

  /** Moves to the next object, and returns whether there is one. */
  boolean next() throws IOException {
    try {
      JsonToken token = parser.nextToken();
      while (token == JsonToken.END_ARRAY
          || (token == JsonToken.START_ARRAY && parser.getParsingContext().getParent().inRoot())) {
        token = parser.nextToken();
      }
      ended = token == null;
      if (!ended) {
        line = linesBefore + parser.currentTokenLocation().getLineNr();
        readObject();
      }
      return !ended;
    } catch (JsonEOFException e) {
      throw bad("the JSON is cut short");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
      // Jackson ends some messages with advice for programmers.
      String cause =
          e.getOriginalMessage()
              .replaceAll("(?s)(: enable `| \\(not recog| \\(for |, from `).*", "");
      long where = linesBefore + at.getLineNr();
      boolean begunAbove = where > line && !parser.getParsingContext().inRoot() && line > 0;
      throw new BadLine(
          where, "bad JSON" + (begunAbove ? " after line " + line : "") + ": " + cause);
    }
  }

  private void readObject() throws IOException {
    if (!parser.isExpectedStartObjectToken()) {
      throw bad("expected a JSON object such as {\"key\": \"a\", \"value\": \"1\"}");
    }
    members.clear();
    characters = 0;
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      JsonToken token = parser.nextToken();
      String text = token.isStructStart() ? nested() : tokenText();
      if (members.put(name, new JsonMember(text, token == JsonToken.VALUE_STRING)) != null) {
        throw bad("the member " + Escapes.quote(name) + " comes twice");
      }
      if (members.size() > CsvRowParser.MAX_COLUMNS) {
        throw bad("the object is over the limit of " + CsvRowParser.MAX_COLUMNS + " members");
      }
    }
  }

  private String nested() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      do {
        String token = tokenText();
        if (parser.currentToken().isNumeric()) {
          json.writeNumber(token);
        } else {
          json.copyCurrentEvent(parser);
        }
      } while (!json.getOutputContext().inRoot() && parser.nextToken() != null);
    }
    return text.toString();
  }

  private String tokenText() throws IOException {
    String text = parser.getText();
    characters += text.length() + 1;
    if (characters > MAX_CHARACTERS) {
      throw bad("the object is over the limit of " + MAX_CHARACTERS + " characters");
    }
    return text;
  }
}
