package org.bed.knime.core.eig.sharp;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.bed.knime.core.eig.sample.Sampler;
import org.bed.knime.core.infer.MarginalLikelihood;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.infer.mode.ModeFinder;
import org.bed.knime.core.math.Mixture;
import org.bed.knime.core.run.Monitor;

/**
 * A way to draw the coordinates that are integrated out, beside a value of the target.
 *
 * @param name what diagnostics call it
 * @param proposal from a point that has that value; none before any measurement, when they are
 *     drawn from their prior
 */
record Conditional(String name, Optional<BiFunction<double[], Monitor, Mixture>> proposal) {
  /** The share of the fitted belief beside Laplace's Gaussian, which shows any other mode. */
  private static final double FITTED_SHARE = 0.2;

  /**
   * The ways that may serve. A mixture that is fitted to the belief knows its skew and all its
   * modes. Laplace's Gaussian follows a belief that is thin and curved.
   */
  static List<Conditional> candidates(Sampler sampler, MarginalLikelihood marginal) {
    if (sampler.startsFromPrior()) {
      return List.of(new Conditional("the prior", Optional.empty()));
    }
    Function<double[], Mixture> fitted =
        sampler.experiment().knowledge().fitted(sampler.monitor()).conditional(sampler.nuisance());
    BiFunction<double[], Monitor, Mixture> laplace =
        (point, monitor) ->
            Mode.mixture(
                    marginal.laplace(new double[][] {point}, ModeFinder.Tolerance.ROUGH, monitor))
                .with(FITTED_SHARE, fitted.apply(point));
    return List.of(
        new Conditional("the fitted belief", Optional.of((point, monitor) -> fitted.apply(point))),
        new Conditional("Laplace's approximation", Optional.of(laplace)));
  }
}
