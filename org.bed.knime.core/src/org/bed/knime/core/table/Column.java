package org.bed.knime.core.table;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One column of cells. It takes over the arrays that it is given, which must not change afterwards.
 * NaN marks a missing number, and null or blank text a missing text.
 */
public final class Column {
  private static final double[] NO_NUMBERS = {};
  private static final @Nullable Object[] NO_CELLS = {};

  private final ColumnSpec spec;
  private final double[] numbers;
  private final @Nullable Object[] cells;

  private Column(ColumnSpec spec, double[] numbers, @Nullable Object[] cells) {
    this.spec = spec;
    this.numbers = numbers;
    this.cells = cells;
  }

  /** A column of real numbers. */
  public static Column numbers(String name, double... values) {
    return of(new ColumnSpec(name, ColumnType.NUMBER), values);
  }

  /** A column of whole numbers. */
  public static Column integers(String name, int... values) {
    return of(
        new ColumnSpec(name, ColumnType.INTEGER), Arrays.stream(values).asDoubleStream().toArray());
  }

  /** A column of text. */
  public static Column texts(String name, List<String> values) {
    return ofCells(new ColumnSpec(name, ColumnType.TEXT), values.toArray());
  }

  /** A column of any type but text. Booleans are 0 and 1. */
  public static Column of(ColumnSpec spec, double[] values) {
    if (spec.type() == ColumnType.TEXT) {
      throw new IllegalArgumentException("A text column needs cells, not numbers.");
    }
    return new Column(spec, values, NO_CELLS);
  }

  /** A text column whose cells are a front end's own objects, read through their toString. */
  public static Column ofCells(ColumnSpec spec, @Nullable Object[] cells) {
    if (spec.type() != ColumnType.TEXT) {
      throw new IllegalArgumentException("Only a text column holds cells.");
    }
    return new Column(spec, NO_NUMBERS, cells);
  }

  /** The name and type. */
  public ColumnSpec spec() {
    return spec;
  }

  /** The name as the user wrote it. */
  public String name() {
    return spec.name();
  }

  /** The same cells under another name. */
  public Column named(String newName) {
    return new Column(new ColumnSpec(newName, spec.type(), spec.origin()), numbers, cells);
  }

  /** The number of cells. */
  public int size() {
    return isText() ? cells.length : numbers.length;
  }

  /** Whether the cell is empty. */
  public boolean isMissing(int row) {
    return isText() ? Names.trim(text(row)).isEmpty() : Double.isNaN(numbers[row]);
  }

  /** The cell as a number; NaN if it is missing or is text that spells no number. */
  public double number(int row) {
    return isText() ? Numbers.parse(text(row)) : numbers[row];
  }

  /** The cell as text that loses nothing; empty if it is missing. */
  public String text(int row) {
    if (isText()) {
      Object cell = cells[row];
      return cell == null ? "" : cell.toString();
    }
    if (Double.isNaN(numbers[row])) {
      return "";
    }
    return spec.type() == ColumnType.BOOLEAN
        ? Boolean.toString(numbers[row] != 0)
        : Numbers.exact(numbers[row]);
  }

  /** The object that a text column was given for this cell. */
  public @Nullable Object cell(int row) {
    return cells[row];
  }

  Column select(int[] rows) {
    if (isText()) {
      @Nullable Object[] chosen = new Object[rows.length];
      for (int index = 0; index < rows.length; index++) {
        chosen[index] = cells[rows[index]];
      }
      return ofCells(spec, chosen);
    }
    return of(spec, Arrays.stream(rows).mapToDouble(row -> numbers[row]).toArray());
  }

  private boolean isText() {
    return spec.type() == ColumnType.TEXT;
  }
}
