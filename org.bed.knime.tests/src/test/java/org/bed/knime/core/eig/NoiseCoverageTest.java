package org.bed.knime.core.eig;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.support.Vectors;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;

/**
 * The error bars under every other noise. The truth is a plain sum over a grid of parameters and a
 * grid of outcomes, with Hipparchus' distributions. The model is exp(−k·x) times a level, with k
 * uniform from 0 to 2.
 */
class NoiseCoverageTest {
  private static final double X = 0.8;
  private static final NormalDistribution NORMAL = new NormalDistribution();

  /** The probabilities of all cells of outcomes, for k, a share u of the noise's prior, and x. */
  private interface Cells {
    double[] at(double k, double u, double x);
  }

  private static double decay(double k, double x) {
    return Math.exp(-k * x);
  }

  @Test
  void student() {
    TDistribution t = new TDistribution(3);
    check(
        "student",
        run("noise,student|noise_df,3|noise_sd,0.1|noise_relative,0.1", 1, "", "x|0.8"),
        1,
        (k, u, x) -> {
          double sd = Math.hypot(0.1, 0.1 * decay(k, x));
          // Nodes at sinh, which reach far into the tails.
          return grid(
              -7,
              7,
              600,
              s ->
                  t.density((0.5 + 0.3 * Math.sinh(s) - decay(k, x)) / sd)
                      / sd
                      * 0.3
                      * Math.cosh(s));
        });
  }

  @Test
  void lognormal() {
    check(
        "lognormal",
        run("noise,lognormal|noise_sd,0.1|noise_offset,0.2", 1, "", "x|0.8"),
        1,
        (k, u, x) -> logNormal(decay(k, x), 0.1, 0.2));
  }

  @Test
  void anUncertainOffset() {
    check(
        "uncertain offset",
        run("noise,lognormal|noise_sd,0.1", 1, "|noise_offset,uniform,,,0,1", "x|0.8"),
        16,
        (k, u, x) -> logNormal(decay(k, x), 0.1, u));
  }

  @Test
  void yesOrNo() {
    check(
        "yes or no",
        run("noise,binomial", 1, "", "x|0.8|0.3|1.5"),
        1,
        (k, u, x) ->
            joint(
                joint(successes(1, decay(k, x)), successes(1, decay(k, 0.3))),
                successes(1, decay(k, 1.5))));
  }

  @Test
  void binomial() {
    check(
        "binomial",
        run("noise,binomial|trials,20", 1, "", "x,trials|0.8,|1.5,5"),
        1,
        (k, u, x) -> joint(successes(20, decay(k, x)), successes(5, decay(k, 1.5))));
  }

  @Test
  void poisson() {
    check(
        "poisson",
        run("noise,poisson", 200, "", "x|0.8"),
        1,
        (k, u, x) ->
            IntStream.range(0, 320)
                .mapToDouble(new PoissonDistribution(200 * decay(k, x))::probability)
                .toArray());
  }

  @Test
  void aDetectionLimit() {
    check(
        "detection limit",
        run("noise_sd,0.05|detection_limit,0.4", 1, "", "x|0.8"),
        1,
        (k, u, x) ->
            Vectors.concat(
                new double[] {NORMAL.cumulativeProbability((0.4 - decay(k, x)) / 0.05)},
                grid(0.4, 1.4, 1000, y -> density(y - decay(k, x), 0.05))));
  }

  @Test
  void anUncertainLevel() {
    check(
        "uncertain level",
        run("noise,normal", 1, "|noise_sd,uniform,,,0.1,0.3", "x|0.8|0.3"),
        12,
        (k, u, x) ->
            joint(
                grid(-1.6, 2.8, 60, y -> density(y - decay(k, x), 0.1 + 0.2 * u)),
                grid(-1.3, 2.8, 56, y -> density(y - decay(k, 0.3), 0.1 + 0.2 * u))));
  }

  /** The second reading is Gaussian given the first. */
  @Test
  void aSharedErrorOfUncertainSize() {
    check(
        "shared",
        run("noise_sd,0.1|shared_by,x=1", 1, "|shared_sd,uniform,,,0,0.3", "x|0.8|0.3"),
        12,
        (k, u, x) -> {
          double variance = 0.01 + 0.09 * u * u;
          double pull = 0.09 * u * u * Math.exp(-Math.abs(x - 0.3)) / variance;
          double sd = Math.sqrt(variance * (1 - pull * pull));
          return IntStream.range(0, 60)
              .mapToDouble(node -> -1.6 + 4.4 * node / 60 - decay(k, x))
              .flatMap(
                  first ->
                      Arrays.stream(
                          grid(
                              -1.3,
                              2.8,
                              56,
                              y ->
                                  4.4
                                      / 60
                                      * density(first, Math.sqrt(variance))
                                      * density(y - decay(k, 0.3) - pull * first, sd))))
              .toArray();
        });
  }

