package org.bed.knime.core.step.study;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bed.knime.core.model.variable.Words;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The measured column: numbers, yes and no, or bounds such as {@code <0.5}.
 *
 * @param values the numbers
 * @param sides −1 where the reading is below its number, 1 above, and otherwise 0
 */
record Readings(double[] values, double[] sides) {
  private static final Pattern COMPARISON = Pattern.compile("^(?:[<>]=?+|[≤≥])");
  private static final Pattern THOUSANDS = Pattern.compile("[-+−]?+[1-9]\\d{0,2}+[.,]\\d{3}");

  static Readings of(Table table) {
    Column column = table.require(DesignTable.VALUE);
    double[] sides = new double[table.rowCount()];
    if (column.spec().type() != ColumnType.TEXT) {
      return new Readings(table.numbers(DesignTable.VALUE), sides);
    }
    List<String> cells =
        IntStream.range(0, sides.length).mapToObj(row -> Tables.optionalText(column, row)).toList();
    List<String> numbers =
        cells.stream().map(cell -> Names.trim(COMPARISON.matcher(cell).replaceFirst(""))).toList();
    // One bound makes the whole column text, so a table reader leaves its decimal commas in place.
    boolean commas = shows(numbers, ',') && !shows(numbers, '.');
    double[] values = new double[sides.length];
    for (int row = 0; row < sides.length; row++) {
      String cell = cells.get(row);
      String number = numbers.get(row);
      if (THOUSANDS.matcher(number).matches() && number.contains(",") != commas) {
        throw new BadInputException(
            table.place(row),
            "value is "
                + Names.quote(cell)
                + ", in which the mark may set off decimals or thousands. Use one decimal mark"
                + " throughout, and no thousands separators.");
      }
      values[row] = number(cell, number.replace(',', '.'), table.place(row));
      sides[row] = cell.equals(number) ? 0 : "<≤".contains(cell.substring(0, 1)) ? -1 : 1;
    }
    Table numeric = table.with(List.of(Column.numbers(column.name(), values)));
    return new Readings(numeric.numbers(DesignTable.VALUE), sides);
  }

  /** Numbers, or text if that is asked for or one of them is a bound. NaN is a missing cell. */
  Column column(String name, boolean text) {
    if (!text && Arrays.stream(sides).allMatch(side -> side == 0)) {
      return Column.numbers(name, values);
    }
    @Nullable Object[] cells = new Object[values.length];
    for (int row = 0; row < cells.length; row++) {
      cells[row] = Double.isNaN(values[row]) ? null : sign(sides[row]) + Numbers.exact(values[row]);
    }
    return Column.ofCells(new ColumnSpec(name, ColumnType.TEXT), cells);
  }

  /** What is written before a reading's number. */
  static String sign(double side) {
    return side == 0 ? "" : side < 0 ? "<" : ">";
  }

  /** Whether some number has the mark where it can only be a decimal mark. */
  private static boolean shows(List<String> numbers, char mark) {
    return numbers.stream()
        .anyMatch(number -> number.indexOf(mark) >= 0 && !THOUSANDS.matcher(number).matches());
  }

  /** NaN for an empty cell. */
  private static double number(String cell, String number, String place) {
    double value = Numbers.parse(number);
    if (!Double.isNaN(value) || cell.isEmpty()) {
      return value;
    }
    return Words.yesOrNo(List.of(cell))
        .orElseThrow(
            () ->
                new BadInputException(
                    place,
                    "value must be a number, but is "
                        + Names.quote(cell)
                        + ". Write it like 0.25 or 1e-3, without a unit, and a reading beyond the"
                        + " instrument's range like <0.5 or >100."))
        .number(cell);
  }
}
