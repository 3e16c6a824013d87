package org.bed.knime.nodes.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.step.Preview;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;
import org.knime.core.data.DataColumnProperties;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.def.StringCell;

/**
 * What later nodes know of a model before it is executed. It travels as properties of the model
 * table's column {@code value}, so a node that replaces that column drops it.
 *
 * @param names the names that the model reads
 * @param start the starting point that it was made from, or empty
 * @param limited whether it has a detection limit
 * @param responds whether it has responses, so that a run gives several readings
 */
public record ModelTag(ModelNames names, String start, boolean limited, boolean responds) {
  private static final String COLUMN = "value";
  private static final String NEEDED = "bed.needed";
  private static final String PARAMETERS = "bed.parameters";
  private static final String VARIABLES = "bed.variables";
  private static final String START = "bed.start";
  private static final String LIMITED = "bed.limited";
  private static final String RESPONDS = "bed.responds";

  /** The tag on a table, if it has one. */
  public static Optional<ModelTag> read(DataTableSpec table) {
    return IntStream.range(0, table.getNumColumns())
        .mapToObj(table::getColumnSpec)
        .filter(column -> column.getName().equals(COLUMN))
        .map(DataColumnSpec::getProperties)
        .filter(properties -> properties.getProperty(NEEDED, null) != null)
        .map(
            properties ->
                new ModelTag(
                    new ModelNames(
                        list(properties, NEEDED),
                        list(properties, PARAMETERS),
                        list(properties, VARIABLES)),
                    properties.getProperty(START, ""),
                    properties.getProperty(LIMITED, null) != null,
                    properties.getProperty(RESPONDS, null) != null))
        .findFirst();
  }

  /** The model table with its tag, or as it is if the model cannot tell its names. */
  public static Table attach(Table model, String start) {
    return ModelNames.of(model)
        .map(
            names ->
                new ModelTag(names, start, Preview.hasDetectionLimit(model), responds(model))
                    .on(model))
        .orElse(model);
  }

  private static boolean responds(Table model) {
    return IntStream.range(0, model.rowCount())
        .anyMatch(
            row ->
                model.require("setting").text(row).equals("responses")
                    && !model.require(COLUMN).text(row).isEmpty());
  }

  private Table on(Table model) {
    DataColumnSpecCreator tagged = new DataColumnSpecCreator(COLUMN, StringCell.TYPE);
    Map<String, String> properties =
        new HashMap<>(
            Map.of(
                NEEDED, String.join("\n", names.needed()),
                PARAMETERS, String.join("\n", names.parameters()),
                VARIABLES, String.join("\n", names.variables()),
                START, start));
    if (limited) {
      properties.put(LIMITED, "true");
    }
    if (responds) {
      properties.put(RESPONDS, "true");
    }
    tagged.setProperties(new DataColumnProperties(properties));
    Column values = model.require(COLUMN);
    return model.with(
        List.of(
            Column.ofCells(
                new ColumnSpec(COLUMN, ColumnType.TEXT, tagged.createSpec()),
                IntStream.range(0, values.size()).mapToObj(values::text).toArray())));
  }

  private static List<String> list(DataColumnProperties properties, String key) {
    return properties.getProperty(key, "").lines().toList();
  }
}
