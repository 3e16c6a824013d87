package org.bed.knime.core.step.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * Where a source is, for each of some sets of parameters.
 *
 * @param name what the table of sources calls it; empty for a model's only source
 * @param x a value for each set, or a single one if no prior speaks of it
 * @param y likewise
 */
public record SourcePlace(String name, double[] x, double[] y) {
  /**
   * The sources of a model. One without such settings has a source if it has the parameters
   * source_x and source_y.
   *
   * @param members a column for each parameter, and a row for each set
   */
  public static List<SourcePlace> of(ModelTable model, Table members) {
    Optional<SourcesTable> listed = SourcesTable.of(model.settings());
    if (listed.isPresent()) {
      List<SourcePlace> all = new ArrayList<>();
      SourcesTable table = listed.get();
      for (int row = 0; row < table.size(); row++) {
        all.add(
            new SourcePlace(
                table.name(row),
                listed(table, SourcesTable.Property.X, row, members),
                listed(table, SourcesTable.Property.Y, row, members)));
      }
      return all;
    }
    return single(model, "source_x", members)
        .flatMap(x -> single(model, "source_y", members).map(y -> new SourcePlace("", x, y)))
        .stream()
        .toList();
  }

  private static double[] listed(
      SourcesTable table, SourcesTable.Property property, int row, Table members) {
    return column(table.parameters(property, row).stream(), members)
        .orElseGet(() -> new double[] {table.cell(property, row)});
  }

  private static Optional<double[]> single(ModelTable model, String key, Table members) {
    return column(Stream.of(key), members)
        .or(
            () ->
                model.kind().settings().stream()
                    .filter(setting -> setting.key().equals(key))
                    .findFirst()
                    .map(setting -> new double[] {model.settings().number(setting)}));
  }

  private static Optional<double[]> column(Stream<String> names, Table members) {
    return names.flatMap(name -> members.find(name).stream()).findFirst().map(SourcePlace::numbers);
  }

  private static double[] numbers(Column column) {
    double[] values = new double[column.size()];
    for (int row = 0; row < values.length; row++) {
      values[row] = column.number(row);
    }
    return values;
  }
}