  /** For a linear model, from the determinants of the readings' covariances. */
  @Test
  void aSharedErrorAfterEarlierMeasurements() {
    DoubleUnaryOperator eig = x -> information(0.2, 1.1, x, 1.9) - information(0.2, 1.1);
    Coverage.check(
        "shared, earlier",
        Run.of("eig")
            .table(
                "model",
                "setting,value|kind,formula|formula,a + b*x^2|noise_sd,0.1|shared_sd,0.4|shared_by,x=1")
            .priors("a,normal,0,1|b,normal,0,1")
            .table("measurements", "x,value|0.2,0.3|1.1,-0.4")
            .table("design", "x|0.8|1.9"),
        eig.applyAsDouble(X),
        Quadrature.slope(eig, X));
  }

  private static double information(double... places) {
    SimpleMatrix noise = SimpleMatrix.identity(places.length).scale(0.01);
    SimpleMatrix signal = new SimpleMatrix(places.length, places.length);
    for (int i = 0; i < places.length; i++) {
      for (int j = 0; j < places.length; j++) {
        noise.set(i, j, noise.get(i, j) + 0.16 * Math.exp(-Math.abs(places[i] - places[j])));
        signal.set(i, j, 1 + Math.pow(places[i] * places[j], 2));
      }
    }
    return 0.5 * Math.log(noise.plus(signal).determinant() / noise.determinant());
  }

  private static Run run(String noise, double level, String priors, String design) {
    return Run.of("eig")
        .table("model", "setting,value|kind,formula|formula," + level + "*exp(-k*x)|" + noise)
        .priors("k,uniform,,,0,2" + priors)
        .table("design", design);
  }

  private static void check(String name, Run run, int noiseNodes, Cells cells) {
    DoubleUnaryOperator eig = x -> eig(cells, noiseNodes, x);
    Coverage.check(name, run, eig.applyAsDouble(X), Quadrature.slope(eig, X));
  }

  /** By Gauss-Legendre rules over both priors. */
  private static double eig(Cells cells, int noiseNodes, double x) {
    GaussIntegrator ks = new GaussIntegratorFactory().legendre(noiseNodes == 1 ? 100 : 30, 0, 1);
    GaussIntegrator us = new GaussIntegratorFactory().legendre(noiseNodes, 0, 1);
    double[] marginal = new double[cells.at(1, 0.5, x).length];
    double sum = 0;
    for (int i = 0; i < ks.getNumberOfPoints(); i++) {
      for (int j = 0; j < noiseNodes; j++) {
        double[] own = cells.at(2 * ks.getPoint(i), us.getPoint(j), x);
        Vectors.addScaled(marginal, ks.getWeight(i) * us.getWeight(j), own);
        sum -= ks.getWeight(i) * us.getWeight(j) * entropy(own);
      }
    }
    return sum + entropy(marginal);
  }

  private static double entropy(double[] cells) {
    return Arrays.stream(cells).map(p -> p > 0 ? -p * Math.log(p) : 0).sum();
  }

  private static double density(double residual, double sd) {
    return Math.exp(-0.5 * residual * residual / (sd * sd)) / (sd * Math.sqrt(2 * Math.PI));
  }

  private static double[] logNormal(double f, double sd, double offset) {
    LogNormalDistribution shifted = new LogNormalDistribution(Math.log(f + offset), sd);
    return grid(-0.5, 2.8, 400, y -> shifted.density(y + offset));
  }

  private static double[] successes(int trials, double probability) {
    return IntStream.rangeClosed(0, trials)
        .mapToDouble(new BinomialDistribution(trials, probability)::probability)
        .toArray();
  }

  private static double[] grid(double from, double to, int cells, DoubleUnaryOperator density) {
    double width = (to - from) / cells;
    return IntStream.range(0, cells)
        .mapToDouble(cell -> width * density.applyAsDouble(from + width * (cell + 0.5)))
        .toArray();
  }

  private static double[] joint(double[] first, double[] second) {
    return Arrays.stream(first).flatMap(p -> Arrays.stream(second).map(q -> p * q)).toArray();
  }
}
