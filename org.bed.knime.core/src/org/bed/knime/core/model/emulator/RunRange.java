package org.bed.knime.core.model.emulator;

import java.util.Arrays;
import java.util.function.Function;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Reals;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.Monitor;

/** Warns when an emulator is asked outside the range of its runs. */
public final class RunRange {
  /**
   * Draws from a prior always pass the range of a few runs from it by a little. It takes this share
   * of the draws, each out by this share of the range, to show that the runs fall short.
   */
  private static final double NOTABLE = 0.05;

  private RunRange() {}

  /** Checks a sample of each parameter's values. */
  public static void checkParameters(
      Emulator emulator, Function<String, double[]> asked, Monitor monitor) {
    for (Coordinate parameter : emulator.inputs().subList(0, emulator.parameters())) {
      double[] values = asked.apply(parameter.name());
      long outside =
          Arrays.stream(values).filter(value -> parameter.overshoot(value) > NOTABLE).count();
      if (outside > NOTABLE * values.length) {
        String share = Math.round(100.0 * outside / values.length) + "% of its likely values";
        warnOutside(parameter, Reals.ANY, share + " lie beyond", monitor);
      }
    }
  }

  static void checkVariables(
      Emulator emulator, Variables variables, Function<String, double[]> asked, Monitor monitor) {
    for (Coordinate variable : emulator.variables()) {
      Coding coding = variables.coding(variable.name());
      // A variable among the inputs may have been drawn like a parameter; a place was chosen.
      double allowed = emulator.places().contains(variable) ? 1e-9 : NOTABLE;
      Arrays.stream(asked.apply(variable.name()))
          .filter(value -> variable.words().isEmpty() && variable.overshoot(value) > allowed)
          .findFirst()
          .ifPresent(
              value ->
                  warnOutside(variable, coding, coding.text(value) + " is asked for", monitor));
    }
  }

  private static void warnOutside(Coordinate along, Coding coding, String what, Monitor monitor) {
    monitor.warn(
        String.format(
            "The emulator's runs have %s from %s to %s, but %s. Outside that range it is only"
                + " guessing, and may be off by more than it allows for. Add runs there.",
            along.name(), coding.text(along.lower()), coding.text(along.upper()), what));
  }
}
