package io.kvlite.cli.load;

import static java.util.stream.Collectors.joining;

import io.kvlite.cli.load.CsvRowParser.CsvRow;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Finds what parts a file's columns, where its first rows leave no doubt. */
final class DelimiterDetector {
  private static final int ROWS = 100;

  /**
   * How a delimiter fares.
   *
   * @param even whether it gives every row the same two or more columns
   * @param split how many rows it splits at all
   */
  private record Trial(char delimiter, boolean even, long split) {}

  private DelimiterDetector() {}

  /**
   * The only delimiter that gives even rows. If none does, the one that comes closest, so that
   * parsing with it finds the row to blame.
   */
  static char find(String sample, long firstLine, LayoutOptions layout) {
    List<Trial> trials = Stream.of(',', ';', '\t', '|').map(c -> trial(sample, c, layout)).toList();
    List<Trial> even = trials.stream().filter(Trial::even).toList();
    if (even.size() > 1) {
      String names = even.stream().map(trial -> name(trial.delimiter)).collect(joining(" or "));
      throw new BadLine(firstLine, "the columns may be parted by " + names + "; give --delimiter");
    }
    return even.isEmpty()
        ? trials.stream().max(Comparator.comparingLong(Trial::split)).orElseThrow().delimiter
        : even.get(0).delimiter;
  }

  static String name(char delimiter) {
    return delimiter == '\t' ? "tabs" : "'" + delimiter + "'";
  }

  private static Trial trial(String sample, char delimiter, LayoutOptions layout) {
    boolean cut = sample.length() == PeekingReader.SAMPLE_SIZE;
    boolean broken = false;
    List<Integer> widths = new ArrayList<>();
    CsvRowParser rows = layout.rows(new StringReader(sample), 0, delimiter);
    try {
      for (CsvRow row; widths.size() < ROWS && (row = rows.next()) != null; ) {
        if (!row.isBlank()) {
          widths.add(row.cells().size());
        }
      }
      if (cut && widths.size() > 1) {
        widths.remove(widths.size() - 1);
      }
    } catch (BadLine e) {
      broken = !cut;
    }
    long split = widths.stream().filter(width -> width > 1).count();
    boolean even = !broken && split > 0 && widths.stream().distinct().count() == 1;
    return new Trial(delimiter, even, split);
  }
}
