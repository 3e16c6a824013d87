package org.bed.knime.core.infer.sampler;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.infer.mode.ModeSearch;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * A sampled posterior. Ways to sample it are tried, the cheapest first, until one passes its own
 * check and those that all must pass.
 *
 * @param posterior the way that was taken
 * @param members equally weighted points
 * @param modes the modes that may hold a share of it, the heaviest first
 * @param doubt why the members may not stand for the posterior, if there is a reason
 */
public record Inference(
    Posterior posterior, double[][] members, List<Mode> modes, Optional<Doubt> doubt) {
  /** In the order in which they are tried. */
  public static final List<PosteriorSampler> SAMPLERS =
      List.of(
          new GridPosterior.Method(),
          new ImportanceSampler(false),
          new ImportanceSampler(true),
          new Tempering());

  /** So many members start a climb, to show whether sampling has met a mode that was missed. */
  static final int SCOUTS = 4;

  /**
   * The fewest draws that show how even weights are. Half as many members show how far they reach.
   */
  static final int CHECKED = 2048;

  private static final String STAGE = "belief";

  /** What can go wrong in sampling. */
  public enum Doubt {
    /** Independent runs disagree, or leave out a mode that the search has found. */
    SHAPE,
    /** The search kept finding new modes, and met the best of them too seldom. */
    RIVALS
  }

  /**
   * Samples so many members; empty if no method finds any point that fits.
   *
   * @param explains whether a point fits the measurements as well as their noise allows
   */
  public static Optional<Inference> of(
      List<PosteriorSampler> samplers,
      LogDensity density,
      Predicate<double[]> explains,
      int count,
      Seed seed,
      Monitor monitor) {
    ModeSearch search = new ModeSearch(density);
    Runnable explore = () -> explore(density, search, explains, seed, monitor.part(0, 0.3));
    Monitor rest = monitor.part(0.3, 1);
    Optional<Inference> first = sample(samplers, density, search, explore, count, seed, rest);
    // A second try knows the modes that the first has met.
    return search.hasExplored()
            && first.isPresent()
            && first.get().meetsNewMode(density, search, rest)
        ? sample(samplers, density, search, explore, count, seed.child("again"), rest)
        : first;
  }

  private static void explore(
      LogDensity density,
      ModeSearch search,
      Predicate<double[]> explains,
      Seed seed,
      Monitor monitor) {
    long before = density.simulator().runs();
    search.explore(explains, seed.child("search"), monitor);
    int modes = search.modes().size();
    monitor.diagnose(
        STAGE,
        "search for modes",
        modes + (modes == 1 ? " mode" : " modes"),
        Double.NaN,
        density.simulator().runs() - before);
  }

  private static Optional<Inference> sample(
      List<PosteriorSampler> samplers,
      LogDensity density,
      ModeSearch search,
      Runnable explore,
      int count,
      Seed seed,
      Monitor monitor) {
    Optional<Inference> best = Optional.empty();
    for (PosteriorSampler sampler : samplers) {
      if (sampler.needsModes() && !search.hasExplored()) {
        explore.run();
      }
      monitor.progress(0, "Taking in the measurements");
      long before = density.simulator().runs();
      Seed own = seed.child(sampler.name());
      int wanted = Math.max(count, CHECKED / 2);

      Optional<Posterior> found =
          sampler
              .sample(density, search, wanted, own, monitor)
              .filter(posterior -> Double.isFinite(posterior.evidence().log()));
      boolean sure = false;
      // A sampler seldom finds too much evidence, so one that finds less has missed something.
      if (found.isPresent()
          && !best.filter(b -> found.get().evidence().isBelow(b.posterior.evidence()))
              .isPresent()) {
        Posterior posterior = found.get();
        double[][] members = posterior.members(wanted, own.child("members"), monitor);
        sure =
            posterior.passes()
                && (posterior.isNearlyGaussian()
                    || TailCheck.suffices(density, members, posterior.evidence(), monitor));
        best =
            Optional.of(
                new Inference(
                    posterior,
                    Vectors.select(members, Vectors.evenly(count, members.length)),
                    search.modes(),
                    sure
                        ? Optional.of(Doubt.RIVALS).filter(rivals -> search.mayHaveMissed())
                        : Optional.of(Doubt.SHAPE)));
      }
      long runs = density.simulator().runs() - before;
      if (runs > 0) {
        monitor.diagnose(
            STAGE,
            sampler.name(),
            sure ? "passed" : "failed its checks",
            found.map(Posterior::effectiveSize).orElse(Double.NaN),
            runs);
      }
      if (sure) {
        break;
      }
    }
    return best;
  }

  private boolean meetsNewMode(LogDensity density, ModeSearch search, Monitor monitor) {
    return !posterior.isNearlyGaussian()
        && (Tempering.isAffordable(density) || doubt.isPresent())
        && search.climbFrom(
            Vectors.select(members, Vectors.evenly(SCOUTS, members.length)), monitor);
  }
}
