package org.bed.knime.core.problem;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Family;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.Observation;
import org.bed.knime.core.reading.RunReadings;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * Predictions that no reading of the noise's family can have. In the priors' far tails they are
 * failed runs. In their bulk they show that the model and its noise do not belong together.
 */
public final class ImpossiblePredictions {
  /** In sds: 99% of each prior lies within. */
  private static final double BULK = 2.5;

  private ImpossiblePredictions() {}

  /**
   * Refuses a model that gives no probability for binomial measurements. A mean count or a
   * lognormal level below 0 merely rules out those parameters, so it is refused only if all probes
   * give one.
   *
   * @param place names a row
   */
  public static void probe(
      Simulator simulator, Design measured, IntFunction<String> place, Monitor monitor) {
    if (simulator.noise().parts().stream()
        .allMatch(part -> part.family() == Family.NORMAL || part.family() == Family.STUDENT)) {
      return;
    }
    int dimension = simulator.prior().dimension();
    double[][] points = new double[1 + 2 * dimension][dimension];
    for (int axis = 0; axis < dimension; axis++) {
      points[1 + 2 * axis][axis] = -BULK;
      points[2 + 2 * axis][axis] = BULK;
    }
    Predictions predictions = simulator.predict(points, measured, ForwardModel.NO_SLOPES, monitor);
    List<Noise> noises = simulator.noises(points);
    for (int row = 0; row < measured.size(); row++) {
      double[] values = predictions.values(row);
      int response = simulator.observation().responseOf(measured, row);
      Family family = simulator.noise().part(response).family();
      int[] bad =
          Vectors.indices(
              points.length, at -> isImpossible(noises.get(at).part(response), values[at]));
      if (bad.length == points.length || (bad.length > 0 && family == Family.BINOMIAL)) {
        throw refuse(simulator, family, place.apply(row), points[bad[0]], values[bad[0]]);
      }
    }
  }

  /**
   * Refuses such a prediction of a planned reading in the priors' bulk, and explains the others.
   */
  static void check(
      Simulator simulator,
      double[][] points,
      RunReadings readings,
      Predictions predictions,
      int[] usable) {
    Design design = readings.design();
    List<Noise> noises = simulator.noises(points);
    for (int member = 0; member < points.length; member++) {
      for (int row = 0; Arrays.binarySearch(usable, member) < 0 && row < design.size(); row++) {
        double value = predictions.values(row)[member];
        Noise noise = noises.get(member).part(simulator.observation().responseOf(design, row));
        // A level that underflows to 0 is no mistake in the model.
        if (isImpossible(noise, value)
            && value != 0
            && Arrays.stream(points[member]).allMatch(z -> Math.abs(z) <= BULK)) {
          List<String> names = simulator.variables();
          String where = Failures.example(names, Arrays.copyOf(design.row(row), names.size()), "");
          throw refuse(
              simulator,
              noise.family(),
              "design, row " + (readings.runs()[row] + 1) + " (" + where + ")",
              points[member],
              value);
        }
      }
    }
    explain(simulator.observation(), noises, design, predictions);
  }

  /** Records such a prediction, if there is one, as the reason why runs failed. */
  public static void explain(
      Observation observation, List<Noise> noises, Design design, Predictions predictions) {
    for (int row = 0; row < predictions.measurements(); row++) {
      double[] values = predictions.values(row);
      int response = observation.responseOf(design, row);
      for (int member = 0; member < values.length; member++) {
        Noise noise = noises.get(member).part(response);
        if (isImpossible(noise, values[member])) {
          predictions.explainFailure(fault(noise.family(), values[member]));
          return;
        }
      }
    }
  }

  /** Says why readings of a family cannot scatter about a prediction. */
  private static String fault(Family family, double prediction) {
    return "the model gives "
        + Numbers.brief(prediction)
        + switch (family) {
          case BINOMIAL -> ", but binomial noise needs a probability from 0 to 1";
          case POISSON -> ", but poisson noise needs a mean count from 0 to 1e13";
          default -> ", but lognormal noise needs a value above 0 once noise_offset is added";
        };
  }

  private static boolean isImpossible(Noise noise, double prediction) {
    return Double.isFinite(prediction) && noise.isValid() && Double.isNaN(noise.mean(prediction));
  }

  private static BadInputException refuse(
      Simulator simulator, Family family, String place, double[] point, double prediction) {
    return new BadInputException(
        place,
        Failures.example(simulator.prior().names(), simulator.prior().values(point), "")
            + " "
            + fault(family, prediction)
            + switch (family) {
              case BINOMIAL ->
                  ". Write it as a share, such as 1/(1 + exp(-z)), not as a percentage or a count";
              case POISSON -> ". Write it so that it cannot be negative, such as exp(z)";
              default -> ". Set noise_offset to about the background level";
            }
            + ", or narrow the priors.");
  }
}
