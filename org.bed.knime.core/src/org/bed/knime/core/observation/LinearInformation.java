package org.bed.knime.core.observation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.shared.Sizes;

/** What planned readings would teach if the model were linear: Fisher's information. */
public record LinearInformation(Observation observation) {
  /**
   * Multiplies each derivative by the root of the information that its reading has about the
   * prediction, counting the reading's own error alone.
   */
  public void sharpen(Predictions linear, List<Noise> noises, Design design) {
    for (int row = 0; row < design.size(); row++) {
      Observation.RowNoise noise = own(design, row);
      double[] predicted = linear.values(row);
      double[] roots = new double[predicted.length];
      Arrays.setAll(roots, at -> root(noise.of(noises.get(at), predicted[at]), predicted[at]));
      for (int index = 0; index < linear.slopeCount(); index++) {
        double[] slopes = linear.slopes(row, index);
        for (int member = 0; member < slopes.length; member++) {
          slopes[member] *= roots[member];
        }
      }
    }
  }

  /**
   * For one member, the covariance R of the error that any two rows share, each in its own sds.
   * With A the {@link #sharpen}ed derivatives of some rows, their information is Aᵀ(I + R)⁻¹A.
   */
  public RowCovariance shared(double[] predicted, Noise noise, Design pool) {

    if (observation.hasParts()) {
      List<RowCovariance> parts =
          IntStream.range(0, noise.parts().size())
              .mapToObj(
                  part ->
                      observation.part(part).isShared()
                          ? new LinearInformation(observation.part(part))
                              .shared(predicted, noise.part(part), pool)
                          : (RowCovariance) (first, second) -> 0)
              .toList();
      return (first, second) -> {
        int response = observation.responseOf(pool, first);
        return response == observation.responseOf(pool, second)
            ? parts.get(response).of(first, second)
            : 0;
      };
    }
    Sizes sizes = observation.sizes(noise, pool, predicted);
    return (first, second) ->
        observation.shared().covariance(pool, first, second, sizes)
            / (sizes.own()[first] * sizes.own()[second]);
  }

  /** A covariance between the rows of a design. */
  public interface RowCovariance {
    /** That of two rows. The same row twice stands for two readings at one place. */
    double of(int first, int second);
  }

  private Observation.RowNoise own(Design design, int row) {
    return observation.part(observation.responseOf(design, row)).isShared()
        ? (member, prediction) -> observation.inRow(member, design, row)
        : observation.alone(design, row);
  }

  private static double root(Noise noise, double prediction) {
    return noise.meanSlope(prediction)
        * Math.sqrt(noise.planned(noise.mean(prediction)).information());
  }
}
