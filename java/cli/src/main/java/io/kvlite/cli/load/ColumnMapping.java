package io.kvlite.cli.load;

import io.kvlite.cli.console.Escapes;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a table's first rows and the options say of its header, and where keys and values are. */
final class ColumnMapping {
  private static final Pattern POSITION = Pattern.compile("\\d{1,9}");
  private static final String BY_NAME = "name:";
  private static final String BY_NUMBER = "number:";

  final CsvRow first;
  final int key;
  final int value;

  private final LayoutOptions layout;
  private final boolean named;

  /** Judges by a table's first rows, of which there is at least one. */
  ColumnMapping(List<CsvRow> start, LayoutOptions layout, EntrySink sink) {
    this.layout = layout;
    first = start.get(0);
    requireTable(start.subList(1, start.size()));
    named = isHeader(new HeaderDetector(start), sink);
    int chosenValue = locate(layout.value, EntrySink.VALUE);
    int chosenKey = locate(layout.key, EntrySink.KEY);
    key = chosenKey >= 0 ? chosenKey : chosenValue == 0 ? 1 : 0;
    boolean valueFound = chosenValue >= 0 && (layout.value != null || chosenValue != key);
    value = valueFound ? chosenValue : key == 0 ? 1 : 0;
    if (layout.rest && named) {
      requireDistinctNames();
    }
  }

  boolean named() {
    return named;
  }

  /** A column's name in the header, or its number if it has none. */
  String name(int column) {
    String name = first.cell(column).strip();
    return name.isEmpty() ? Integer.toString(column + 1) : name;
  }

  private void requireTable(List<CsvRow> below) {
    Optional<CsvRow> wider = below.stream().filter(row -> row.filled() > 1).findFirst();
    if (first.cells().size() == 1) {
      throw wider.isPresent()
          ? title(wider.get(), "")
          : bad("there is one column; give --format lines for a list of keys, or --delimiter");
    }
    // A spreadsheet pads its title with empty cells.
    boolean isData = Boolean.FALSE.equals(layout.header) || layout.scanned;
    if (!isData && wider.isPresent() && first.filled() == 1 && !first.cell(0).isBlank()) {
      throw title(wider.get(), ", or --no-header if it is data");
    }
  }

  private BadLine title(CsvRow table, String otherwise) {
    return bad(
        "%s stands alone, like a title; give --skip %s%s"
            .formatted(Escapes.quote(first.cell(0)), table.line() - 1, otherwise));
  }

  private boolean isHeader(HeaderDetector detector, EntrySink sink) {
    if (layout.header == null ? layout.scanned : !layout.header) {
      return false;
    }
    if (isName(layout.key) || isName(layout.value)) {
      return true;
    }
    if (HeaderDetector.namesKeyAndValue(first)) {
      if (layout.header == null) {
        sink.note(first.line(), "taken as the header");
      }
      return true;
    }
    detector.requireNoHeaderBelow(layout.header != null);
    if (detector.beginsWithPhrase()) {
      throw bad(
          "this looks like a title; give --skip %s, or %s"
              .formatted(
                  first.line(),
                  layout.header == null ? "--no-header if it is data" : "choose columns by name"));
    }
    if (layout.header != null) {
      return true;
    }
    detector.requireData(isInFirstRow(layout.key) || isInFirstRow(layout.value));
    String start = Escapes.quote(first.cell(0)) + ", " + Escapes.quote(first.cell(1));
    sink.note(first.line(), start + " was taken as data; a header needs --header");
    return false;
  }

  /** Whether an option can only mean a name: a year, for one, is no column's number. */
  private boolean isName(@Nullable String chosen) {
    if (chosen == null) {
      return false;
    }
    String digits = without(BY_NUMBER, chosen);
    return !POSITION.matcher(digits).matches()
        || (isInFirstRow(chosen) && !(digits.equals(chosen) && isPosition(chosen)));
  }

  private boolean isPosition(String digits) {
    int position = Integer.parseInt(digits);
    return position >= 1 && position <= first.cells().size();
  }

  private boolean isInFirstRow(@Nullable String chosen) {
    return chosen != null && first.find(chosen).length > 0;
  }

  private static String without(String prefix, String chosen) {
    return chosen.startsWith(prefix) ? chosen.substring(prefix.length()) : chosen;
  }

  /** The column that an option chose, or else the one with the usual name, or else -1. */
  private int locate(@Nullable String chosen, String usual) {
    if (chosen != null && !isName(chosen)) {
      return byNumber(chosen, "--" + usual);
    }
    String name = chosen == null ? usual : isInFirstRow(chosen) ? chosen : without(BY_NAME, chosen);
    int[] found = named ? first.find(name) : new int[0];
    if (found.length > 1) {
      throw bad("two columns are called " + Escapes.quote(name) + "; give one by its number");
    }
    if (found.length == 0 && chosen != null) {
      String names = Escapes.quote(String.join(", ", first.cells()));
      String where =
          named ? "among " + names + "; is the header lower (--skip)?" : "with no header";
      throw bad("no column is called " + Escapes.quote(name) + " " + where);
    }
    return found.length == 0 ? -1 : found[0];
  }

  private int byNumber(String chosen, String option) {
    String digits = without(BY_NUMBER, chosen);
    if (!isPosition(digits)) {
      throw bad("there is no column %s among 1 to %s".formatted(digits, first.cells().size()));
    }
    int column = Integer.parseInt(digits) - 1;
    if (named && Arrays.stream(first.find(chosen)).anyMatch(called -> called != column)) {
      throw bad(
          "%1$s is both the name of one column and the number of another; give %2$s %3$s%1$s or %2$s %4$s%1$s"
              .formatted(chosen, option, BY_NAME, BY_NUMBER));
    }
    return column;
  }

  private void requireDistinctNames() {
    Set<String> names = new HashSet<>();
    for (int column = 0; column < first.cells().size(); column++) {
      if (!names.add(name(column))) {
        throw bad("two columns are called " + Escapes.quote(name(column)));
      }
    }
  }

  private BadLine bad(String cause) {
    return new BadLine(first.line(), cause);
  }
}
