package org.bed.knime.core.eig.precision;

import java.util.Arrays;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sharp.Ensembles;
import org.bed.knime.core.eig.sharp.Posteriors;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.observation.scatter.Motion;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The gradient of an expected loss by the design. The action that is best for an outcome may be
 * held fixed (the envelope theorem), so an outcome that slides with the design adds the posterior
 * covariance of the loss with the derivative of the log-likelihood along its path.
 */
final class RiskSlope {
  private final Experiment experiment;
  private final Ensembles samples;
  private final Loss loss;
  private final int components;
  private final double[][] terms;

  /** For readings that stay, the mean score. It is 0 on average, and takes noise off the terms. */
  private final double[][] scores;

  RiskSlope(Experiment experiment, Ensembles samples, Loss loss) {
    this.experiment = experiment;
    this.samples = samples;
    this.loss = loss;
    components = samples.inner().signals().components();
    terms = Vectors.zeros(samples.outer().samples().size(), components);
    scores = Vectors.zeros(terms.length, components);
  }

  /**
   * Takes in an outcome's posterior, with the value at each of its points, in place of any other.
   */
  void read(Posteriors.Weighted posterior, double[] values, Monitor monitor) {
    if (components == 0 || values.length == 0) {
      return;
    }
    Signals signals = samples.inner().signals();
    int[] members = posterior.shared();
    if (posterior.own().length > 0) {
      Signals own =
          experiment
              .knowledge()
              .simulator()
              .signals(posterior.own(), experiment.design(), experiment.variables(), monitor);
      signals = members.length == 0 ? own : signals.select(members).followedBy(own);
      members = Vectors.indices(values.length);
    }
    int outcome = posterior.member();
    double[] reading = Vectors.column(samples.outer().samples().readings(), outcome);
    double[] shares = posterior.shares();
    double[] losses = loss.at(values, shares);
    double risk = Vectors.dot(shares, losses);
    double[] pulls = new double[shares.length];
    double[] motions = new double[shares.length];
    for (int component = 0; component < components; component++) {
      double score = 0;
      double pull = 0;
      for (int at = 0; at < shares.length; at++) {
        Drift drift = Drift.of(signals, members[at], reading, component);
        double excess = shares[at] * (losses[at] - risk);
        score += excess * (drift.pull() * drift.motion() - drift.stretch());
        pull += excess * drift.pull();
        pulls[at] = shares[at] * drift.pull();
        motions[at] = shares[at] * drift.motion();
      }
      Motion motion = signals.motion(signals.measurementOf(component));
      scores[outcome][component] = motion == Motion.STAYS ? Vectors.sum(motions) : 0;
      terms[outcome][component] =
          switch (motion) {
            case SLIDES -> score - pull * Vectors.sum(motions);
            // One more count weighs the points by their pulls, and may change the action.
            case STEPS -> Vectors.dot(motions, Vectors.plus(loss.at(values, pulls), -1, losses));
            case STAYS -> Vectors.dot(motions, losses);
          };
    }
  }

  /** The gradient, given each outcome's weight and the expected loss. */
  Slope of(double[] weights, double risk) {
    double[][] all = new double[terms.length][];
    Arrays.setAll(all, outcome -> Vectors.plus(terms[outcome], -risk, scores[outcome]));
    return Slope.mean(all, weights, components);
  }
}
