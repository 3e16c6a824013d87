package org.bed.knime.cli.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Predicate;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.SizeLimit;

/**
 * The cells of the line that is being read. One object serves a whole file and holds characters
 * rather than strings, so that a table of numbers is read without an object for each cell.
 */
final class Line extends AbstractBaseCsvCallbackHandler<Line> {
  private static final int LONGEST_CELL = 1 << 22;

  private final String file;
  private final char separator;
  // Each cell is followed by the separator, and the next starts after that.
  private char[] characters = new char[256];
  private int[] starts = new int[16];
  private boolean[] quoted = new boolean[16];
  private int size;
  private long lineOfLastQuotedCell;

  private Line(String file, char separator) {
    this.file = file;
    this.separator = separator;
  }

  /** Hands each line, blank ones too, to the visitor for as long as that returns true. */
  static void forEach(String text, char separator, String file, Predicate<Line> visitor) {
    Line line = new Line(file, separator);
    CsvReader<Line> lines =
        CsvReader.builder()
            .fieldSeparator(separator)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .maxBufferSize(LONGEST_CELL)
            .build(line, new StringReader(text));
    try {
      for (Line next : lines) {
        if (!visitor.test(next)) {
          return;
        }
      }
    } catch (CsvParseException fault) {
      if (fault.getCause() instanceof BadInputException limit) {
        throw limit;
      }
      throw new BadInputException(
          line.place(),
          "a quotation mark is out of place, or a cell has over four million characters. Put marks"
              + " around the whole cell, and double any mark inside it.");
    }
    line.requireClosedQuote(text);
  }

  /** The parser lets a quotation that is never closed swallow the rest of the file. */
  private void requireClosedQuote(String text) {
    int last = text.length() - 1;
    while (last >= 0 && text.charAt(last) <= ' ') {
      last--;
    }
    if (lineOfLastQuotedCell > 0 && text.charAt(last) != '"') {
      throw new BadInputException(
          file + ", line " + lineOfLastQuotedCell,
          "a quotation mark is opened but never closed. Close it at the end of its cell.");
    }
  }

  /** The line's number in the file, from 1. */
  long number() {
    return getStartingLineNumber();
  }

  String place() {
    return file + ", line " + number();
  }

  /** The number of cells, empty ones included. */
  int size() {
    return size;
  }

  /** The number of cells up to the last that holds something. */
  int filledSize() {
    int filled = size;
    while (filled > 0 && isEmpty(filled - 1)) {
      filled--;
    }
    return filled;
  }

  boolean isEmpty(int cell) {
    return cell >= size || start(cell) == end(cell);
  }

  /** The cell's text. Space around it counts only inside quotation marks. */
  String text(int cell) {
    if (cell >= size) {
      return "";
    }
    int start = quoted[cell] ? starts[cell] : start(cell);
    int end = quoted[cell] ? end(cell) : trimmedEnd(start, cell);
    return new String(characters, start, end - start);
  }

  /** Reads a cell that is not empty as a number, and says whether it is one. */
  boolean scan(int cell, Numeral numeral) {
    int start = start(cell);
    return numeral.scan(characters, start, trimmedEnd(start, cell));
  }

  /** Undoes the splitting of the line from the given cell on. */
  void joinFrom(int cell) {
    int filled = filledSize();
    if (filled > cell + 1) {
      starts[cell + 1] = starts[filled];
    }
    size = Math.min(size, cell + 1);
  }

  private int start(int cell) {
    int start = starts[cell];
    while (start < end(cell) && isSpace(characters[start])) {
      start++;
    }
    return start;
  }

  private int trimmedEnd(int start, int cell) {
    int end = end(cell);
    while (end > start && isSpace(characters[end - 1])) {
      end--;
    }
    return end;
  }

  private int end(int cell) {
    return starts[cell + 1] - 1;
  }

  private static boolean isSpace(char character) {
    return character == '\u00a0' || Character.isWhitespace(character);
  }

  @Override
  protected void handleBegin(long lineNumber) {
    size = 0;
  }

  @Override
  protected void handleField(int cell, char[] buffer, int offset, int length, boolean inQuotes) {
    if (cell + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
      quoted = Arrays.copyOf(quoted, starts.length);
    }
    if (cell >= SizeLimit.FILE_COLUMNS.most()) {
      throw new BadInputException(
          place(),
          String.format(Locale.ROOT, "the limit is %,d columns. %s", cell, TextFile.SHRINK));
    }
    int end = starts[cell] + length + 1;
    if (end > characters.length) {
      characters = Arrays.copyOf(characters, Math.max(end, 2 * characters.length));
    }
    System.arraycopy(buffer, offset, characters, starts[cell], length);
    characters[end - 1] = separator;
    starts[cell + 1] = end;
    quoted[cell] = inQuotes;
    size = cell + 1;
    lineOfLastQuotedCell = inQuotes ? number() : 0;
  }

  @Override
  protected Line buildRecord() {
    return this;
  }
}
