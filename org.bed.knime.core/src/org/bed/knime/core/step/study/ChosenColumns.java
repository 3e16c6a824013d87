package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bed.knime.core.model.variable.Times;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.step.model.TimeSettings;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;

/** Foretells the columns in which a search or a map writes the limited variables. */
public final class ChosenColumns {
  private ChosenColumns() {}

  /**
   * A column without rows for each limited variable, in the order of the limits. It is empty if
   * cells that are not known yet could change a column's type.
   *
   * @param places the tables whose columns are design variables, without their rows
   */
  public static Optional<List<Column>> of(Table limits, List<Table> places, ModelNames model) {
    Codings codings = new Codings(List.of(), Optional.of(limits), TimeSettings.USUAL);
    List<Column> chosen = new ArrayList<>();
    for (String name : codings.limited()) {
      List<ColumnSpec> given =
          places.stream().flatMap(table -> table.find(name).stream()).map(Column::spec).toList();
      if (Names.indexOf(model.needed(), name) < 0) {
        // A rule on several variables adds no column, but a variable that the model ignores does.
        if (!given.isEmpty() || name.matches("[\\p{L}\\w]+")) {
          return Optional.empty();
        }
      } else if (chosen.stream().noneMatch(column -> Names.same(column.name(), name))) {
        Variables written = codings.of(List.of(name), model.variables(), label -> false);
        Column column =
            DesignTable.column(given.isEmpty() ? name : given.get(0).name(), written.coding(name));
        // Whether 1:10 is a word or a time depends on what the formula does with it.
        boolean open =
            written.coding(name) instanceof Times times
                && !times.areDates()
                && Names.indexOf(model.variables(), name) >= 0;
        if (open || !given.stream().allMatch(spec -> agrees(spec, column.spec()))) {
          return Optional.empty();
        }
        chosen.add(column);
      }
    }
    return Optional.of(chosen);
  }

  /** The rows of the limits that leave their variable a choice. */
  public static Table ranged(Table limits) {
    Column lower = limits.require("lower");
    Column upper = limits.require("upper");
    return limits.select(
        IntStream.range(0, limits.rowCount())
            .filter(row -> lower.isMissing(row) || !lower.text(row).equals(upper.text(row)))
            .toArray());
  }

  /** A time's type is that of the finest value in any table, so only numbers and words are sure. */
  private static boolean agrees(ColumnSpec given, ColumnSpec chosen) {
    boolean numeric = given.type() == ColumnType.NUMBER || given.type() == ColumnType.INTEGER;
    return chosen.type() == ColumnType.NUMBER
        ? numeric
        : given.type() == chosen.type() && chosen.origin() == null;
  }
}
