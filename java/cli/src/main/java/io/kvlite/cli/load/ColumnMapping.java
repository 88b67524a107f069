package io.kvlite.cli.load;

import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.load.CsvRowParser.CsvRow;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a table's first rows and the options say of its header, and where keys and values are. */
final class ColumnMapping {
  private static final Pattern POSITION = Pattern.compile("\\d{1,9}");
  private static final Pattern NUMERIC = Pattern.compile("\\s*+[-+]?\\d[-\\d.,:/ ]*+");

  final CsvRow first;
  final int key;
  final int value;

  private final LayoutOptions layout;
  private final boolean named;

  /** Judges by a table's first rows, of which there is at least one. */
  ColumnMapping(List<CsvRow> start, LayoutOptions layout, EntrySink sink) {
    this.layout = layout;
    first = start.get(0);
    List<CsvRow> below = start.subList(1, start.size());
    requireTable(below);
    named = layout.header == null ? !layout.scanned && isHeader(below, sink) : layout.header;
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
    String name = first.cells().get(column).strip();
    return name.isEmpty() ? Integer.toString(column + 1) : name;
  }

  private void requireTable(List<CsvRow> below) {
    boolean widerBelow = below.stream().anyMatch(row -> filled(row) > 1);
    if (first.cells().size() == 1) {
      throw widerBelow
          ? title(below, "")
          : bad("there is one column; give --format lines for a list of keys, or --delimiter");
    }
    // A spreadsheet pads its title with empty cells.
    boolean isData = Boolean.FALSE.equals(layout.header) || layout.scanned;
    if (!isData && widerBelow && filled(first) == 1 && !first.cells().get(0).isBlank()) {
      throw title(below, ", or --no-header if it is data");
    }
  }

  private BadLine title(List<CsvRow> below, String otherwise) {
    CsvRow table = below.stream().filter(row -> filled(row) > 1).findFirst().orElseThrow();
    return bad(
        "%s stands alone, like a title; give --skip %s%s"
            .formatted(Escapes.quote(first.cells().get(0)), table.line() - 1, otherwise));
  }

  private static long filled(CsvRow row) {
    return row.cells().stream().filter(cell -> !cell.isBlank()).count();
  }

  private boolean isHeader(List<CsvRow> below, EntrySink sink) {
    if (isName(layout.key) || isName(layout.value)) {
      return true;
    }
    if (namesKeyAndValue(first)) {
      sink.note(first.line(), "taken as the header");
      return true;
    }
    for (CsvRow row : below) {
      if (namesKeyAndValue(row)) {
        throw new BadLine(
            row.line(),
            "this looks like the header; give --skip %s, or --no-header".formatted(row.line() - 1));
      }
    }
    if (below.size() > 1 && columns().anyMatch(column -> isWordOverNumbers(column, below))) {
      throw bad("this row looks like a header; give --header, or --no-header if it is data");
    }
    String start = Escapes.quote(first.cells().get(0)) + ", " + Escapes.quote(first.cells().get(1));
    sink.note(first.line(), start + " was taken as data; a header needs --header");
    return false;
  }

  private static boolean isName(@Nullable String column) {
    return column != null && !POSITION.matcher(column).matches();
  }

  private static boolean namesKeyAndValue(CsvRow row) {
    return called(row, EntrySink.KEY).length > 0 && called(row, EntrySink.VALUE).length > 0;
  }

  private static int[] called(CsvRow row, String name) {
    return IntStream.range(0, row.cells().size())
        .filter(i -> row.cells().get(i).strip().equalsIgnoreCase(name.strip()))
        .toArray();
  }

  private boolean isWordOverNumbers(int column, List<CsvRow> below) {
    return first.cells().get(column).chars().anyMatch(Character::isLetter)
        && below.stream()
            .allMatch(
                row ->
                    column < row.cells().size()
                        && NUMERIC.matcher(row.cells().get(column)).matches());
  }

  /** The column that an option chose, or else the one with the usual name, or else -1. */
  private int locate(@Nullable String chosen, String usual) {
    if (chosen != null && !isName(chosen)) {
      int position = Integer.parseInt(chosen);
      if (position < 1 || position > first.cells().size()) {
        throw bad("there is no column %s among 1 to %s".formatted(position, first.cells().size()));
      }
      return position - 1;
    }
    String name = chosen == null ? usual : chosen;
    int[] found = named ? called(first, name) : new int[0];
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

  private void requireDistinctNames() {
    Set<String> names = new HashSet<>();
    for (int column = 0; column < first.cells().size(); column++) {
      if (!names.add(name(column))) {
        throw bad("two columns are called " + Escapes.quote(name(column)));
      }
    }
  }

  /** Refuses a row that is the header again, or has a cell that no option said to leave out. */
  void requireAccountedFor(CsvRow row) {
    if (named && row.cells().equals(first.cells())) {
      throw new BadLine(row.line(), "the header comes again; load joined files one by one");
    }
    if (layout.value != null || layout.rest) {
      return;
    }
    for (int column = 0; column < row.cells().size(); column++) {
      if (column != key && column != value && !row.cells().get(column).isBlank()) {
        throw new BadLine(
            row.line(),
            "column %s of %s would be lost; choose with --key and --value, or keep all with --rest"
                .formatted(column + 1, row.cells().size()));
      }
    }
  }

  private IntStream columns() {
    return IntStream.range(0, first.cells().size());
  }

  private BadLine bad(String cause) {
    return new BadLine(first.line(), cause);
  }
}
