package org.bed.knime.core.eig.direct;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.kernel.PosteriorSums;
import org.bed.knime.core.eig.kernel.WeightLoop;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eig.sum.BatchStatistics;
import org.bed.knime.core.eig.sum.Terms;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * The information as the entropy of the outcome less that of the noise (Sebastiani and Wynn 2000),
 * summed over all outcomes. Every sample is then an inner one. Leaving out one batch of them at a
 * time gives the bias and the error (the jackknife; Quenouille 1956, Tukey 1958).
 */
public final class OutcomeSum {
  private static final int BATCHES = InnerSamples.BATCHES;

  /** Few enough outcomes for most samples to be far from them all, and enough to vectorise. */
  private static final int BLOCK = 256;

  /** Outcomes with fewer effective samples are not resolved. Each may hide a nat or more. */
  private static final double LEAST_ESS = 3;

  /** The grid's own error, in nats and as a share of the gradient. */
  private static final double GRID_ERROR = 1e-6;

  private final InnerSamples inner;
  private final Signals signals;

  /** The number of samples with each batch left out, and last with none. */
  private final double[] sizes = new double[BATCHES + 1];

  /** The sums over some outcomes, by quantity and by the batch that is left out. */
  private record Part(double[][] sums, double unresolved) {}

  private OutcomeSum(Sample sample) {
    signals = sample.signals();
    int[] batches = Arrays.stream(sample.batches()).map(batch -> batch % BATCHES).toArray();
    // Weights of 1 keep the terms that matter near 1, where the loops' exponential is best.
    inner = new InnerSamples(signals, new double[batches.length], batches, signals.logPeaks());
    Arrays.fill(sizes, batches.length);
    Arrays.stream(batches).forEach(batch -> sizes[batch]--);
  }

  /**
   * The estimate from equally weighted samples. It is empty if the outcomes are more than twice as
   * many as they, or if it might be further off than simulated outcomes would leave it.
   */
  public static Optional<Estimate> estimate(Sample sample, Monitor monitor) {
    OutcomeSum sum = new OutcomeSum(sample);
    if (Arrays.stream(sum.sizes, 0, BATCHES).anyMatch(size -> size > sample.size() - 2)) {
      return Optional.empty();
    }
    return OutcomeGrid.of(sample.signals(), 2 * sample.size())
        .flatMap(grid -> sum.over(grid, monitor));
  }

  private Optional<Estimate> over(OutcomeGrid grid, Monitor monitor) {
    double[][] sums = Vectors.zeros(1 + signals.components(), BATCHES + 1);
    sums[0] = meanLogLikelihoods();
    double unresolved = 0;
    for (Part part :
        Parallel.map(
            (grid.size() + BLOCK - 1) / BLOCK,
            monitor,
            block ->
                sum(
                    grid.range(block * BLOCK, Math.min(grid.size(), (block + 1) * BLOCK)),
                    monitor))) {
      unresolved += part.unresolved();
      for (int quantity = 0; quantity < sums.length; quantity++) {
        Vectors.addScaled(sums[quantity], 1, part.sums()[quantity]);
      }
    }
    double[] means = new double[sums.length];
    double[] errors = new double[sums.length];
    for (int quantity = 0; quantity < sums.length; quantity++) {
      double[] leftOut = Arrays.copyOf(sums[quantity], BATCHES);
      double centre = Vectors.mean(leftOut);
      double correction = (BATCHES - 1) * (sums[quantity][BATCHES] - centre);
      Arrays.setAll(leftOut, batch -> (leftOut[batch] - centre) * (BATCHES - 1) / BATCHES);
      means[quantity] = sums[quantity][BATCHES] + correction;
      double scale = quantity == 0 ? 1 : Math.abs(means[quantity]);
      errors[quantity] =
          BatchStatistics.error(leftOut, correction, scale * (unresolved + GRID_ERROR));
    }
    double plain = Math.max(0, sums[0][BATCHES]);
    double eig = Math.max(plain, means[0]);
    // Simulated outcomes leave an error of about this size.
    if (!(eig - plain + 3 * unresolved <= 0.5 / Math.sqrt(inner.size()))
        || !Double.isFinite(Vectors.sum(errors))) {
      return Optional.empty();
    }
    return Optional.of(
        new Estimate(
            eig,
            errors[0],
            plain,
            2 * eig - plain,
            Arrays.copyOfRange(means, 1, means.length),
            Arrays.copyOfRange(errors, 1, errors.length),
            ""));
  }

