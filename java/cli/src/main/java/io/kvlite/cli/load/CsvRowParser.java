package io.kvlite.cli.load;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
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

  private static final BitSet NONE_QUOTED = new BitSet();
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

  private final CsvReader.CsvReaderBuilder dialect;
  private final @Nullable RewindingReader kept;
  private EndMarkedReader text;
  private RowCollector collector;
  private Iterator<CsvRow> rows;

  /** Over a {@link RewindingReader}, it gives rows their text and can go on after a bad one. */
  CsvRowParser(
      Reader text, long linesBefore, char delimiter, boolean quotes, @Nullable Character comment) {
    dialect =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .quoteCharacter(quotes ? '"' : NO_QUOTE)
            .commentCharacter(comment == null ? NO_COMMENT : comment)
            .commentStrategy(CommentStrategy.SKIP)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .maxBufferSize(2 * MAX_CHARACTERS);
    kept = text instanceof RewindingReader rewinding ? rewinding : null;
    start(text, linesBefore);
  }

  /** A parser whose rows are whole lines, of one cell each. */
  static CsvRowParser ofLines(Reader text, long linesBefore) {
    return new CsvRowParser(text, linesBefore, NO_DELIMITER, false, null);
  }

  private void start(Reader from, long linesBefore) {
    text = new EndMarkedReader(from);
    collector = new RowCollector(linesBefore);
    rows = dialect.build(collector, text).iterator();
  }

  /** The next row, or null after the last. The sink may pass over those that cannot be parsed. */
  @Nullable CsvRow next(EntrySink sink) throws IOException {
    if (kept == null) {
      return next();
    }
    while (true) {
      CsvRow row;
      try {
        row = next();
      } catch (BadLine e) {
        if (!collector.isToBlame) {
          throw e;
        }
        // After a stray quote nothing says where the row ends, so only its first line is left out.
        sink.reject(e, kept.take(e.line, 1));
        kept.rewind();
        start(kept, e.line);
        continue;
      }
      if (row == null) {
        return null;
      }
      long lines = 1;
      for (int i = row.quoted().nextSetBit(0); i >= 0; i = row.quoted().nextSetBit(i + 1)) {
        lines += LINE_END.matcher(row.cell(i)).results().count();
      }
      String written = kept.take(row.line(), lines);
      if (!DecodingReader.hasBadByte(written)) {
        return new CsvRow(row.line(), row.cells(), row.quoted(), written);
      }
      sink.reject(DecodingReader.badByte(row.line()), written);
    }
  }

  /** The next row, or null after the last. */
  @Nullable CsvRow next() throws IOException {
    CsvRow row;
    try {
      row = rows.hasNext() ? rows.next() : null;
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      throw explain(e);
    }
    if (row == null || !text.ended) {
      return row;
    }
    if (row.cell(row.cells().size() - 1).contains("\n" + END.charAt(0))) {
      throw collector.badQuotes("a quote is never closed");
    }
    return row.cells().equals(List.of(END)) ? null : row;
  }

  /** FastCSV wraps whatever is thrown while it parses, even the lack of memory. */
  private RuntimeException explain(CsvParseException e) {
    Throwable cause = requireNonNullElse(e.getCause(), e);
    if (cause instanceof Error error) {
      throw error;
    }
    if (cause instanceof RuntimeException other && !(cause instanceof CsvParseException)) {
      return other;
    }
    return String.valueOf(cause).contains("buffer size")
        ? collector.tooLong()
        : collector.badQuotes("text follows a closing quote");
  }

  private static final class RowCollector extends AbstractBaseCsvCallbackHandler<CsvRow> {
    private final long linesBefore;
    private List<String> cells = new ArrayList<>();
    private int characters;
    private BitSet quotedCells = NONE_QUOTED;

    /** Whether a failure was the current row's, and not the reader's. */
    private boolean isToBlame;

    RowCollector(long linesBefore) {
      this.linesBefore = linesBefore;
    }

    @Override
    protected void handleBegin(long line) {
      cells = new ArrayList<>(cells.size());
      characters = 0;
      quotedCells = NONE_QUOTED;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      characters += length;
      if (characters > MAX_CHARACTERS || index == MAX_COLUMNS) {
        throw tooLong();
      }
      cells.add(new String(buffer, offset, length));
      if (quoted) {
        quotedCells = quotedCells.isEmpty() ? new BitSet() : quotedCells;
        quotedCells.set(index);
      }
    }

    @Override
    protected CsvRow buildRecord() {
      return new CsvRow(line(), cells, quotedCells, "");
    }

    private long line() {
      return linesBefore + getStartingLineNumber();
    }

    BadLine tooLong() {
      isToBlame = true;
      return new BadLine(
          line(),
          "the row is over the limit of %s characters or %s columns; is a quote left open?"
              .formatted(MAX_CHARACTERS, MAX_COLUMNS));
    }

    BadLine badQuotes(String how) {
      isToBlame = true;
      return new BadLine(line(), how + "; if quotes are plain text here, give --no-quotes");
    }
  }

  /** A text, and then the line {@link #END}. */
  private static final class EndMarkedReader extends Reader {
    private final Reader text;
    private final Reader end = new StringReader("\n" + END);
    private boolean ended;

    EndMarkedReader(Reader text) {
      this.text = text;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int count = text.read(into, offset, length);
      ended = count < 0;
      return ended ? end.read(into, offset, length) : count;
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
