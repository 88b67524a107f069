package io.kvlite.cli.load;

import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Looks in a table's first rows for a header that no option has named. Such a header is never taken
 * on a guess, since a wrong guess would lose a row: the load stops, and names the option.
 */
final class HeaderDetector {
  /** The rows nearest to a header are also judged alone, since later ones may be untidy. */
  private static final int NEAR_ROWS = 19;

  private static final int MOST_TITLE_ROWS = 8;

  private static final Pattern USUAL_NAME =
      Pattern.compile(
          "(?i)(\\p{L}++[ _-])?(id|key|sku|code|name|username|title|label|value|description|count"
              + "|qty|quantity|amount|price|cost|total|score|age|date|timestamp|e-?mail|phone|url"
              + "|address|city|country|category|status|active|enabled|weight|size|item|product)");

  private static final Pattern SMALL_NUMBER = Pattern.compile("\\d{1,4}");
  private static final Pattern PRICE = Pattern.compile("\\p{Sc}[\\d.,]++|-?\\d{1,3}\\.\\d++");
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  private final List<CsvRow> rows;
  private final CsvRow first;

  HeaderDetector(List<CsvRow> start) {
    rows = start;
    first = start.get(0);
  }

  static boolean namesKeyAndValue(CsvRow row) {
    return row.find(EntrySink.KEY).length > 0 && row.find(EntrySink.VALUE).length > 0;
  }

  /**
   * Throws if the first row is a title, as a row below it is the header.
   *
   * @param saidToBeHeader whether the user said so of the first row, which takes more to overrule
   */
  void requireNoHeaderBelow(boolean saidToBeHeader) {
    for (int i = 1; i < Math.min(rows.size(), NEAR_ROWS + 1); i++) {
      CsvRow row = rows.get(i);
      boolean found =
          i <= MOST_TITLE_ROWS
              && isHeaderUnderTitle(i)
              && (!saidToBeHeader || row.cells().stream().anyMatch(HeaderDetector::isUsualName));
      if (found || (!saidToBeHeader && namesKeyAndValue(row))) {
        throw new BadLine(
            row.line(),
            "this looks like the header; give --skip %s --header, or %s"
                .formatted(
                    row.line() - 1, saidToBeHeader ? "choose the columns by name" : "--no-header"));
      }
    }
  }

  /** Whether the first row is a phrase that its own commas have cut up, as no row below it is. */
  boolean beginsWithPhrase() {
    return rows.size() > 3
        && first.cell(0).strip().contains(" ")
        && isSpaced(first)
        && rows.stream().skip(1).noneMatch(HeaderDetector::isSpaced);
  }

  private static boolean isSpaced(CsvRow row) {
    return IntStream.range(1, row.cells().size())
        .anyMatch(i -> row.cell(i).startsWith(" ") && !row.cell(i).isBlank());
  }

  /** A list of settings may also have a few words and then numbers, so it takes more evidence. */
  private boolean isHeaderUnderTitle(int index) {
    CsvRow row = rows.get(index);
    List<CsvRow> below = rows.subList(index + 1, rows.size());
    if (!isAllWords(row) || row.names().equals(first.names())) {
      return false;
    }
    boolean titled =
        first.cells().size() != row.cells().size()
            || (first.filled() > 1 && first.filled() < row.filled())
            || (first.cell(0).strip().contains(" ") && !row.cell(0).strip().contains(" "))
            || (isSpaced(first) && !isSpaced(row));
    if (titled && isAllUsualNames(row, below)) {
      return true;
    }
    boolean named = row.cells().stream().allMatch(HeaderDetector::isUsualName);
    return IntStream.range(0, row.cells().size())
        .filter(column -> rows.subList(1, index).stream().noneMatch(r -> isFigure(r, column)))
        .anyMatch(column -> standsOut(row, column, below, titled || named ? 2 : 6));
  }

  private static boolean isFigure(CsvRow row, int column) {
    return CellShape.of(row.cell(column)) == CellShape.FIGURE;
  }

  /**
   * Throws if the first row looks like a header.
   *
   * @param chosenByNumber whether an option's number is also the text of one of its cells
   */
  void requireData(boolean chosenByNumber) {
    // The rows under the header of a second file may have their columns in another order.
    int end = 1;
    while (end < rows.size() && !rows.get(end).names().equals(first.names())) {
      end++;
    }
    List<CsvRow> below = rows.subList(1, end);
    List<CsvRow> near = below.subList(0, Math.min(below.size(), NEAR_ROWS));
    int least = end < rows.size() ? 1 : 2;
    boolean header =
        IntStream.range(0, first.cells().size())
                .anyMatch(
                    c -> standsOut(first, c, near, least) || standsOut(first, c, below, least))
            || isAllUsualNames(first, below)
            || isSeries(below, chosenByNumber)
            || (chosenByNumber && first.cells().size() > 2 && beginsWithUsualName(first, below));
    if (header) {
      throw new BadLine(
          first.line(),
          "this row looks like a header; give --header, or --no-header if it is data");
    }
  }