  /**
   * Minus the noise's entropy. A count's log-likelihood is linear, so its mean is that at the mean.
   */
  private double[] meanLogLikelihoods() {
    double[] sums = new double[BATCHES + 1];
    for (int member = 0; member < inner.size(); member++) {
      double own =
          signals.areGaussian()
              ? inner.logPeaks()[member] - 0.5 * signals.measurements()
              : signals.logLikelihood(member, Vectors.column(signals.values(), member));
      sums[inner.batches()[member]] -= own;
      sums[BATCHES] += own;
    }
    double all = sums[BATCHES];
    Arrays.setAll(sums, out -> (out == BATCHES ? all : all + sums[out]) / sizes[out]);
    return sums;
  }

  private Part sum(OutcomeGrid grid, Monitor monitor) {
    PosteriorSums sums = new PosteriorSums(grid.shifts(), signals.components());
    WeightLoop.of(inner).fill(sums, grid.readings(), monitor);
    double[][] terms = Vectors.zeros(1 + signals.components(), BATCHES + 1);
    double[] weights = new double[BATCHES + 1];

    double unresolved = 0;
    for (int outcome = 0; outcome < grid.size(); outcome++) {
      int at = outcome;
      leaveOut(batch -> sums.weight(batch, at), weights);
      unresolved += sums.effectiveSize(at) < LEAST_ESS ? weights[BATCHES] / inner.size() : 0;
      for (int out = 0; out <= BATCHES; out++) {
        double logShare = weights[out] > 0 ? Math.log(weights[out] / sizes[out]) : 0;
        terms[0][out] -= weights[out] / sizes[out] * (logShare + grid.shifts()[at]);
      }
      for (int component = 0; component < signals.components(); component++) {
        addGradient(sums, at, component, weights, terms[1 + component]);
      }
    }
    return new Part(terms, unresolved);
  }

  /** The terms that {@link Motion} gives, times the outcome's probability. */
  private void addGradient(
      PosteriorSums sums, int outcome, int component, double[] weights, double[] terms) {
    double[] u = leaveOut(batch -> sums.pull(batch, component, outcome), new double[BATCHES + 1]);
    double[] v = leaveOut(batch -> sums.motion(batch, component, outcome), new double[BATCHES + 1]);
    double[] uv =
        leaveOut(batch -> sums.product(batch, component, outcome), new double[BATCHES + 1]);
    for (int out = 0; out <= BATCHES; out++) {
      if (weights[out] > 0) {
        terms[out] +=
            (signals.areGaussian()
                    ? u[out] / weights[out] * v[out] - uv[out]
                    : weights[out] * Terms.stepTerm(weights[out], u[out], v[out], uv[out]))
                / sizes[out];
      }
    }
  }

  /** The sums with each batch left out, and with none, found without a subtraction that cancels. */
  private static double[] leaveOut(IntToDoubleFunction ofBatch, double[] sums) {
    sums[0] = 0;
    for (int batch = 0; batch < BATCHES; batch++) {
      sums[batch + 1] = sums[batch] + ofBatch.applyAsDouble(batch);
    }
    double later = 0;
    for (int batch = BATCHES - 1; batch >= 0; batch--) {
      sums[batch] += later;
      later += ofBatch.applyAsDouble(batch);
    }
    return sums;
  }
}
