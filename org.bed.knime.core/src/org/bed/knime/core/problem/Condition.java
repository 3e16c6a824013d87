package org.bed.knime.core.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Whether something holds, of the parameters or of a prediction.
 *
 * @param name as the user wrote it
 * @param quantity the number that it rests on
 * @param test whether it holds for a value of that
 * @param margin a smooth number at whose crossing of the border the answer changes, if there is one
 * @param border where that is
 */
public record Condition(
    String name, Quantity quantity, DoublePredicate test, Optional<Quantity> margin, double border)
    implements Question {
  /** A point far from the border keeps this much say, so that no choice of points has none. */
  private static final double LEAST_SAY = 0.05;

  @Override
  public List<String> answers() {
    return List.of("no", "yes");
  }

  @Override
  public double[] answers(double[][] points, Monitor monitor) {
    return Arrays.stream(quantity.values(points, monitor))
        .map(value -> Double.isNaN(value) ? Double.NaN : test.test(value) ? 1 : 0)
        .toArray();
  }

  @Override
  public double[][] directions(double[][] points, Monitor monitor) {
    if (margin.isEmpty()) {
      return quantity.gradients(points, monitor);
    }
    double[] values = margin.get().values(points, monitor);
    double[][] gradients = margin.get().gradients(points, monitor);
    for (int at = 0; at < points.length; at++) {
      double[] gradient = gradients[at];
      double sd =
          Math.sqrt(
              Vectors.variance(
                  Arrays.stream(points)
                      .mapToDouble(point -> Vectors.dot(gradient, point))
                      .toArray()));
      double distance = (values[at] - border) / sd;
      double say = Math.max(LEAST_SAY, Math.exp(-distance * distance / 4)) / sd;
      gradients[at] = new double[gradient.length];
      if (Double.isFinite(say)) {
        Vectors.addScaled(gradients[at], say, gradient);
      }
    }
    return gradients;
  }
}
