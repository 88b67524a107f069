package io.kvlite.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

class ReportTest {
  private static Results results() {
    var results = new Results();
    double[][] rates = {{1000, 500}, {3000, 1000}, {2000, 4000}};
    for (int round = 1; round <= rates.length; round++) {
      results.add(round, "ours", new Figure("get, warm", rates[round - 1][0], "ops/s"));
      results.add(round, "theirs", new Figure("get, warm", rates[round - 1][1], "ops/s"));
    }
    results.add(1, "ours", new Figure("open", 2, "ms"));
    results.add(1, "theirs", new Figure("open", 8, "ms", "cut off"));
    results.add(1, "ours", new Figure("alone", 0.12345, "ms"));
    results.add(1, "ours", new Figure("kept up", 90, "%"));
    results.add(1, "theirs", new Figure("kept up", 60, "%"));
    return results;
  }

  @Test
  void ratiosPairTheRoundsAndFavourLessOfACost() {
    assertThat(Report.markdown(results()).lines())
        .containsSubsequence(
            "| get, warm (ops/s) | 2,000 | 1,000 |",
            "| open (ms) | 2.00 | 8.00 [1] |",
            "| alone (ms) | 0.123 | - |",
            "| get, warm | 2.00 (0.50-3.00) |",
            "| open | 4.00 (4.00-4.00) [1] |",
            "| alone | - |",
            "| kept up | 1.50 (1.50-1.50) |",
            "- [1] cut off");
  }

  @Test
  void theChartIsWellFormedAndDrawsOnlyRates() throws Exception {
    Results results = results();
    results.add(1, "ours", new Figure("<put> & sync", 1, "ops/s"));
    results.add(1, "theirs", new Figure("<put> & sync", 100, "ops/s", "cut off"));
    var svg = new InputSource(new StringReader(Chart.svg(results)));
    var root = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg);
    assertThat(root.getDocumentElement().getTextContent().lines())
        .containsSubsequence("get, warm", "<put> & sync", "theirs", "2.00", "0.010*")
        .doesNotContain("open");
  }

  @Test
  void theCsvHoldsTheWholeReport(@TempDir Path directory) throws IOException {
    Path csv = directory.resolve("run.csv");
    results().write(csv);
    assertThat(Report.markdown(Results.read(csv))).isEqualTo(Report.markdown(results()));

    Files.writeString(csv, Files.readString(csv).replace("3000.0", "fast"));
    assertThatIOException().isThrownBy(() -> Results.read(csv)).withMessageContaining("line 4");
  }
}
