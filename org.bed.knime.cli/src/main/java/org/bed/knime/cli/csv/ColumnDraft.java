package org.bed.knime.cli.csv;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;

/** A column while its file is read. It is a column of numbers unless that would lose something. */
final class ColumnDraft {
  private final String name;
  private final double[] values;
  private final Map<Double, String> spellings = new HashMap<>();
  private final BitSet spelledRows = new BitSet();
  private boolean filled;
  private boolean words;
  private boolean labels;
  private boolean commas;

  ColumnDraft(String name, int mostRows) {
    this.name = name;
    this.values = new double[mostRows];
  }

  void addEmpty(int row) {
    values[row] = Double.NaN;
  }

  void addWord() {
    filled = true;
    words = true;
  }

  /** Takes note of a word that was just scanned as a bound. */
  void addBound(Numeral numeral) {
    commas |= numeral.mark() == ',';
  }

  /** Adds a cell that was just scanned. */
  void addNumber(int row, Numeral numeral, Line line, int cell) {
    filled = true;
    labels |= numeral.isLabel();
    commas |= numeral.mark() == ',';
    values[row] = numeral.value();
    if (!numeral.isPlain() && !words && !labels) {
      String spelling = Numeral.withPoint(line.text(cell));
      String earlier = spellings.putIfAbsent(numeral.value(), spelling);
      labels = earlier != null && !earlier.equals(spelling) && Double.isFinite(numeral.value());
      spelledRows.set(row);
    }
  }

  boolean isFilled() {
    return filled;
  }

  /** The number of spellings that it holds in memory. */
  int spellingCount() {
    return spellings.size();
  }

  /** Whether the column has to be read again, as text. */
  boolean isText(int rows, DecimalMarks marks) {
    if (words || labels || (commas && !marks.usesCommas())) {
      return true;
    }
    // With both 1.1 and 1.10, the spelling is what tells the rows apart.
    for (int row = 0; row < rows && !spellings.isEmpty(); row++) {
      if (!spelledRows.get(row)
          && Double.isFinite(values[row])
          && spellings.containsKey(values[row])) {
        return true;
      }
    }
    return false;
  }

  Column numbers(int rows) {
    Spellings origin = spellings.isEmpty() ? null : new Spellings(spellings);
    return Column.of(
        new ColumnSpec(name, ColumnType.NUMBER, origin),
        rows == values.length ? values : Arrays.copyOf(values, rows));
  }

  Column texts(String[] texts, DecimalMarks marks) {
    Object[] cells = new Object[texts.length];
    Numeral numeral = new Numeral();
    for (int row = 0; row < cells.length; row++) {
      String text = texts[row];
      if (!commas
          || !(numeral.scan(text.strip()) || numeral.scanBound(text.strip()))
          || numeral.mark() != ',') {
        cells[row] = FormulaGuard.remove(text);
      } else if (marks.usesCommas() && !words) {
        cells[row] = Numeral.withPoint(text);
      } else {
        cells[row] = numeral.isDoubtful() && !marks.usesCommas() ? text : new CommaCell(text);
      }
    }
    return Column.ofCells(new ColumnSpec(name, ColumnType.TEXT), cells);
  }
}
