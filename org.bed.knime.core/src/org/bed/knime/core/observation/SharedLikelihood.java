package org.bed.knime.core.observation;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.scatter.NormalScatter;
import org.bed.knime.core.observation.scatter.Scatter;
import org.bed.knime.core.observation.shared.Factor;
import org.bed.knime.core.observation.shared.Innovations;
import org.bed.knime.core.observation.shared.Layout;
import org.bed.knime.core.observation.shared.Sizes;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The likelihood of Gaussian readings with their shared error integrated out. */
record SharedLikelihood(Observation observation) implements Likelihood {
  @Override
  public double[] logLikelihoods(Predictions predictions, List<Noise> noises, Measurements data) {
    IntFunction<Innovations> innovations = innovations(predictions, noises, data);
    double[] sums = new double[predictions.size()];
    for (int member = 0; member < sums.length; member++) {
      double sum = innovations.apply(member).logLikelihood();
      sums[member] = Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }
    return sums;
  }

  /** Finds any member's innovations, when it is asked for them. */
  IntFunction<Innovations> innovations(
      Predictions predictions, List<Noise> noises, Measurements data) {

    Readings usual = Readings.of(data, observation.noise());
    boolean alike = observation.sizesAreConstant();
    // The layout's latest factor may be another thread's, so these members keep their own.
    AtomicReference<@Nullable Latest> latest = new AtomicReference<>();
    return member -> {
      Noise noise = noises.get(member);
      double[] predicted = predictions.of(member);
      Latest known = latest.get();
      if (known == null || !alike || !known.noise().hasNumbersOf(noise)) {
        Function<Sizes, Factor> factors =
            known == null ? factors(data, observation.rotates()) : known.factor()::orFor;
        known =
            new Latest(noise, factors.apply(observation.sizes(noise, data.design(), predicted)));
        latest.set(known);
      }
      return readings(usual, noise, data).against(predicted, noise, known.factor());
    };
  }

  private record Latest(Noise noise, Factor factor) {}

  /** Measurements on the working scale, with what turns their density there into their own. */
  private record Readings(double[] working, double[] sides, double logStretch) {
    static Readings of(Measurements data, Noise noise) {
      double[] working = new double[data.size()];
      double logStretch = 0;
      for (int row = 0; row < working.length; row++) {
        working[row] = noise.working(data.values()[row]);
        logStretch += data.sides()[row] == 0 ? noise.logStretch(working[row]) : 0;
      }
      return new Readings(working, data.sides(), logStretch);
    }

    Innovations against(double[] predicted, Noise noise, Factor factor) {
      double[] residuals = new double[predicted.length];
      for (int row = 0; row < residuals.length; row++) {
        residuals[row] = working[row] - noise.mean(predicted[row]);
      }
      return new Innovations(factor, residuals, sides, logStretch);
    }
  }

  private Readings readings(Readings usual, Noise noise, Measurements data) {
    return observation.hasUncertainScale() ? Readings.of(data, noise) : usual;
  }

  private Innovations innovations(
      Function<Sizes, Factor> factors,
      double[] predicted,
      Noise noise,
      Measurements data,
      Readings usual) {
    Factor factor = factors.apply(observation.sizes(noise, data.design(), predicted));
    return readings(usual, noise, data).against(predicted, noise, factor);
  }

  /**
   * By central differences along the linearised predictions. Each reading gives a row for the
   * change of what is expected of it, and one for the change of its sd (Harvey 1989, section 3.4).
   */
  @Override
  public Expansion expand(Predictions linear, int member, NearbyNoise noise, Measurements data) {
    int size = data.size();
    double[] predicted = linear.of(member);
    Readings usual = Readings.of(data, observation.noise());
    boolean alike = observation.sizesAreConstant();
    Innovations here =
        innovations(factors(data, observation.rotates()), predicted, noise.here(), data, usual);
    double[] gradient = new double[linear.slopeCount()];
    DMatrixRMaj rows = new DMatrixRMaj(2 * size, gradient.length);
    for (int axis = 0; axis < gradient.length; axis++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] moved = new double[size];
        for (int row = 0; row < size; row++) {
          moved[row] = predicted[row] + sign * NearbyNoise.STEP * linear.slopes(row, axis)[member];
        }
        Noise own = (sign < 0 ? noise.below() : noise.above()).get(axis);
        Innovations near =
            alike && !noise.changes(axis)
                ? readings(usual, own, data).against(moved, own, here.factor())
                : innovations(here.factor()::orFor, moved, own, data, usual);
        double factor = sign / (2 * NearbyNoise.STEP);
        gradient[axis] += factor * near.logLikelihood();
        for (int row = 0; row < size; row++) {
          double ratio = data.sides()[row] == 0 ? near.sd(row) / here.sd(row) : 1;
          rows.add(row, axis, factor * Math.sqrt(here.share(row)) * near.score(row) * ratio);
          rows.add(size + row, axis, factor * Math.sqrt(2) * ratio);
        }
      }
    }
    return Expansion.of(here.logLikelihood(), gradient, rows);
  }

  @Override
  public Residuals residuals(Predictions predictions, Noise noise, Measurements data) {
    Innovations innovations =
        innovations(factors(data, false), predictions.of(0), noise, data, Readings.of(data, noise));
    Residuals residuals = Residuals.ofSize(data.size());
    Scatter standard = new NormalScatter(0, 1, 0);
    for (int row = 0; row < data.size(); row++) {
      double predicted = predictions.values(row)[0];
      Scatter alone = new NormalScatter(noise.mean(predicted), innovations.factor().sd(row), 0);
      residuals.set(row, predicted, noise, alone, data);
      residuals.independent()[row] =
          Residuals.score(standard, innovations.score(row), (int) data.sides()[row]);
    }
    return residuals;
  }

  private Function<Sizes, Factor> factors(Measurements data, boolean rotates) {
    Layout layout = observation.shared().layout(data.design(), data.sides());
    return sizes -> layout.factor(sizes, rotates);
  }
}
