package io.kvlite.cli.load;

import io.kvlite.cli.console.ProgressLine;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Remarks about lines of the input. The same words are counted, not repeated. */
final class LoadNotes {
  private static final int MOST_REMARKS = 100;

  private static final class NotedLines {
    final long firstLine;
    long lastLine;
    long others;

    NotedLines(long line) {
      firstLine = line;
      lastLine = line;
    }
  }

  private final Map<String, NotedLines> remarks = new HashMap<>();

  void add(long line, String remark) {
    NotedLines noted = remarks.get(remark);
    if (noted == null) {
      if (remarks.size() < MOST_REMARKS) {
        remarks.put(remark, new NotedLines(line));
      }
    } else if (noted.lastLine != line) {
      noted.lastLine = line;
      noted.others++;
    }
  }

  void addAll(LoadNotes other) {
    remarks.putAll(other.remarks);
  }

  List<String> lines() {
    return remarks.entrySet().stream()
        .sorted(Comparator.comparingLong(note -> note.getValue().firstLine))
        .map(note -> where(note.getValue()) + ": " + note.getKey())
        .toList();
  }

  private static String where(NotedLines noted) {
    String others = noted.others == 0 ? "" : " and " + ProgressLine.count(noted.others, "other");
    return "line " + noted.firstLine + others;
  }
}