  /** Whether a cell is a word above a column of some other shape, with so many cells at least. */
  private static boolean standsOut(CsvRow row, int column, List<CsvRow> below, int least) {
    String cell = row.cell(column);
    CellShape own = CellShape.of(cell);
    if (cell.chars().noneMatch(Character::isLetter)
        || own == CellShape.MISSING
        || own == CellShape.FIGURE) {
      return false;
    }
    List<CellShape> shapes =
        below.stream()
            .map(other -> CellShape.of(other.cell(column)))
            .filter(shape -> shape != CellShape.MISSING)
            .toList();
    // A column with gaps is weak evidence against a row that has data's marks in other columns.
    boolean gaps = shapes.size() < below.size();
    if (shapes.isEmpty() || shapes.size() * 4 < below.size() || (gaps && hasPriceOrAddress(row))) {
      return false;
    }
    int figures = Collections.frequency(shapes, CellShape.FIGURE);
    if (figures == shapes.size()) {
      return figures >= least || (isUsualName(cell) && isAllWords(row));
    }
    if (own != CellShape.OTHER) {
      return false;
    }
    return figures * 10 >= shapes.size() * 9
        || (shapes.size() > least && shapes.stream().allMatch(CellShape.ADDRESS::equals))
        || (isUsualName(cell) && shapes.size() >= least && !shapes.contains(CellShape.OTHER));
  }

  private static boolean hasPriceOrAddress(CsvRow row) {
    return row.cells().stream()
        .anyMatch(cell -> PRICE.matcher(cell).matches() || CellShape.of(cell) == CellShape.ADDRESS);
  }

  private static boolean isAllUsualNames(CsvRow row, List<CsvRow> below) {
    return row.names().size() > 1
        && row.names().stream().allMatch(HeaderDetector::isUsualName)
        && beginsWithUsualName(row, below);
  }

  private static boolean beginsWithUsualName(CsvRow row, List<CsvRow> below) {
    return !below.isEmpty()
        && isUsualName(row.cell(0))
        && below.stream().noneMatch(other -> isUsualName(other.cell(0)));
  }

  private static boolean isUsualName(String cell) {
    return USUAL_NAME.matcher(cell.strip()).matches();
  }

  /** Whether the first row is a word and then years or months, as the rows below are not. */
  private boolean isSeries(List<CsvRow> below, boolean chosenByNumber) {
    boolean years = hasYear(first) && below.stream().noneMatch(HeaderDetector::hasYear);
    return isWord(first.cell(0))
        && (years || chosenByNumber)
        && !below.isEmpty()
        && countsOn(first)
        && below.stream().noneMatch(HeaderDetector::countsOn);
  }

  private static boolean hasYear(CsvRow row) {
    return row.cells().stream().anyMatch(cell -> YEAR.matcher(cell.strip()).matches());
  }

  /** Whether a row has several numbers, and each is one more or one less than the one before. */
  private static boolean countsOn(CsvRow row) {
    int[] numbers =
        row.cells().stream()
            .map(String::strip)
            .filter(cell -> SMALL_NUMBER.matcher(cell).matches())
            .mapToInt(Integer::parseInt)
            .toArray();
    return numbers.length > 1
        && IntStream.range(1, numbers.length)
            .allMatch(i -> Math.abs(numbers[i] - numbers[i - 1]) == 1);
  }

  /** Whether the first row is such that its coming again would be the header of a joined file. */
  boolean wouldRepeatAsHeader() {
    long distinctKeys = rows.stream().map(row -> row.cell(0)).distinct().count();
    long repeats = rows.stream().filter(row -> row.cells().equals(first.cells())).count() - 1;
    boolean othersRepeat = distinctKeys + repeats < rows.size();
    return isAllWords(first) && !othersRepeat;
  }

  private static boolean isAllWords(CsvRow row) {
    return row.names().size() > 1 && row.names().stream().allMatch(HeaderDetector::isWord);
  }

  private static boolean isWord(String cell) {
    return cell.chars().filter(Character::isLetter).count() > 1
        && CellShape.of(cell) == CellShape.OTHER;
  }
}
