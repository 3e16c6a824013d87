package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.RowSetting;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * The columns {@code sd}, {@code trials} and {@code detection_limit}, which replace the model's
 * setting in the rows where they are filled. One that the model reads is a design variable instead.
 */
public final class RowSettings {
  /** Smaller noise would underflow when it is squared. */
  private static final double LEAST_SD = 1e-100;

  private RowSettings() {}

  /** The table's columns that are settings of its rows. */
  public static List<Column> given(Table table, List<String> variables) {
    return Arrays.stream(RowSetting.values())
        .flatMap(setting -> find(table, setting, variables).stream())
        .toList();
  }

  /** A column for each setting that some row of the design has. */
  public static List<Column> columns(Design design, List<String> variables) {
    List<Column> columns = new ArrayList<>();
    for (RowSetting setting : RowSetting.values()) {
      double[] values = new double[design.size()];
      Arrays.setAll(values, row -> setting.of(design, row, variables.size()));
      if (!Arrays.stream(values).allMatch(Double::isNaN)) {
        columns.add(Column.numbers(Tables.word(setting), values));
      }
    }
    return columns;
  }

  /** The table, with the settings that it lacks as the first row of another has them. */
  public static Table inherited(Table table, Table from, List<String> variables) {
    return table.with(
        given(from.select(new int[table.rowCount()]), variables).stream()
            .filter(column -> table.find(column.name()).isEmpty())
            .toList());
  }

  /** The places of a table's rows, followed by their settings if it has any. */
  static Design append(Design places, Table table, List<String> variables) {
    if (given(table, variables).isEmpty()) {
      return places;
    }
    return RowSetting.append(
        places,
        Arrays.stream(RowSetting.values())
            .map(setting -> values(table, setting, variables))
            .toArray(double[][]::new));
  }

  /** Refuses a setting that no reading can have. */
  static void check(Table table, List<String> variables) {
    for (RowSetting setting : RowSetting.values()) {
      if (find(table, setting, variables).isPresent()) {
        double[] values = table.optionalNumbers(Tables.word(setting));
        for (int row = 0; row < values.length; row++) {
          check(setting, values[row], table.place(row));
        }
      }
    }
  }

  private static void check(RowSetting setting, double value, String place) {
    String rule =
        switch (setting) {
          case SD -> value < LEAST_SD ? "above 0" : "";
          case TRIALS -> value < 1 || value % 1 > 0 ? "a whole number from 1" : "";
          case DETECTION_LIMIT -> "";
        };
    if (!rule.isEmpty()) {
      throw new BadInputException(
          place,
          Tables.word(setting)
              + " must be "
              + rule
              + ", but is "
              + Numbers.brief(value)
              + ". Leave the cell empty to use the model's setting.");
    }
  }

  private static double[] values(Table table, RowSetting setting, List<String> variables) {
    Optional<Column> column = find(table, setting, variables);
    return IntStream.range(0, table.rowCount())
        .mapToDouble(row -> column.isPresent() ? column.get().number(row) : Double.NaN)
        .toArray();
  }

  private static Optional<Column> find(Table table, RowSetting setting, List<String> variables) {
    String name = Tables.word(setting);
    return Names.indexOf(variables, name) < 0 ? table.find(name) : Optional.empty();
  }
}
