package io.kvlite.cli.load;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.format.DumpFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the start of a JSON text shows of its first object, which may be a row, a map of keys to
 * values, or a wrapper around an array of rows.
 */
final class JsonOutline {
  private static final int DEEPEST_ARRAY = 4;

  /** With more members than this, {@code key} and {@code value} are just two words of a map. */
  private static final int WIDEST_ROW = 100;

  private final String keyMember;
  private final Set<String> members = new HashSet<>();

  /** The paths, such as {@code data.items}, of the arrays whose first object has a key. */
  private final List<String> arraysOfRows = new ArrayList<>();

  /** The members that are arrays of any objects. */
  private final List<String> arraysOfObjects = new ArrayList<>();

  private boolean isObject;
  private boolean isDump;
  private boolean isFollowed;
  private boolean isOneLine;

  JsonOutline(String sample, LayoutOptions layout) throws IOException {
    keyMember = requireNonNullElse(layout.key, EntrySink.KEY);
    try (JsonParser parser = JsonObjectParser.JSON.createParser(sample)) {
      isObject = parser.nextToken() == JsonToken.START_OBJECT;
      if (isObject) {
        int firstLine = parser.currentTokenLocation().getLineNr();
        survey(parser, "", 1);
        isOneLine = parser.currentTokenLocation().getLineNr() == firstLine;
        isFollowed = !sample.substring((int) parser.currentLocation().getCharOffset()).isBlank();
      } else if (parser.nextToken() == JsonToken.START_OBJECT) {
        // A dump may have been gathered into an array.
        isDump = DumpFormat.FORMAT.equals(parser.nextFieldName());
      }
    } catch (JsonProcessingException e) {
      // The sample ends here, or has a fault that reading it in earnest will report.
      isOneLine = sample.lines().skip(1).limit(1).anyMatch(line -> line.startsWith("{"));
      isFollowed = isOneLine;
    }
  }

  private void survey(JsonParser parser, String path, int depth) throws IOException {
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      if (depth == 1) {
        members.add(name);
      }
      JsonToken token = parser.nextToken();
      if (token == JsonToken.START_OBJECT && depth < DEEPEST_ARRAY) {
        survey(parser, path + name + ".", depth + 1);
      } else if (token == JsonToken.START_ARRAY) {
        surveyArray(parser, path + name, depth);
      } else {
        parser.skipChildren();
      }
    }
  }

  private void surveyArray(JsonParser parser, String path, int depth) throws IOException {
    if (parser.nextToken() == JsonToken.START_OBJECT) {
      if (depth == 1) {
        arraysOfObjects.add(path);
      }
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        if (name.equals(keyMember)) {
          arraysOfRows.add(path);
        }
        parser.nextToken();
        parser.skipChildren();
      }
    }
    for (JsonToken token = parser.currentToken();
        token != JsonToken.END_ARRAY;
        token = parser.nextToken()) {
      parser.skipChildren();
    }
  }

  /** Whether each object has a line of its own, so that a bad line spoils no other. */
  boolean isLines() {
    return isObject && isOneLine && isFollowed;
  }

  boolean isDump() {
    return isDump || members.contains(DumpFormat.FORMAT);
  }

  /** The path of the array that holds the rows, if the object is a wrapper. */
  @Nullable String wrappedArray(long line) {
    if (members.contains(keyMember) || arraysOfRows.isEmpty()) {
      return null;
    }
    if (arraysOfRows.size() > 1) {
      throw new BadLine(
          line,
          "the rows may be in the array %s or %s; give --array, or --format json-map"
              .formatted(Escapes.quote(arraysOfRows.get(0)), Escapes.quote(arraysOfRows.get(1))));
    }
    return arraysOfRows.get(0);
  }

  /** Whether the object is all there is, and each of its members is an entry. */
  boolean isMap(long line) {
    boolean mayBeRow =
        members.size() <= WIDEST_ROW
            && Stream.of(EntrySink.KEY, EntrySink.VALUE, EntrySink.KEY + DumpFormat.BASE64)
                .anyMatch(members::contains);
    if (!isObject || isFollowed || mayBeRow) {
      return false;
    }
    if (!arraysOfObjects.isEmpty()) {
      throw new BadLine(
          line,
          "the array %s may hold the rows; choose their --key, or give --format json-map"
              .formatted(Escapes.quote(arraysOfObjects.get(0))));
    }
    return true;
  }
}
