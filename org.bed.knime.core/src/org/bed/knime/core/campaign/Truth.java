package org.bed.knime.core.campaign;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.problem.Failures;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * The world that simulated measurements are taken from.
 *
 * @param model a model without uncertain parameters
 * @param noise its noise, which may be zero
 */
public record Truth(ForwardModel model, Noise noise) {
  private static final double[][] NO_PARAMETERS = {{}};

  /**
   * One noisy reading for each row of a design in the order of the model's own variables.
   *
   * @param before what was read in this world so far, whose shared error the new readings continue
   */
  public Measurements measure(Design design, Measurements before, Seed seed, Monitor monitor) {
    Simulator simulator = new Simulator(model, noise, Prior.of()).given(before);
    check(
        simulator,
        simulator.predict(NO_PARAMETERS, design, ForwardModel.NO_SLOPES, monitor),
        design);
    Signals signals = simulator.signals(NO_PARAMETERS, design, ForwardModel.NO_SLOPES, monitor);
    double[] outcome = signals.draw(0, StandardNormal.draw(design.size(), seed.random()));
    if (!Double.isFinite(Vectors.sum(outcome))) {
      throw new BadInputException(
          "truth",
          "its shared error cannot be continued from the earlier measurements. Give it a noise_sd"
              + " above 0, and check that it can predict those measurements.");
    }
    return simulator.written(design, outcome);
  }

  /** The same for designs whose variables have the given names, among them all of its own. */
  Measurements measure(
      Design design, Measurements before, List<String> names, Seed seed, Monitor monitor) {
    int[] own = model.variables().stream().mapToInt(name -> Names.indexOf(names, name)).toArray();
    UnaryOperator<Design> translate =
        given ->
            Design.of(
                Arrays.stream(given.rows())
                    .map(
                        row ->
                            Vectors.concat(
                                Vectors.select(row, own),
                                Arrays.copyOfRange(row, names.size(), row.length)))
                    .toArray(double[][]::new));
    Measurements earlier =
        new Measurements(translate.apply(before.design()), before.values(), before.sides());
    Measurements read = measure(translate.apply(design), earlier, seed, monitor);
    return new Measurements(design, read.values(), read.sides());
  }

  private void check(Simulator simulator, Predictions exact, Design design) {
    for (int row = 0; row < design.size(); row++) {
      double value = exact.values(row)[0];
      double[] place = design.narrowed(model.variables().size()).row(row);
      if (!Double.isFinite(value)) {
        throw refusal("the run failed ", place, exact.failure());
      }
      if (!Double.isFinite(simulator.observation().inRow(noise, design, row).mean(value))) {
        throw refusal(
            "its noise cannot scatter about the prediction " + Numbers.brief(value) + " ",
            place,
            "");
      }
    }
  }

  private BadInputException refusal(String fault, double[] place, String reason) {
    return new BadInputException(
        "truth",
        fault
            + Failures.example(model.variables(), place, reason)
            + ". Mend the truth, or measure elsewhere.");
  }
}
