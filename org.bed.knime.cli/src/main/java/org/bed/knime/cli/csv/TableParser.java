package org.bed.knime.cli.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.table.Column;

/** Reads the rows below a header: once for the numbers, and again for any columns of text. */
final class TableParser {
  /** The memory that a short string takes, counted in numbers. */
  private static final int STRING_SIZE = 8;

  private final String text;
  private final String file;
  private final Layout layout;
  private final int width;
  private final boolean model;
  private final boolean[] listed;
  private final DecimalMarks marks;
  private final Numeral numeral = new Numeral();
  private final List<ColumnDraft> drafts = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private double memory;
  private int rows;

  /** For a file in which the columns of the given names hold lists, and are kept as written. */
  TableParser(String text, String file, List<String> lists) {
    this.text = text;
    this.file = file;
    this.layout = Layout.of(text, file);
    this.width = layout.names().size();
    this.model = layout.isModel();
    this.listed = new boolean[width];
    for (int cell = 0; cell < width; cell++) {
      listed[cell] = Names.indexOf(lists, layout.names().get(cell)) >= 0;
    }
    this.marks = new DecimalMarks(layout.separator());
  }

  List<Column> columns(Consumer<String> warnings) {
    if (layout.titleLines() > 0) {
      warnings.accept(
          file
              + ": line "
              + layout.headerLine()
              + " was taken as the header ("
              + Names.quote(String.join(", ", layout.names()))
              + "), and the lines above it were left out as a title.");
    }
    int mostRows = countFilledLines() - 1 - layout.titleLines();
    SizeLimit.FILE_ROWS.check(mostRows, file, TextFile.SHRINK);
    reserve(2.0 * text.length() / Double.BYTES + (double) mostRows * width);
    for (int cell = 0; cell < width; cell++) {
      String name = layout.names().get(cell);
      drafts.add(new ColumnDraft(name.isEmpty() ? "column " + (cell + 1) : name, mostRows));
    }
    forEachRow(this::addNumbers);
    marks.report(warnings);
    doubts.forEach(warnings);

    String[][] texts = readTexts();
    List<Column> columns = new ArrayList<>();
    for (int cell = 0; cell < width; cell++) {
      ColumnDraft draft = drafts.get(cell);
      if (draft.isFilled() || !layout.names().get(cell).isEmpty()) {
        columns.add(texts[cell].length > 0 ? draft.texts(texts[cell], marks) : draft.numbers(rows));
      }
    }
    return columns;
  }

  private void addNumbers(Line line, int row) {
    checkWidth(line);
    for (int cell = 0; cell < width; cell++) {
      ColumnDraft draft = drafts.get(cell);
      if (line.isEmpty(cell)) {
        draft.addEmpty(row);
      } else if (listed[cell] && line.text(cell).contains(",")) {
        draft.addWord();
        if (layout.separator() == ';' && !model && line.scan(cell, numeral)) {
          doubts.add(doubt(line, cell));
        }
      } else if (line.scan(cell, numeral)) {
        marks.see(numeral, line, cell);
        int spellings = draft.spellingCount();
        draft.addNumber(row, numeral, line, cell);
        // Room for as many spellings again, each time that their number has doubled.
        if (draft.spellingCount() > spellings && Integer.bitCount(spellings) == 1) {
          reserve(2.0 * STRING_SIZE * spellings);
        }
      } else {
        draft.addWord();
        if (numeral.scanBound(line.text(cell))) {
          marks.see(numeral, line, cell);
          draft.addBound(numeral);
        }
      }
    }
  }

  /** Semicolons between cells are the sign of a spreadsheet that writes decimal commas. */
  private static String doubt(Line line, int cell) {
    String list = line.text(cell);
    return line.place()
        + ": "
        + Names.quote(list)
        + " is read as a list of two numbers. Write "
        + Names.quote(list.replace(",", ", "))
        + " to confirm that, or "
        + Numeral.withPoint(list)
        + " for one number.";
  }

  /** The cells of each column of text, and none for a column of numbers. */
  private String[][] readTexts() {
    int[] wanted =
        IntStream.range(0, width).filter(cell -> drafts.get(cell).isText(rows, marks)).toArray();
    reserve((double) rows * wanted.length * STRING_SIZE);
    String[][] texts = new String[width][0];
    for (int cell : wanted) {
      texts[cell] = new String[rows];
    }
    if (wanted.length > 0) {
      forEachRow(
          (line, row) -> {
            for (int cell : wanted) {
              texts[cell][row] = line.text(cell);
            }
          });
    }
    return texts;
  }

  private void forEachRow(ObjIntConsumer<Line> action) {
    rows = 0;
    Line.forEach(
        text,
        layout.separator(),
        file,
        line -> {
          if (line.number() > layout.headerLine() && line.filledSize() > 0) {
            if (model) {
              line.joinFrom(width - 1);
            }
            action.accept(line, rows++);
          }
          return true;
        });
  }

  /** Spare separators at the end of a line are harmless, unless a decimal comma caused them. */
  private void checkWidth(Line line) {
    if (line.size() > width && (line.filledSize() > width || mayHaveSplitNumber(line))) {
      throw new BadInputException(
          line.place(),
          "there are "
              + line.size()
              + " cells, but the header on line "
              + layout.headerLine()
              + " has "
              + width
              + ". Remove the spare ones or name their columns. Write decimal commas as points,"
              + " and put quotation marks around text that holds the separator.");
    }
  }

  private boolean mayHaveSplitNumber(Line line) {
    return layout.separator() == ','
        && IntStream.range(1, line.size())
            .anyMatch(
                cell ->
                    !line.isEmpty(cell - 1)
                        && numeral.scan(line.text(cell - 1) + "," + line.text(cell)));
  }

  /** At least the number of rows that are not blank, found without parsing. */
  private int countFilledLines() {
    int count = 0;
    boolean filled = false;
    char separator = layout.separator();
    for (int index = 0; index < text.length(); index++) {
      char character = text.charAt(index);
      if (character == '\n' || character == '\r') {
        filled = false;
      } else if (!filled && character != separator) {
        filled = true;
        count++;
      }
    }
    return count;
  }

  private void reserve(double numbers) {
    memory += numbers;
    SizeLimit.checkMemory(memory, file, TextFile.SHRINK);
  }
}
