package org.bed.knime.core.belief;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.bed.knime.core.belief.review.NoiseReview;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.Residuals;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * How well the model explains the measurements at one point.
 *
 * @param predicted the model's value for each measurement
 * @param residuals each measurement less that, in sds of its noise
 * @param chance how likely a right model with right priors is to fit this badly
 * @param review what the residuals say about the noise
 */
public record Fit(double[] predicted, double[] residuals, double chance, NoiseReview review) {
  /** Below this chance, the model does not fit at all. */
  private static final double IMPLAUSIBLE = 1e-5;

  /** As many as fit in a sentence. */
  private static final int NAMED_ROWS = 3;

  /** The fit at the best point. Parameters far out in their priors count against it. */
  public static Fit at(double[] point, Simulator simulator, Measurements data, Monitor monitor) {
    Residuals found = simulator.residuals(point, data, monitor);
    double[] predicted = found.predicted();
    double[] residuals = found.scores();
    double worst = 0;
    double squares = 0;
    for (int row = 0; row < data.size(); row++) {
      Noise noise = simulator.noise().part(simulator.observation().responseOf(data.design(), row));
      worst = Math.max(worst, Math.sqrt(NoiseReview.squares(noise, residuals[row])));
      squares += NoiseReview.squares(noise, found.independent()[row]);
    }
    for (int coordinate = 0; coordinate < point.length; coordinate++) {
      // A value on a bound is no surprise, although its standard normal is large.
      squares +=
          simulator.prior().marginal(coordinate).isFlat() ? 0 : Math.pow(point[coordinate], 2);
    }
    double together = RegularizedGamma.Q.value(0.5 * data.size(), 0.5 * Math.min(squares, 1e9));
    return new Fit(
        predicted,
        residuals,
        Math.min(together, 2 * data.size() * StandardNormal.below(-worst)),
        new NoiseReview(simulator, data, point, found));
  }

  /** Whether a right model could fit this badly. */
  public boolean isPlausible() {
    return !(chance < IMPLAUSIBLE);
  }

  /** Warns of a misfit, and then names its likeliest cause. */
  public void warn(Monitor monitor) {
    warnOfMisfit(monitor);
    review.findings(monitor).forEach(monitor::warn);
  }

  /** Warns if the measurements do not fit the model at all, and names the rows that fit worst. */
  public void warnOfMisfit(Monitor monitor) {
    if (!isPlausible()) {
      List<String> rows =
          Arrays.stream(Vectors.descending(Arrays.stream(residuals).map(Math::abs).toArray()))
              .limit(NAMED_ROWS)
              .mapToObj(
                  row -> review.name(row) + " (" + Numbers.brief(residuals[row], 2) + " sd off)")
              .toList();
      monitor.warn(
          "The measurements do not fit the model and its priors, so the belief is likely to be"
              + " wrong and too sure of itself. The worst are "
              + String.join(", ", rows)
              + ". Check those rows and their units, widen the priors, raise the noise, or add"
              + " parameters with the role error.");
    }
  }
}
