package org.bed.knime.core.model.formula;

import java.util.Arrays;
import java.util.function.Function;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.variable.Levels;

/**
 * A choice has no derivative. So that a linearised model can tell rivals apart, the difference to
 * another level stands in for it; members take turns at the other levels.
 */
final class Secants {
  private Secants() {}

  /**
   * Replaces the derivatives by one parameter.
   *
   * @param axis its place among the derivatives
   * @param model gives the values of other members at the same design
   */
  static void put(
      Predictions linear,
      int axis,
      Members members,
      int parameter,
      Levels levels,
      Function<Members, Predictions> model) {
    double[] values = levels.values();
    double[] own = members.column(parameter);
    double[][] columns = new double[members.parameterCount()][];
    Arrays.setAll(columns, members::column);
    double[] others = new double[own.length];
    Arrays.setAll(
        others,
        at -> values[(levels.level(own[at]) + 1 + at % (values.length - 1)) % values.length]);
    columns[parameter] = others;
    Predictions rivals = model.apply(new Members(own.length, columns));
    for (int row = 0; row < linear.measurements(); row++) {
      for (int at = 0; at < own.length; at++) {
        double change = rivals.values(row)[at] - linear.values(row)[at];
        linear.slopes(row, axis)[at] =
            Double.isFinite(change) ? Math.signum(others[at] - own[at]) * change : 0;
      }
    }
  }
}
