package org.bed.knime.core.observation;

import java.util.List;
import java.util.Objects;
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

/** The likelihood of Gaussian readings with their shared error integrated out. */
record SharedLikelihood(Observation observation) implements Likelihood {
  @Override
  public double[] logLikelihoods(Predictions predictions, List<Noise> noises, Measurements data) {
    IntFunction<Innovations> innovations = innovations(predictions, noises, data);
    double[] sums = new double[predictions.size()];
    for (int member = 0; member < sums.length; member++) {
      double sum = logLikelihood(innovations.apply(member), noises.get(member), data);
      sums[member] = Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }
    return sums;
  }

  /** Finds any member's innovations, when it is asked for them. */
  IntFunction<Innovations> innovations(
      Predictions predictions, List<Noise> noises, Measurements data) {

    // The layout's latest factor may be another thread's, so these members keep their own.
    AtomicReference<Function<Sizes, Factor>> factors =
        new AtomicReference<>(factors(data, observation.rotates()));
    return member -> {
      Innovations found =
          innovations(
              Objects.requireNonNull(factors.get()),
              predictions.of(member),
              noises.get(member),
              data);
      factors.set(found.factor()::orFor);
      return found;
    };
  }

  private Innovations innovations(
      Function<Sizes, Factor> factors, double[] predicted, Noise noise, Measurements data) {
    double[] residuals = new double[predicted.length];
    for (int row = 0; row < residuals.length; row++) {
      residuals[row] = noise.working(data.values()[row]) - noise.mean(predicted[row]);
    }
    Factor factor = factors.apply(observation.sizes(noise, data.design(), predicted));
    return new Innovations(factor, residuals, data.sides());
  }

  /**
   * By central differences along the linearised predictions. Each reading gives a row for the
   * change of what is expected of it, and one for the change of its sd (Harvey 1989, section 3.4).
   */
  @Override
  public Expansion expand(Predictions linear, int member, NearbyNoise noise, Measurements data) {
    int size = data.size();
    double[] predicted = linear.of(member);
    Innovations here =
        innovations(factors(data, observation.rotates()), predicted, noise.here(), data);
    double[] gradient = new double[linear.slopeCount()];
    DMatrixRMaj rows = new DMatrixRMaj(2 * size, gradient.length);
    for (int axis = 0; axis < gradient.length; axis++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] moved = new double[size];
        for (int row = 0; row < size; row++) {
          moved[row] = predicted[row] + sign * NearbyNoise.STEP * linear.slopes(row, axis)[member];
        }
        Noise own = (sign < 0 ? noise.below() : noise.above()).get(axis);
        Innovations near = innovations(here.factor()::orFor, moved, own, data);
        double factor = sign / (2 * NearbyNoise.STEP);
        gradient[axis] += factor * logLikelihood(near, own, data);
        for (int row = 0; row < size; row++) {
          double ratio = data.sides()[row] == 0 ? near.sd(row) / here.sd(row) : 1;
          rows.add(row, axis, factor * Math.sqrt(here.share(row)) * near.score(row) * ratio);
          rows.add(size + row, axis, factor * Math.sqrt(2) * ratio);
        }
      }
    }
    return Expansion.of(logLikelihood(here, noise.here(), data), gradient, rows);
  }

  @Override
  public Residuals residuals(Predictions predictions, Noise noise, Measurements data) {
    Innovations innovations = innovations(factors(data, false), predictions.of(0), noise, data);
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

  static double logLikelihood(Innovations innovations, Noise noise, Measurements data) {
    double sum = innovations.logLikelihood();
    for (int row = 0; row < data.size(); row++) {
      sum += data.sides()[row] == 0 ? noise.logStretch(noise.working(data.values()[row])) : 0;
    }
    return sum;
  }

  private Function<Sizes, Factor> factors(Measurements data, boolean rotates) {
    Layout layout = observation.shared().layout(data.design(), data.sides());
    return sizes -> layout.factor(sizes, rotates);
  }
}
