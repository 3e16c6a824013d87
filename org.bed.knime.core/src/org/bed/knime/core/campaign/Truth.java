package org.bed.knime.core.campaign;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.problem.Failures;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/**
 * The world that simulated measurements are taken from.
 *
 * @param model a model without uncertain parameters
 * @param noise its noise, which may be zero
 */
public record Truth(ForwardModel model, Noise noise) {
  /** One noisy reading for each row of a design in the order of the model's own variables. */
  public double[] measure(Design design, Seed seed, Monitor monitor) {
    int variables = model.variables().size();
    Predictions exact =
        model.predict(
            new Members(1, new double[0][]),
            design.narrowed(variables),
            ForwardModel.NO_SLOPES,
            monitor.quiet());
    Simulator simulator = new Simulator(model, noise, Prior.of());
    Signals signals = simulator.signals(new double[1][0], design, ForwardModel.NO_SLOPES, monitor);
    SplittableRandom random = seed.random();
    double[] readings = new double[design.size()];
    for (int row = 0; row < readings.length; row++) {
      double value = exact.values(row)[0];
      if (!Double.isFinite(value)) {
        throw new BadInputException(
            "truth",
            "the run failed "
                + Failures.example(
                    model.variables(), design.narrowed(variables).row(row), exact.failure())
                + ". Mend the truth, or measure elsewhere.");
      }
      readings[row] = random.nextGaussian();
    }
    return simulator.written(design, signals.draw(0, readings)).values();
  }

  /**
   * One noisy reading at a place whose variables have the given names, among them all of its own.
   */
  double measure(double[] place, List<String> names, Seed seed, Monitor monitor) {
    double[] own =
        model.variables().stream().mapToDouble(name -> place[Names.indexOf(names, name)]).toArray();
    double[] settings = Arrays.copyOfRange(place, names.size(), place.length);
    return measure(Design.of(Vectors.concat(own, settings)), seed, monitor)[0];
  }
}
