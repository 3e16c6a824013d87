package org.bed.knime.core.step.answer;

import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * An estimate with its cost, and the tables and words that report it.
 *
 * @param estimate the information and its gradient
 * @param modelRuns the members that were run
 * @param pdeSolves the solves that those needed
 */
public record Score(Estimate estimate, long modelRuns, long pdeSolves) {
  /** Nats that narrow a single parameter by 1%. */
  private static final double NOTHING = 0.01;

  /** The estimate table, with a row for each score. */
  public static Table estimates(List<Score> scores) {
    return Table.of(
        Ports.ESTIMATE.name(),
        List.of(
            Tables.numbers("eig", scores, score -> score.estimate.eig()),
            Tables.numbers("std_error", scores, score -> score.estimate.stdError()),
            Tables.numbers("lower", scores, score -> score.estimate.lower()),
            Tables.numbers("upper", scores, score -> score.estimate.upper()),
            Tables.booleans("reliable", scores, score -> score.estimate.reliable()),
            Tables.numbers("model_runs", scores, Score::modelRuns),
            Tables.numbers("pde_solves", scores, Score::pdeSolves)));
  }

  /** The gradient table, with the rows of each score in turn. */
  public static Table gradients(List<Score> scores, List<String> variables) {
    record Slope(int component, Estimate estimate) {}
    List<Slope> slopes =
        scores.stream()
            .flatMap(
                score ->
                    IntStream.range(0, score.estimate.gradient().length)
                        .mapToObj(component -> new Slope(component, score.estimate)))
            .toList();
    return Table.of(
        Ports.GRADIENT.name(),
        List.of(
            Column.integers(
                "measurement",
                slopes.stream()
                    .mapToInt(slope -> slope.component() / variables.size() + 1)
                    .toArray()),
            Column.texts(
                "variable",
                slopes.stream()
                    .map(slope -> variables.get(slope.component() % variables.size()))
                    .toList()),
            Tables.numbers(
                "gradient", slopes, slope -> slope.estimate().gradient()[slope.component()]),
            Tables.numbers(
                "std_error",
                slopes,
                slope -> slope.estimate().gradientErrors()[slope.component()])));
  }

  /** Passes any doubt on as a warning, after the given words. */
  public void warn(String prefix, Monitor monitor) {
    if (!estimate.reliable()) {
      monitor.warn(prefix + estimate.doubt());
    }
  }

  /** Warns if the measurements would teach nothing, which usually comes from a slip. */
  public void warnIfNothing(Monitor monitor) {
    if (estimate.reliable() && estimate.eig() + estimate.stdError() < NOTHING) {
      monitor.warn(
          "The expected information is about 0: the model's values differ far less over the"
              + " plausible parameters than the noise does. Check that noise_sd is in the units of"
              + " the model's values, that the places and times lie where the model responds, and"
              + " that the priors are as wide as your doubt. If all that holds, these measurements"
              + " would add next to nothing to what is known.");
    }
  }

  /** The information with its error, such as {@code 1.13 nats (standard error 0.0021)}. */
  public static String amount(Estimate estimate) {
    return Numbers.brief(estimate.eig())
        + " nats (standard error "
        + Numbers.brief(estimate.stdError(), 2)
        + (estimate.reliable() ? ")" : ", not reliable)");
  }
}
