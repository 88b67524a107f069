package io.kvlite.cli.load;

import io.kvlite.cli.console.CommandFailure;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say how a file is laid out. */
final class LayoutOptions {
  enum InputFormat {
    CSV,
    TSV,
    JSONL,
    JSON,
    JSON_MAP,
    LINES,
    LDB,
    LDB_TEXT,
    MDB;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "One of ${COMPLETION-CANDIDATES}. By default the file's name or start tells, but never"
              + " chooses lines, where each line is a key with an empty value.")
  @Nullable InputFormat format;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as windows-1252, if there is no byte-order mark (default: UTF-8).")
  @Nullable Charset encoding;

  @Option(names = "--skip", paramLabel = "N", description = "Pass over N lines, such as a title.")
  long skip;

  @Option(
      names = {"-d", "--delimiter"},
      paramLabel = "CHAR",
      converter = CharConverter.class,
      description = "What parts the columns. By default, the one of , ; | and tab that fits.")
  @Nullable Character delimiter;

  @Option(
      names = "--comment",
      paramLabel = "CHAR",
      converter = CharConverter.class,
      description = "Pass over lines that begin with this.")
  @Nullable Character comment;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the first row names the columns.")
  @Nullable Boolean header;

  @Option(
      names = "--quotes",
      negatable = true,
      description = "Whether \"quotes\" enclose a cell, as in CSV, or are plain text.")
  @Nullable Boolean quotes;

  @Option(names = "--ragged", description = "Let a row have more or fewer cells than the first.")
  boolean ragged;

  @Option(names = "--trim", description = "Drop the white space around cells.")
  boolean trim;

  @Option(
      names = "--key",
      paramLabel = "COLUMN",
      description =
          "The keys' column, by name or number from 1, or their JSON member. If 3 could be either, write name:3 or number:3.")
  @Nullable String key;

  @Option(
      names = "--value",
      paramLabel = "COLUMN",
      description = "Likewise for the values. The other columns are left out.")
  @Nullable String value;

  @Option(names = "--rest", description = "Make the value of all the other columns, as JSON.")
  boolean rest;

  @Option(
      names = "--array",
      paramLabel = "MEMBER",
      description = "The array that holds the rows within a JSON object, such as data.items.")
  @Nullable String array;

  /** Whether bad rows are passed over, and so their text is needed. */
  boolean keepsRejects;

  /** Whether the text is as {@code scan} prints it, where every character counts. */
  boolean scanned;

  void validate() {
    if (skip < 0) {
      throw CommandFailure.usage("--skip cannot be negative");
    }
    if (rest && value != null) {
      throw CommandFailure.usage("give --value or --rest, not both");
    }
    if (comment != null && (comment.equals(delimiter) || ",;|\t".indexOf(comment) >= 0)) {
      throw CommandFailure.usage("--comment cannot be a delimiter");
    }
  }

  boolean choosesColumns() {
    return key != null || value != null || rest;
  }

  boolean describesColumns() {
    return delimiter != null || quotes != null || ragged || choosesColumns();
  }

  /** The rows of the rest of a text. */
  CsvRowParser rows(PeekingReader text, char parting) {
    long skipped = text.linesSkipped();
    return rows(keepsRejects ? new RewindingReader(text, skipped) : text, skipped, parting);
  }

  CsvRowParser sampleRows(String sample, char parting) {
    return rows(new StringReader(sample), 0, parting);
  }

  private CsvRowParser rows(Reader text, long linesBefore, char parting) {
    boolean quoting = quotes == null ? !scanned && parting != CsvRowParser.NO_DELIMITER : quotes;
    return new CsvRowParser(text, linesBefore, parting, quoting, comment);
  }

  /** One character that marks something in a row. A tab is hard to type, so it has names. */
  static final class CharConverter implements ITypeConverter<Character> {
    @Override
    public Character convert(String text) {
      if (text.equals("tab") || text.equals("\\t")) {
        return '\t';
      }
      if (!text.matches("[^\"\r\n]") || text.length() != 1) {
        throw new TypeConversionException("give one character other than a quote, or 'tab'");
      }
      return text.charAt(0);
    }
  }
}
