package io.kvlite.cli.load;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of delimited text, through FastCSV. Empty lines and comments are not rows. */
final class CsvRowParser {
  static final int MAX_CHARACTERS = 16 << 20;
  static final int MAX_COLUMNS = 16_384;

  /** The delimiter that makes each line one cell: a {@link DecodingReader}'s text has no NUL. */
  static final char NO_DELIMITER = 0;

  // FastCSV cannot go without these, but no cell begins with the second half of a surrogate pair.
  private static final char NO_QUOTE = '\uDC00';
  private static final char NO_COMMENT = '\uDC01';

  /** FastCSV takes an open quote to the end without a word. Then it swallows this last line. */
  private static final String END = "\uDC02\uDC02";

  /**
   * A row and the line where it begins.
   *
   * @param quoted those of the cells that were in quotes
   */
  record CsvRow(long line, List<String> cells, List<String> quoted) {
    boolean isBlank() {
      return cells.stream().allMatch(String::isBlank);
    }
  }

  private final RowCollector collector;
  private final Iterator<CsvRow> rows;

  CsvRowParser(
      Reader text, long linesBefore, char delimiter, boolean quotes, @Nullable Character comment) {
    collector = new RowCollector(linesBefore);
    rows =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .quoteCharacter(quotes ? '"' : NO_QUOTE)
            .commentCharacter(comment == null ? NO_COMMENT : comment)
            .commentStrategy(CommentStrategy.SKIP)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .maxBufferSize(2 * MAX_CHARACTERS)
            .build(collector, new EndMarkedReader(text))
            .iterator();
  }

  /** The next row, or null after the last. */
  @Nullable CsvRow next() {
    CsvRow row;
    try {
      row = rows.hasNext() ? rows.next() : null;
    } catch (CsvParseException e) {
      if (e.getCause() instanceof BadLine bad) {
        throw bad;
      }
      boolean tooLong = String.valueOf(e.getCause()).contains("buffer size");
      throw tooLong ? collector.tooLong() : collector.badQuotes("text follows a closing quote");
    }
    if (row == null || row.cells.equals(List.of(END))) {
      return null;
    }
    if (row.cells.get(row.cells.size() - 1).contains("\n" + END.charAt(0))) {
      throw collector.badQuotes("a quote is never closed");
    }
    return row;
  }

  private static final class RowCollector extends AbstractBaseCsvCallbackHandler<CsvRow> {
    private final long linesBefore;
    private List<String> cells = new ArrayList<>();
    private int characters;
    private List<String> quotedCells = new ArrayList<>();

    RowCollector(long linesBefore) {
      this.linesBefore = linesBefore;
    }

    @Override
    protected void handleBegin(long line) {
      cells = new ArrayList<>();
      characters = 0;
      quotedCells = new ArrayList<>();
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      characters += length;
      if (characters > MAX_CHARACTERS || index == MAX_COLUMNS) {
        throw tooLong();
      }
      String cell = new String(buffer, offset, length);
      cells.add(cell);
      if (quoted) {
        quotedCells.add(cell);
      }
    }

    @Override
    protected CsvRow buildRecord() {
      return new CsvRow(line(), cells, quotedCells);
    }

    private long line() {
      return linesBefore + getStartingLineNumber();
    }

    BadLine tooLong() {
      return new BadLine(
          line(),
          "the row is over the limit of %s characters or %s columns; is a quote left open?"
              .formatted(MAX_CHARACTERS, MAX_COLUMNS));
    }

    BadLine badQuotes(String how) {
      return new BadLine(line(), how + "; if quotes are plain text here, give --no-quotes");
    }
  }

  /** A text, and then the line {@link #END}. */
  private static final class EndMarkedReader extends Reader {
    private final Reader text;
    private final Reader end = new StringReader("\n" + END);

    EndMarkedReader(Reader text) {
      this.text = text;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int count = text.read(into, offset, length);
      return count < 0 ? end.read(into, offset, length) : count;
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
