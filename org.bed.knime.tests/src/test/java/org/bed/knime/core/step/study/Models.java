package org.bed.knime.core.step.study;

import java.util.List;
import java.util.stream.Stream;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** Model tables whose cells may hold commas. */
final class Models {
  private Models() {}

  /** A formula, with further settings such as {@code noise_sd[a]=0.1}. */
  static Table formula(String formula, String... settings) {
    List<String[]> rows =
        Stream.concat(Stream.of("kind=formula", "formula=" + formula), Stream.of(settings))
            .map(row -> row.split("=", 2))
            .toList();
    return Table.of(
        "model",
        List.of(
            Column.texts("setting", rows.stream().map(row -> row[0]).toList()),
            Column.texts("value", rows.stream().map(row -> row[1]).toList())));
  }

  static double first(StepResult result, String table, String column) {
    return result.table(table).numbers(column)[0];
  }
}
