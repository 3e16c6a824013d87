package org.bed.knime.core.model.formula.ode;

import static org.bed.knime.core.model.ForwardModel.NO_SLOPES;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.formula.Formula;
import org.bed.knime.core.run.Monitor;

/** Formulas over the parameters a and b, and the design variables t and u. */
final class Odes {
  /** A state that stays 0, and that keeps the matrix exponential away once the result reads it. */
  static final String NOT_LINEAR = "bent' = bent^2;";

  private Odes() {}

  static ForwardModel model(String formula) {
    return Formula.parse(formula, "model").bind(List.of("a", "b"), List.of("t", "u"));
  }

  /** Rows at the given times, all with the same u. */
  static Design at(double u, double... times) {
    return Design.of(
        Arrays.stream(times).mapToObj(time -> new double[] {time, u}).toArray(double[][]::new));
  }

  static Predictions values(String formula, Members members, double... times) {
    return model(formula).predict(members, at(0, times), NO_SLOPES, Monitor.SILENT);
  }
}
