package io.kvlite.cli.load;

import io.kvlite.cli.console.ProgressLine;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds each row of a table against its first rows, so that no cell is misplaced or lost. */
final class RowChecker {
  private final ColumnMapping columns;
  private final LayoutOptions layout;
  private final char delimiter;
  private final CsvRow first;
  private final Set<String> names;
  private final String keyName;
  private final boolean watchesForFirstRow;

  /** The fewest cells that hold all that is loaded. */
  private final int narrowest;

  /** The first row's width, and one more if the rows under a header all end in a delimiter. */
  private final int widest;

  private @Nullable CsvRow repeated;
  private long rows;

  RowChecker(List<CsvRow> start, ColumnMapping columns, LayoutOptions layout, char delimiter) {
    this.columns = columns;
    this.layout = layout;
    this.delimiter = delimiter;
    first = columns.first;
    names = first.names();
    keyName = columns.name(columns.key);
    watchesForFirstRow =
        !columns.named()
            && layout.header == null
            && !layout.scanned
            && new HeaderDetector(start).wouldRepeatAsHeader();
    int width = first.cells().size();
    int used = Math.max(columns.key, layout.rest ? 0 : columns.value) + 1;
    boolean lastIsUnnamed = columns.named() && first.cell(width - 1).isBlank();
    narrowest =
        layout.rest && !layout.ragged ? Math.max(used, lastIsUnnamed ? width - 1 : width) : used;
    // In one row alone, an empty cell too many may be the sign of a delimiter within a cell.
    List<CsvRow> below = start.subList(1, start.size());
    long delimited =
        below.stream().filter(row -> row.cells().size() > width && row.isBlankFrom(width)).count();
    widest = columns.named() && delimited * 2 > below.size() ? width + 1 : width;
  }

  /** Throws if a row shows that the file is several, whose columns may be in different orders. */
  void requireOneTable(CsvRow row) {
    if (repeated != null) {
      throw new BadLine(
          repeated.line(),
          "the first row comes again, like the header of a joined file; give --header, or"
              + " --no-header if it is data");
    }
    if (watchesForFirstRow && rows++ > 1 && row.cells().equals(first.cells())) {
      repeated = row; // It is a header only if rows follow it.
    }
    if (columns.named() && isHeader(row) && !isInHeadersOrder(row)) {
      throw new BadLine(
          row.line(), "the header comes again, with other columns; load joined files one by one");
    }
  }

  private boolean isHeader(CsvRow row) {
    for (String cell : row.cells()) {
      if (cell.length() >= keyName.length() && cell.strip().equalsIgnoreCase(keyName)) {
        Set<String> own = row.names();
        return row.cells().equals(first.cells())
            || (Math.min(own.size(), names.size()) > 1
                && (own.containsAll(names) || names.containsAll(own)));
      }
    }
    return row.cells().equals(first.cells());
  }

  private boolean isInHeadersOrder(CsvRow row) {
    return IntStream.range(0, Math.max(row.cells().size(), first.cells().size()))
        .allMatch(i -> row.cell(i).strip().equalsIgnoreCase(first.cell(i).strip()));
  }

  /** Throws if this row cannot be loaded, though others can. */
  void requireSound(CsvRow row, EntrySink sink) {
    if (columns.named() && isHeader(row)) {
      throw new BadLine(
          row.line(),
          "the header comes again; load joined files one by one, or pass over it with --rejects");
    }
    int width = row.cells().size();
    if (width != first.cells().size()) {
      requireHarmless(row, width, sink);
    }
    if (layout.value != null || layout.rest) {
      return;
    }
    for (int column = 0; column < width; column++) {
      if (column != columns.key && column != columns.value && !row.cell(column).isBlank()) {
        throw new BadLine(
            row.line(),
            "column %s of %s would be lost; choose with --key and --value, or keep all with --rest"
                .formatted(column + 1, width));
      }
    }
  }

  private void requireHarmless(CsvRow row, int width, EntrySink sink) {
    boolean tooWide = width > widest || !row.isBlankFrom(first.cells().size());
    if (width < narrowest || (tooWide && !layout.ragged)) {
      boolean hasChosen = width > Math.max(columns.key, layout.rest ? 0 : columns.value);
      throw new BadLine(
          row.line(),
          "the row has %s parted by %s, but line %s has %s; %s"
              .formatted(
                  ProgressLine.count(width, "column"),
                  DelimiterDetector.name(delimiter),
                  first.line(),
                  first.cells().size(),
                  hasChosen
                      ? "if its cells are in their places, give --ragged"
                      : "--rejects passes over such rows"));
    }
    if (width < first.cells().size()) {
      sink.note(row.line(), "the row lacks its last cells");
    }
  }
}
