package io.kvlite.cli.load;

import io.kvlite.cli.console.ProgressLine;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Remarks about lines of the input. The same words are counted, not repeated. */
final class LoadNotes {
  private static final int MOST_REMARKS = 100;

  private static final class Tally {
    final long firstLine;
    long lastLine;
    long others;

    Tally(long line) {
      firstLine = line;
      lastLine = line;
    }
  }

  private final Map<String, Tally> tallies = new HashMap<>();

  void add(long line, String remark) {
    Tally tally = tallies.get(remark);
    if (tally == null) {
      if (tallies.size() < MOST_REMARKS) {
        tallies.put(remark, new Tally(line));
      }
    } else if (tally.lastLine != line) {
      tally.lastLine = line;
      tally.others++;
    }
  }

  void addAll(LoadNotes other) {
    tallies.putAll(other.tallies);
  }

  List<String> lines() {
    return tallies.entrySet().stream()
        .sorted(Comparator.comparingLong(note -> note.getValue().firstLine))
        .map(note -> where(note.getValue()) + ": " + note.getKey())
        .toList();
  }

  private static String where(Tally tally) {
    String others = tally.others == 0 ? "" : " and " + ProgressLine.count(tally.others, "other");
    return "line " + tally.firstLine + others;
  }
}
