package org.bed.knime.core.observation;

import java.util.List;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/**
 * Where readings stand in the user's table, and what else that table says of them.
 *
 * @param measured the names of the columns that hold readings
 * @param rows each reading's row, from 0
 * @param columns each reading's column, as an index into those names
 * @param variables how the design variables are written
 * @param covariates the columns that the model does not read
 */
public record Provenance(
    List<String> measured,
    int[] rows,
    int[] columns,
    Variables variables,
    List<Covariate> covariates) {
  /** The usual name of the measured column, which a message need not mention. */
  public static final String VALUE = "value";

  /** For readings that come from no table. */
  public static final Provenance NONE =
      new Provenance(
          List.of(VALUE), new int[0], new int[0], Variables.numeric(List.of()), List.of());

  /**
   * Something that is known of each reading.
   *
   * @param values one for each reading; NaN where it is not known
   */
  public record Covariate(String name, Coding coding, double[] values) {}

  /** The name of the covariate that says which of several measured columns a reading is from. */
  public static final String REPLICATE = "the measured column";

  /** A reading's row, from 1. Without a table, readings are simply counted. */
  public int rowNumber(int reading) {
    return 1 + (reading < rows.length ? rows[reading] : reading);
  }

  /** What a message calls a reading, such as {@code row 3 (conc)}. */
  public String name(int reading) {
    boolean usual = measured.size() == 1 && Names.same(measured.get(0), VALUE);
    return "row " + rowNumber(reading) + (usual ? "" : " (" + measured.get(columns[reading]) + ")");
  }

  /** That of some of the readings. */
  Provenance select(int[] readings) {
    if (rows.length == 0) {
      return new Provenance(measured, readings, new int[readings.length], variables, covariates);
    }
    return new Provenance(
        measured,
        Vectors.select(rows, readings),
        Vectors.select(columns, readings),
        variables,
        covariates.stream()
            .map(
                each ->
                    new Covariate(
                        each.name(), each.coding(), Vectors.select(each.values(), readings)))
            .toList());
  }
}
