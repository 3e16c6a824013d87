package org.bed.knime.core.prior;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * A Gaussian copula. It turns a point's independent normals into correlated <i>scores</i>, one for
 * each parameter's marginal, by the Cholesky factor of their covariance (the Nataf transformation).
 * The score of a parameter that is linked to no other is its own coordinate.
 */
public final class Copula {
  /** No correlation at all. */
  public static final Copula INDEPENDENT = new Copula(new int[0], new double[0], new double[0][]);

  /** A score that keeps less spread than this, given the earlier ones, has only rounding left. */
  private static final double LEAST_SD = 1e-7;

  private final int[] linked;
  private final double[] means;
  private final double[][] factor;

  /** For each parameter up to the last linked one, its place among those, or −1. */
  private final int[] places;

  private Copula(int[] linked, double[] means, double[][] factor) {
    this.linked = linked;
    this.means = means;
    this.factor = factor;
    places = new int[Arrays.stream(linked).max().orElse(-1) + 1];
    Arrays.fill(places, -1);
    for (int place = 0; place < linked.length; place++) {
      places[linked[place]] = place;
    }
  }

  /**
   * The copula with these correlations, if any distribution has them.
   *
   * @param linked the parameters of the matrix's rows; each is moved by its own coordinate and by
   *     those before it
   */
  public static Optional<Copula> of(int[] linked, double[][] correlations) {
    return linked.length == 0
        ? Optional.of(INDEPENDENT)
        : of(linked, new double[linked.length], new DMatrixRMaj(correlations));
  }

  private static Optional<Copula> of(int[] linked, double[] means, DMatrixRMaj covariance) {
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky =
        DecompositionFactory_DDRM.chol(linked.length, true);
    if (!cholesky.decompose(covariance)) {
      return Optional.empty();
    }
    double[][] factor = cholesky.getT(null).get2DData();
    return Vectors.indices(linked.length, place -> factor[place][place] < LEAST_SD).length > 0
        ? Optional.empty()
        : Optional.of(new Copula(linked, means, factor));
  }

  /** One parameter's score at a point. */
  double score(double[] point, int parameter) {
    int place = place(parameter);
    if (place < 0) {
      return point[parameter];
    }
    double score = means[place];
    for (int earlier = 0; earlier <= place; earlier++) {
      score += factor[place][earlier] * point[linked[earlier]];
    }
    return score;
  }

  /** The point that has these scores. */
  double[] point(double[] scores) {
    double[] point = scores.clone();
    for (int place = 0; place < linked.length; place++) {
      int parameter = linked[place];
      point[parameter] = 0;
      point[parameter] = (scores[parameter] - score(point, parameter)) / factor[place][place];
    }
    return point;
  }

  /** The derivative of a parameter's score by a coordinate. */
  double slope(int parameter, int coordinate) {
    if (place(parameter) < 0 || place(coordinate) < 0) {
      return parameter == coordinate ? 1 : 0;
    }
    return factor[place(parameter)][place(coordinate)];
  }

  /**
   * The copula of some parameters, numbered anew, given the scores of the others.
   *
   * @param kept ascending
   */
  Copula given(int[] kept, double[] scores) {
    int[] free = Vectors.indices(linked.length, at -> Arrays.binarySearch(kept, linked[at]) >= 0);
    int[] held = Vectors.indices(linked.length, at -> Arrays.binarySearch(kept, linked[at]) < 0);
    if (free.length == 0) {
      return INDEPENDENT;
    }
    // With the held scores first, the factor's last block is that of the conditional covariance.
    int[] order = new int[linked.length];
    Arrays.setAll(order, at -> at < held.length ? held[at] : free[at - held.length]);
    Copula reordered = reordered(order);
    double[] point = reordered.point(scores);
    int[] parameters = Vectors.select(linked, free);
    Arrays.stream(parameters).forEach(parameter -> point[parameter] = 0);
    return new Copula(
        Arrays.stream(parameters).map(parameter -> Arrays.binarySearch(kept, parameter)).toArray(),
        Arrays.stream(parameters).mapToDouble(each -> reordered.score(point, each)).toArray(),
        Arrays.stream(reordered.factor, held.length, order.length)
            .map(row -> Arrays.copyOfRange(row, held.length, order.length))
            .toArray(double[][]::new));
  }

  /** The same copula, with the parameters taken in this order. */
  Copula ordered(Comparator<Integer> order) {
    int[] sorted =
        IntStream.range(0, linked.length)
            .boxed()
            .sorted(Comparator.comparing(at -> linked[at], order))
            .mapToInt(at -> at)
            .toArray();
    return Arrays.equals(sorted, Vectors.indices(linked.length)) ? this : reordered(sorted);
  }

  private Copula reordered(int[] order) {
    DMatrixRMaj rows = new DMatrixRMaj(Vectors.select(factor, order));
    return of(
            Vectors.select(linked, order),
            Vectors.select(means, order),
            CommonOps_DDRM.multTransB(rows, rows, null))
        .orElseThrow();
  }

  private int place(int parameter) {
    return parameter < places.length ? places[parameter] : -1;
  }
}
