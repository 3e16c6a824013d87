package org.bed.knime.core.step.method;

import java.util.Collections;
import java.util.Set;
import java.util.regex.Pattern;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** The columns that the steps of the method add to an ensemble. */
final class Bookkeeping {
  static final String SAMPLE = "sample";
  static final String OUTER = "outer";
  static final String INNER = "inner";
  static final String PROPOSAL = "proposal";
  static final String BATCH = "batch";
  static final String GROUP = "group";
  static final String ESS = "ess";
  static final String LOG_WEIGHT = "log_weight";
  static final String POOLING_WEIGHT = "pooling_weight";
  static final String WEIGHTS = "weights";
  static final String PROPOSALS = "proposals";
  static final String PDE_SOLVES = "pde_solves";

  /**
   * Present if runs give several readings: the run of each f[k], from 1 and separated by commas.
   */
  static final String RUNS = "run[readings]";

  private static final Set<String> LABELS =
      Set.of(SAMPLE, BATCH, GROUP, LOG_WEIGHT, POOLING_WEIGHT, WEIGHTS, PROPOSALS);
  private static final Pattern RESULT =
      Pattern.compile(
          "ess|pde_solves|noise\\[(kind|offset)]|run\\[readings]|(f|sd|y)\\[\\d+]|d(f|sd)\\[\\d+]/d.+");

  private Bookkeeping() {}

  /** Whether a lower-case column name is anything but a parameter's. */
  static boolean isOwn(String key) {
    return LABELS.contains(key) || RESULT.matcher(key).matches();
  }

  /** The table without what a model run, or a diagnostic of one, has added. */
  static Table withoutResults(Table table) {
    return Table.of(
        table.name(),
        table.columns().stream()
            .filter(column -> !RESULT.matcher(Names.key(column.name())).matches())
            .toList());
  }

  /** The column of a quantity, such as f or y, for the measurement counted from 0. */
  static String of(String quantity, int measurement) {
    return quantity + "[" + (measurement + 1) + "]";
  }

  /** The column of a quantity's derivative. */
  static String slope(String quantity, int measurement, String variable) {
    return "d" + of(quantity, measurement) + "/d" + variable;
  }

  /** A column that holds one word in every row. */
  static Column word(String name, int rows, String word) {
    return Column.texts(name, Collections.nCopies(rows, word));
  }
}
