package org.bed.knime.core.infer;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.infer.mode.ModeFinder;
import org.bed.knime.core.infer.proposal.Patch;
import org.bed.knime.core.infer.proposal.Ties;
import org.bed.knime.core.math.Mixture;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The likelihood of the held coordinates of a density, with the free ones integrated out: by
 * Laplace's method where that will do, and otherwise by importance sampling.
 *
 * @param density prior × likelihood, over the coordinates that are integrated out
 */
public record MarginalLikelihood(LogDensity density) {
  /**
   * Draws of the free coordinates beside one value of the held ones. The mean of their weights is
   * the marginal likelihood.
   *
   * @param points all coordinates of each
   * @param signals what each would read at a planned design
   * @param logWeights prior × likelihood over the proposal's density; −∞ where a run fails
   * @param sets for each draw, the number of the set that it is tied to
   */
  public record Weighed(double[][] points, Signals signals, double[] logWeights, int[] sets) {
    /** The marginal likelihood. */
    public Evidence evidence() {
      return Evidence.ofWeights(logWeights, sets);
    }
  }

  /**
   * Laplace's approximation at each point, from the mode that is nearest to the point's own free
   * coordinates. {@link Mode#logMass} is the marginal likelihood.
   */
  public List<Mode> laplace(double[][] points, ModeFinder.Tolerance tolerance, Monitor monitor) {
    return new ModeFinder(density, tolerance).from(points, monitor);
  }

  /** Laplace's approximation, corrected by so many draws about its mode. */
  public Evidence corrected(Mode mode, int count, Seed seed, Monitor monitor) {
    Patch.Drawn drawn =
        Patch.of(Mixture.of(mode.gaussian())).draw(count, Ties.NONE, seed.random(), monitor);
    return Evidence.ofWeights(logWeights(points(mode.point(), drawn), drawn, monitor));
  }

  /** The points that a proposal's draws make beside a point. */
  public double[][] points(double[] point, Patch.Drawn drawn) {
    double[][] points = new double[drawn.values().length][];
    Arrays.setAll(points, index -> density.moved(point, drawn.values()[index]));
    return points;
  }

  /** The weights of those points. */
  public double[] logWeights(double[][] points, Patch.Drawn drawn, Monitor monitor) {
    return Vectors.plus(density.logs(points, monitor), -1, drawn.logDensities());
  }

  /** Laplace's approximation times the prior of the held coordinates: their posterior's density. */
  public double logPosterior(Mode mode) {
    return mode.logMass()
        + StandardNormal.logDensity(mode.point())
        - density.logPrior(mode.point());
  }

  /** Weighs a proposal's draws beside a point, and runs them at a planned design too. */
  public Weighed weigh(
      double[] point,
      Patch.Drawn drawn,
      Ties ties,
      Design planned,
      int[] variables,
      Monitor monitor) {
    double[][] points = points(point, drawn);
    Simulator.Fitted run =
        density.simulator().fitted(points, planned, variables, density.data(), monitor);
    double[] logWeights = Vectors.plus(run.fits(), -1, drawn.logDensities());
    Arrays.setAll(logWeights, index -> logWeights[index] + density.logPrior(points[index]));
    return new Weighed(points, run.signals(), logWeights, ties.sets(drawn.values()));
  }
}
