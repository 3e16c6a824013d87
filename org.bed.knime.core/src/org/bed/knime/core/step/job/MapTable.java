package org.bed.knime.core.step.job;

import java.util.List;
import java.util.Optional;
import org.bed.knime.core.design.InformationMap;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** A map of the information as a table. */
final class MapTable {
  static final Port PORT =
      Port.of(
          "map",
          "The expected information gain at each point of the grid, or the figure of another goal, with its standard error and"
              + " whether it is reliable.");
  static final List<String> RESULTS = List.of("eig", "std_error", "reliable");

  private MapTable() {}

  static Table table(InformationMap map, Variables variables, List<Limit> axes) {
    return Table.of(
            PORT.name(), DesignTable.columns(map.places(), variables, Limit.variables(axes)))
        .with(results(map));
  }

  static List<Column> results(InformationMap map) {
    return results(map.estimates());
  }

  static List<Column> results(List<Optional<Estimate>> all) {
    return List.of(
        Tables.numbers("eig", all, each -> each.map(Estimate::eig).orElse(Double.NaN)),
        Tables.numbers("std_error", all, each -> each.map(Estimate::stdError).orElse(Double.NaN)),
        Tables.booleans("reliable", all, each -> each.map(Estimate::reliable).orElse(false)));
  }

  static String title(Design design, boolean information) {
    return design.size() == 1
        ? "What a measurement would " + (information ? "teach" : "achieve")
        : (information ? "Information as" : "As")
            + " measurement "
            + design.size()
            + " moves and the others stay";
  }

  static boolean hasRange(Limit limit) {
    return limit.upper() > limit.lower() && Double.isFinite(limit.upper() - limit.lower());
  }
}
