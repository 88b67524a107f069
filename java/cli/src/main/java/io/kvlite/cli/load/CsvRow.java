package io.kvlite.cli.load;

import static java.util.stream.Collectors.toSet;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A row of delimited text.
 *
 * @param line where it begins
 * @param quoted which of the cells were in quotes
 * @param text the row as it was written, if it may have to be kept as a reject, or else nothing
 */
record CsvRow(long line, List<String> cells, BitSet quoted, String text) {
  /** A cell, which is empty if the row ends before it. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  boolean isBlank() {
    return isBlankFrom(0);
  }

  boolean isBlankFrom(int column) {
    for (int i = column; i < cells.size(); i++) {
      if (!cells.get(i).isBlank()) {
        return false;
      }
    }
    return true;
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isBlank()).count();
  }

  /** The columns that would have a name if this were the header. */
  int[] find(String name) {
    return IntStream.range(0, cells.size())
        .filter(i -> cells.get(i).strip().equalsIgnoreCase(name.strip()))
        .toArray();
  }

  /** The names that the columns would have if this were the header, in lower case. */
  Set<String> names() {
    return cells.stream()
        .filter(cell -> !cell.isBlank())
        .map(cell -> cell.strip().toLowerCase(Locale.ROOT))
        .collect(toSet());
  }
}
