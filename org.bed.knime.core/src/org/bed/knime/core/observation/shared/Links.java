package org.bed.knime.core.observation.shared;

import java.util.Arrays;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.scatter.CorrelatedErrors;
import org.bed.knime.core.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * How each planned row relates to the earlier rows and then to the planned ones, and how that
 * changes with the row's variables. From it follows the planned readings' Gaussian, given the
 * earlier ones.
 */
public final class Links {
  private final Design earlier;
  private final Design planned;
  private final int[] variables;
  private final double[][] distances;
  private final double[][] distanceSlopes;
  private final double[][] modelCovariances;
  private final double[][] modelSlopes;
  private volatile @Nullable Covariance latest;

  /**
   * The planned readings' errors, given the earlier readings.
   *
   * @param shifts what those add to each mean
   * @param shiftSlopes the derivative of that by each component
   * @param errors the covariance that is left
   */
  public record Forecast(double[] shifts, double[] shiftSlopes, CorrelatedErrors errors) {}

  /** With B and G the whitened covariances with the earlier readings, and their derivatives. */
  private record Covariance(
      Object earlier,
      Sizes sizes,
      Sizes slopes,
      double[][] b,
      double[][] g,
      CorrelatedErrors left) {}

  Links(SharedError error, Design earlier, Design planned, int[] variables) {
    this.earlier = earlier;
    this.planned = planned;
    this.variables = variables;
    int size = planned.size();
    double[][] rows = earlier.followedBy(planned).rows();
    Layout.checkSize(size, (double) size * rows.length * (1 + variables.length), "design");
    distances = Vectors.zeros(size, rows.length);
    distanceSlopes = Vectors.zeros(size * variables.length, rows.length);
    modelCovariances = Vectors.zeros(size, rows.length);
    modelSlopes = Vectors.zeros(distanceSlopes.length, rows.length);
    for (int k = 0; k < size; k++) {
      double[] row = rows[earlier.size() + k];
      Arrays.setAll(distances[k], other -> error.distance(row, rows[other]));
      Arrays.setAll(modelCovariances[k], other -> error.modelCovariance(row, rows[other]));
      for (int index = 0; index < variables.length; index++) {
        int variable = variables[index];
        int component = k * variables.length + index;
        Arrays.setAll(
            distanceSlopes[component], other -> error.distanceSlope(row, rows[other], variable));
        Arrays.setAll(
            modelSlopes[component], other -> error.modelSlope(row, rows[other], variable));
      }
    }
  }

  /**
   * The forecast for one member.
   *
   * @param sizes those of the planned rows
   * @param slopes their derivatives by each component
   */
  @SuppressWarnings("ReferenceEquality")
  public Forecast forecast(Innovations before, Sizes sizes, Sizes slopes) {
    Covariance known = latest;
    if (known == null
        || known.earlier() != before.covariance()
        || !known.sizes().match(sizes)
        || !known.slopes().match(slopes)) {
      known = covariance(before, sizes, slopes);
      latest = known;
    }
    return new Forecast(
        products(known.b(), before.whitened()),
        products(known.g(), before.whitened()),
        known.left());
  }

  private Covariance covariance(Innovations before, Sizes sizes, Sizes slopes) {
    int count = earlier.size();
    double variance = sizes.sharedSd() * sizes.sharedSd();
    double[] errors = Vectors.concat(before.factor().sizes().modelErrors(), sizes.modelErrors());
    double[][] whole = Vectors.zeros(planned.size(), errors.length);
    double[][] changes = Vectors.zeros(distanceSlopes.length, errors.length);
    for (int k = 0; k < whole.length; k++) {
      double[] correlations = Layout.decay(distances[k], sizes.scale());
      double error = sizes.modelErrors()[k];
      for (int other = 0; other < errors.length; other++) {
        whole[k][other] =
            variance * correlations[other] + error * errors[other] * modelCovariances[k][other];
      }
      whole[k][count + k] += sizes.own()[k] * sizes.own()[k];
      for (int at = k * variables.length; at < (k + 1) * variables.length; at++) {
        for (int other = 0; other < errors.length; other++) {
          changes[at][other] =
              errors[other]
                      * (slopes.modelErrors()[at] * modelCovariances[k][other]
                          + error * modelSlopes[at][other])
                  - variance * correlations[other] * distanceSlopes[at][other] / sizes.scale();
        }
        changes[at][count + k] += sizes.own()[k] * slopes.own()[at];
      }
    }
    double[][] b = Arrays.stream(whole).map(before::whiten).toArray(double[][]::new);
    double[][] g = Arrays.stream(changes).map(before::whiten).toArray(double[][]::new);
    double[][] upper = unexplained(whole, b, b);
    for (int k = 0; k < upper.length; k++) {
      Arrays.fill(upper[k], 0, k, 0);
      Cholesky.eliminate(upper, k, 0, k);
      Cholesky.finish(
          upper[k], k, Cholesky.pivot(upper[k][k], whole[k][count + k], sizes.own()[k]));
    }
    return new Covariance(
        before.covariance(),
        sizes,
        slopes,
        b,
        g,
        new CorrelatedErrors(upper, unexplained(changes, g, b)));
  }

  /**
   * The planned columns of some rows, less what the earlier readings explain: a Schur complement.
   */
  private double[][] unexplained(double[][] rows, double[][] whitened, double[][] b) {
    double[][] result = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      result[row] = Arrays.copyOfRange(rows[row], earlier.size(), rows[row].length);
      Vectors.addScaled(result[row], -1, products(b, whitened[row]));
    }
    return result;
  }

  private static double[] products(double[][] rows, double[] vector) {
    double[] products = new double[rows.length];
    for (int row = 0; row < rows.length; row++) {
      products[row] = Vectors.dot(rows[row], vector);
    }
    return products;
  }

  boolean areOf(Design otherEarlier, Design otherPlanned, int[] otherVariables) {
    return planned.equals(otherPlanned)
        && earlier.equals(otherEarlier)
        && Arrays.equals(variables, otherVariables);
  }
}
