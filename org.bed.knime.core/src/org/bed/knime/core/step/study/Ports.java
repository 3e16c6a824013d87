package org.bed.knime.core.step.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** The tables that several steps share. */
public final class Ports {
  public static final Port MODEL =
      Port.of(
          "model",
          "What a sensor would read: the columns setting and value, as the model nodes write"
              + " them.");
  public static final Port TRUTH =
      Port.of(
          "truth",
          "A model table without unknown parameters, which plays the real world. Its noise_sd may"
              + " be 0.");
  public static final Port PRIORS =
      Port.of(
          "priors",
          "What is unknown, and what you expect of it: one row for each parameter, with the columns"
              + " parameter, distribution, mean, sd, lower, upper and role. A 95% range in q025 and"
              + " q975 may replace mean and sd, and correlation, such as ka=0.6, links parameters.");
  public static final Port DESIGN =
      Port.of(
          "design",
          "The planned measurements: one row for each, and one column for each design variable,"
              + " such as x, y and t. The columns sd, trials and detection_limit replace the model's setting for a row.");
  public static final Port LIMITS =
      Port.of(
          "limits",
          "The design variables that may change: the columns variable, lower and upper, and"
              + " optionally max_move and min_gap.");
  public static final Port MEASUREMENTS =
      Port.of(
          "measurements",
          "What has been measured so far: the design variables, value (a number, or a bound such as <0.5), and optionally sd, trials and detection_limit.");
  public static final Port CONDITIONS =
      Port.of(
              "conditions",
              "What you do not choose, such as the wind or the sampling times: every run is read once under each row. With a column scenario, the rows of only one will happen, and frequency says how often.")
          .asOptional();

  public static final Port ESTIMATE =
      Port.of(
          "estimate",
          "The expected information gain in nats, with its standard error, lower and upper"
              + " estimates, whether it is reliable, and its cost.");
  public static final Port GRADIENT =
      Port.of(
          "gradient",
          "How fast the expected information grows with each variable of each measurement, with its"
              + " standard error.");
  public static final Port SUMMARY =
      Port.of(
          "summary",
          "What is known about each parameter: mean, sd, most probable value (map) and 95%"
              + " interval.");
  public static final Port FIT =
      Port.of(
          "fit",
          "The measurements with what the model predicts for each, and the residual in standard"
              + " deviations of the noise.");
  public static final Port BELIEF_PICTURE =
      Port.of("belief", "The probable values of the parameters.");

  private static final Map<String, List<String>> REQUIRED_COLUMNS =
      Map.of(
          MODEL.name(), List.of("setting", "value"),
          TRUTH.name(), List.of("setting", "value"),
          PRIORS.name(), List.of(PriorsTable.PARAMETER, PriorsTable.DISTRIBUTION),
          LIMITS.name(), List.of(LimitsTable.VARIABLE),
          MEASUREMENTS.name(), List.of(DesignTable.VALUE),
          GRADIENT.name(), List.of("measurement", "variable", "gradient"));

  private Ports() {}

  /**
   * Tables without rows for the columns that a step is configured with, after checking that none
   * lacks a column which its port always needs. Putting them through the code that builds an output
   * foretells that output's columns.
   */
  public static Inputs withoutRows(Map<String, List<ColumnSpec>> inputs) {
    Map<String, Table> tables = new HashMap<>();
    inputs.forEach(
        (port, specs) -> {
          Table table = Tables.empty(port, specs);
          if (!specs.isEmpty()) {
            REQUIRED_COLUMNS.getOrDefault(port, List.of()).forEach(table::require);
          }
          tables.put(port, table);
        });
    return Inputs.of(tables);
  }

  /** The columns of the given outputs, by port. */
  public static Map<String, List<ColumnSpec>> specs(List<Table> outputs) {
    return outputs.stream().collect(Collectors.toMap(Table::name, Table::specs));
  }
}
