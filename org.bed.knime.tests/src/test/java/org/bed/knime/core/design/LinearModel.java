package org.bed.knime.core.design;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A model that is linear in standard normal parameters, whose information is a determinant. */
record LinearModel(List<String> terms, Function<double[], double[]> basis, double noise) {
  /** Waves in x and y, with random directions, wavelengths and phases. */
  static LinearModel waves(int count, double noise, SplittableRandom random) {
    double[][] waves = new double[count][];
    Arrays.setAll(waves, wave -> random.doubles(3, -3, 3).toArray());
    return new LinearModel(
        Arrays.stream(waves)
            .map(own -> "sin(" + own[0] + "*x + " + own[1] + "*y + " + own[2] + ")")
            .toList(),
        row ->
            Arrays.stream(waves)
                .mapToDouble(own -> Math.sin(own[0] * row[0] + own[1] * row[1] + own[2]))
                .toArray(),
        noise);
  }

  /** The search, with few samples, since the tests judge its design by the determinant. */
  Run design() {
    int[] all = Vectors.indices(terms.size());
    return Run.of("design")
        .formula(
            Arrays.stream(all)
                .mapToObj(term -> "p" + term + "*" + terms.get(term))
                .collect(Collectors.joining(" + ")),
            noise)
        .priors(
            Arrays.stream(all)
                .mapToObj(term -> "p" + term + ",normal,0,1")
                .collect(Collectors.joining("|")))
        .samples(128, 64);
  }

  /** The rows of a design with the columns x and y. */
  static double[][] rows(Table design) {
    return Vectors.transpose(new double[][] {design.numbers("x"), design.numbers("y")});
  }

  double eig(double[][] rows) {
    DMatrixRMaj precision = CommonOps_DDRM.identity(terms.size());
    for (double[] row : rows) {
      DMatrixRMaj slopes = new DMatrixRMaj(basis.apply(row));
      CommonOps_DDRM.multAddTransB(1 / (noise * noise), slopes, slopes, precision);
    }
    return 0.5 * Math.log(CommonOps_DDRM.det(precision));
  }

  /** The most information of any permitted choice of up to so many places, each up to so often. */
  double exhaustive(double[][] places, int most, int repeats, Predicate<double[][]> permitted) {
    return exhaustive(places, new double[0][], 0, most, repeats, permitted);
  }

  private double exhaustive(
      double[][] places,
      double[][] chosen,
      int next,
      int most,
      int repeats,
      Predicate<double[][]> permitted) {
    if (next == places.length || chosen.length == most) {
      return permitted.test(chosen) ? eig(chosen) : Double.NEGATIVE_INFINITY;
    }
    double best = Double.NEGATIVE_INFINITY;
    double[][] more = chosen;
    for (int picks = 0; picks <= repeats && more.length <= most; picks++) {
      best = Math.max(best, exhaustive(places, more, next + 1, most, repeats, permitted));
      more = Vectors.concat(more, new double[][] {places[next]});
    }
    return best;
  }
}
