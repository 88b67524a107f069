package io.kvlite.cli.load;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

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

  /** The only delimiter that gives even rows. If none does, the one that splits the most rows. */
  static char find(String sample, long firstLine, LayoutOptions layout) throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (char delimiter : ",;\t|".toCharArray()) {
      trials.add(trial(sample, delimiter, layout));
    }
    Comparator<Trial> fit = Comparator.comparing(Trial::even).thenComparingLong(Trial::split);
    Trial best = Collections.max(trials, fit);
    List<Trial> rivals =
        trials.stream()
            .filter(trial -> best.even ? trial.even : trial.split == best.split)
            .toList();
    if (rivals.size() > 1 && (best.even || best.split > 1)) {
      String names = rivals.stream().map(trial -> name(trial.delimiter)).collect(joining(" or "));
      throw new BadLine(firstLine, "the columns may be parted by " + names + "; give --delimiter");
    }
    return best.delimiter;
  }

  static String name(char delimiter) {
    return delimiter == '\t' ? "tabs" : "'" + delimiter + "'";
  }

  private static Trial trial(String sample, char delimiter, LayoutOptions layout)
      throws IOException {
    boolean cut = sample.length() == PeekingReader.SAMPLE_SIZE;
    boolean broken = false;
    List<Integer> widths = new ArrayList<>();
    CsvRowParser rows = layout.sampleRows(sample, delimiter);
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
