package org.bed.knime.core.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;

/** Named columns of equal length. Lookups ignore case and surrounding space. */
public final class Table {
  /** The largest number that is read from a cell, so that products of two do not overflow. */
  public static final double LARGEST = 1e100;

  /** Such as 01/03/2024, 1.3.24 or 1 Mar 2024, which is what a spreadsheet makes of a date. */
  private static final Pattern LOCAL_DATE =
      Pattern.compile("\\d{1,4}([./ -])(?:\\d\\d?|\\p{L}{3,9})\\1\\d{2,4}\\b");

  /** Such as 2024-03-31 08:30 CST, which is a date but for its end. */
  private static final Pattern ZONED_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.* \\p{L}{2,5}");

  private final String name;
  private final IntFunction<String> rowNames;
  private final List<Column> columns;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Set<String> ambiguous = new HashSet<>();

  private Table(String name, List<Column> columns, IntFunction<String> rowNames) {
    this.rowNames = rowNames;
    this.name = name;
    this.columns = List.copyOf(columns);
    for (int index = 0; index < columns.size(); index++) {
      Column column = columns.get(index);
      if (column.size() != columns.get(0).size()) {
        throw new IllegalArgumentException("Column " + column.name() + " has another length.");
      }
      if (positions.putIfAbsent(Names.key(column.name()), index) != null) {
        ambiguous.add(Names.key(column.name()));
      }
    }
  }

  /** A table that messages call by the given name, which is the name of its port. */
  public static Table of(String name, List<Column> columns) {
    return new Table(name, columns, row -> "row " + (row + 1));
  }

  /** What messages call this table. */
  public String name() {
    return name;
  }

  /** The columns, in order. */
  public List<Column> columns() {
    return columns;
  }

  /** The names of the columns, in order. */
  public List<String> columnNames() {
    return columns.stream().map(Column::name).toList();
  }

  /** The names and types of the columns, in order. */
  public List<ColumnSpec> specs() {
    return columns.stream().map(Column::spec).toList();
  }

  /** The number of rows. */
  public int rowCount() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  /** The column of this name, if there is one. Two of that name are bad input. */
  public Optional<Column> find(String column) {
    String key = Names.key(column);
    if (ambiguous.contains(key)) {
      throw new BadInputException(
          name,
          "more than one column is called "
              + Names.quote(column)
              + " (case and spaces do not count). Rename or remove one.");
    }
    return Optional.ofNullable(positions.get(key)).map(columns::get);
  }

  /** The column of this name; its absence is bad input. */
  public Column require(String column) {
    return find(column)
        .orElseThrow(
            () ->
                new BadInputException(
                    name,
                    "the column "
                        + Names.quote(column)
                        + " is missing; the table has "
                        + (columns.isEmpty() ? "no columns" : Names.list(columnNames()))
                        + ". Add the column, or check that this is the right table."));
  }

  /** A column in which every cell must be a finite number. */
  public double[] numbers(String column) {
    Column cells = require(column);
    double[] values = new double[rowCount()];
    for (int row = 0; row < values.length; row++) {
      values[row] = number(cells, row);
      if (Double.isNaN(values[row])) {
        throw new BadInputException(
            place(row), column + " is missing. Fill in the cell, or remove the row.");
      }
    }
    return values;
  }

  /** A column of finite numbers, with NaN for a missing cell, or for all if it is absent. */
  public double[] optionalNumbers(String column) {
    Optional<Column> cells = find(column);
    double[] values = new double[rowCount()];
    for (int row = 0; row < values.length; row++) {
      values[row] = cells.isPresent() ? number(cells.get(), row) : Double.NaN;
    }
    return values;
  }

  /** How messages name a row, which they count from 1 below the header. */
  public String place(int row) {
    return name + ", " + rowNames.apply(row);
  }

  /** The same cells, where messages name each row by its place in the table that it came from. */
  public Table withRowNames(IntFunction<String> names) {
    return new Table(name, columns, names);
  }

  /** The same cells under another table name. */
  public Table named(String newName) {
    return new Table(newName, columns, rowNames);
  }

  /** This table with more columns; each takes the place of a column of the same name. */
  public Table with(List<Column> added) {
    List<Column> all = new ArrayList<>(columns);
    for (Column column : added) {
      Integer position = positions.get(Names.key(column.name()));
      if (position == null) {
        all.add(column);
      } else {
        all.set(position, column);
      }
    }
    return new Table(name, all, rowNames);
  }

  /** The given rows, in the given order. */
  public Table select(int[] rows) {
    return of(name, columns.stream().map(column -> column.select(rows)).toList());
  }

  private double number(Column column, int row) {
    double value = column.number(row);
    // R writes an empty cell as NA, which a table reader may have kept as text.
    if (!Double.isFinite(value)
        && !column.isMissing(row)
        && !Names.trim(column.text(row)).equals("NA")) {
      throw new BadInputException(
          place(row),
          column.name()
              + " must be a number, but is "
              + Names.quote(column.text(row))
              + ". "
              + advice(column.text(row)));
    }
    if (Math.abs(value) > LARGEST) {
      throw new BadInputException(
          place(row),
          column.name()
              + " is "
              + Numbers.brief(value)
              + ", too large to compute with; the limit is 1e100. Use other units, or leave a bound"
              + " empty for none.");
    }
    return value;
  }

  private static String advice(String cell) {
    if (ZONED_DATE.matcher(cell).matches()) {
      return "Write a date's zone as an offset such as +08:00, or a name such as Asia/Shanghai.";
    }
    if (LOCAL_DATE.matcher(cell).lookingAt()) {
      return "Write a date as 2024-03-31, since the order of day and month differs between"
          + " countries. In a spreadsheet, give the column the format yyyy-mm-dd.";
    }
    return Names.key(cell).matches("[-+]?inf(inity)?")
        ? "Give a finite number, or leave a bound empty for none."
        : "Write it like 0.25 or 1e-3, without a unit.";
  }
}
