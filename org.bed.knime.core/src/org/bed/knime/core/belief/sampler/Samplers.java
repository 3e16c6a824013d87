package org.bed.knime.core.belief.sampler;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.bed.knime.core.belief.peak.Density;
import org.bed.knime.core.belief.peak.Peak;
import org.bed.knime.core.belief.peak.PeakSearch;
import org.bed.knime.core.belief.proposal.Proposal;
import org.bed.knime.core.belief.sampler.Sampled.Doubt;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Finds a posterior's peaks, and then tries ways to sample it, the cheapest first, until one passes
 * its check: Laplace's approximation, a grid, a fitted mixture, the same along ridges, tempering.
 */
public final class Samplers {
  /** Above this efficiency, a round of learning costs more draws than it saves. */
  private static final double GOOD = 0.6;

  /**
   * Above this efficiency a mixture is kept, as a ridge's chart takes five linearisations a draw.
   */
  private static final double FAIR = 0.35;

  /** Below this efficiency, weights may hide a tail that no draw has reached. */
  private static final double LEAST = 0.12;

  /**
   * A chart that loses more of its draws folds within the posterior, and misses what lies beyond.
   */
  private static final double MOST_LOST = 0.03;

  /** A ridge's chart takes work that grows with the square of the dimension for every reading. */
  private static final int MOST_RIDGE_DIMENSIONS = 24;

  /**
   * So many members start a climb, to show whether sampling has met a peak that the search missed.
   */
  private static final int SCOUTS = 4;

  /** A second try knows the peaks that the first has met, and each try may take seconds. */
  private static final int TRIES = 2;

  /** The fewest members whose extremes show how far a sampler reaches. */
  private static final int CHECKED = 2048;

  /**
   * Tempering takes some 200,000 points, and with more sharers their factorisations take minutes.
   */
  private static final int MOST_TEMPERED_SHARERS = 128;

  /** Where every point is dear, so many effective draws do: they place a mean to 0.05 sds. */
  private static final int FEWEST_EFFECTIVE = 400;

  /** Below this efficiency no more draws are made, as the effective ones are plenty. */
  private static final double LEAST_PAID_FOR = 1 / 3.0;

  private final Density density;
  private final boolean thrifty;
  private final int count;
  private final Monitor monitor;
  private final PeakSearch search;

  /** The most evidence that importance sampling has found, which is seldom too much. */
  private Evidence known = Evidence.NONE;

  /**
   * Whether Laplace's approximation fits so well that there is no ridge to follow or peak to miss.
   */
  private boolean nearlyGaussian;

  private record Result(Posterior posterior, double[][] members, boolean isSure) {}

  private Samplers(Density density, int count, Monitor monitor) {
    this.density = density;
    this.thrifty = density.refactored() > MOST_TEMPERED_SHARERS;
    this.count = count;
    this.monitor = monitor;
    this.search = new PeakSearch(density);
  }

  /**
   * The posterior, with so many members.
   *
   * @param explains whether a point fits the measurements as well as their noise allows
   */
  public static Sampled sample(
      Density density, Predicate<double[]> explains, int count, Seed seed, Monitor monitor) {
    Samplers samplers = new Samplers(density, count, monitor);
    if (density.simulator().cost() == Cost.SOLVES) {
      // A grid's runs share their solves, and diffusion makes no peak that is too narrow for it.
      Optional<Posterior> grid =
          GridPosterior.of(density.simulator(), density.data(), seed.child("grid"), monitor);
      if (grid.isPresent()) {
        return new Sampled(
            grid.get(),
            grid.get().members(count, seed.child("members"), monitor),
            List.of(),
            Optional.empty());
      }
    }
    samplers.explore(explains, seed.child("search"));
    return samplers.sample(seed, TRIES);
  }

  private void explore(Predicate<double[]> explains, Seed seed) {
    search.explore(explains, seed, monitor);
    if (!search.isConvincing() && !density.isDear()) {
      // Tempering follows the mass, and so finds peaks whose basins are too small for a climb.
      Density rough = search.rough(seed.child("readings"));
      double[][] found =
          TemperedPosterior.fromPrior(rough, seed.child("tempering"), monitor.part(0, 0.3))
              .points();
      search.climbFrom(Vectors.select(found, Vectors.evenly(2 * SCOUTS, found.length)), monitor);
    }
    monitor.progress(0.3, "Taking in the measurements");
  }

  private Sampled sample(Seed seed, int tries) {
    Result result = choose(seed);
    if (result.members().length == 0) {
      throw new BadInputException(
          "measurements",
          "the values lie so far outside everything that the model predicts that no belief can be"
              + " formed. Check their units, the priors and noise_sd.");
    }
    double[][] members = result.members();
    boolean missed =
        !nearlyGaussian
            && (!thrifty || !result.isSure())
            && search.climbFrom(Vectors.select(members, Vectors.evenly(SCOUTS, count)), monitor);
    if (missed && tries > 1) {
      return sample(seed.child("again"), tries - 1);
    }
    Optional<Doubt> doubt =
        result.isSure()
            ? Optional.of(Doubt.RIVALS).filter(rivals -> search.mayHaveMissed())
            : Optional.of(Doubt.SHAPE);
    return new Sampled(result.posterior(), members, search.peaks(), doubt);
  }

  /** Laplace's approximations. Draws that are far too heavy for them may lie on a missed peak. */
  private Trial laplace(Seed seed) {
    Trial trial =
        noted(Trial.of(Proposal.laplace(density, search.peaks(), monitor), seed, monitor));
    return trial.efficiency() < FAIR
            && !density.isDear()
            && search.climbFrom(trial.heaviest(SCOUTS), monitor)
        ? noted(
            Trial.of(
                Proposal.laplace(density, search.peaks(), monitor), seed.child("again"), monitor))
        : trial;
  }

  private Result choose(Seed seed) {
    Trial laplace = laplace(seed.child("laplace"));
    nearlyGaussian = laplace.efficiency() > FAIR;
    if (!nearlyGaussian && density.simulator().cost() != Cost.SOLVES && !density.isDear()) {
      Optional<Result> grid =
          GridPosterior.of(density.simulator(), density.data(), seed.child("grid"), monitor)
              .map(found -> checked(found, true, seed))
              .filter(Result::isSure);
      if (grid.isPresent()) {
        return grid.get();
      }
    }
    Trial mixture = noted(laplace.improved(thrifty ? FAIR : GOOD, seed.child("mixture"), monitor));
    monitor.progress(0.5, "Taking in the measurements");
    if (density.isDear()) {
      WeighedPosterior weighed = weigh(mixture, seed.child("dear"));
      Result result = checked(weighed, weighed.effective() > FEWEST_EFFECTIVE, seed);
      if (result.isSure() || thrifty) {
        return result;
      }
    }
    Supplier<Optional<Result>> plain = () -> ifEfficient(mixture, seed.child("plain"));
    Supplier<Optional<Result>> bent = () -> alongRidges(search.peaks(), seed.child("ridges"));
    boolean fair = mixture.efficiency() > FAIR;
    return (fair ? plain.get().or(bent) : bent.get().or(plain))
        .orElseGet(() -> temper(mixture.proposal(), seed.child("tempering")));
  }

  private Optional<Result> alongRidges(List<Peak> peaks, Seed seed) {
    if (peaks.isEmpty() || density.dimension() > MOST_RIDGE_DIMENSIONS) {
      return Optional.empty();
    }
    Trial first = noted(Trial.brief(Proposal.alongRidges(density, peaks, monitor), seed, monitor));
    return first.lost() < MOST_LOST
        ? ifEfficient(first.improved(GOOD, seed.child("fit"), monitor), seed.child("weigh"))
        : Optional.empty();
  }

  private Optional<Result> ifEfficient(Trial trial, Seed seed) {
    if (trial.efficiency() < LEAST) {
      return Optional.empty();
    }
    WeighedPosterior weighed = weigh(trial, seed);
    return Optional.of(checked(weighed, weighed.efficiency() > LEAST, seed)).filter(Result::isSure);
  }

  /** Draws the members, and once more if a few heavy weights show where the proposal is thin. */
  private WeighedPosterior weigh(Trial trial, Seed seed) {
    double expected = Math.max(trial.efficiency(), LEAST_PAID_FOR);
    WeighedPosterior first = new WeighedPosterior(trial.proposal(), expected, count, seed, monitor);
    if (!(first.efficiency() > 0 && first.efficiency() < LEAST)) {
      return first;
    }
    Proposal wider = first.refitted(seed.child("refit"), monitor);
    return new WeighedPosterior(wider, expected, count, seed.child("again"), monitor);
  }

  private Trial noted(Trial trial) {
    known = known.isBelow(trial.evidence()) ? trial.evidence() : known;
    return trial;
  }

  /** Adds the checks that every sampler must pass to the verdict of its own. */
  private Result checked(Posterior posterior, boolean isSure, Seed seed) {
    Evidence evidence = posterior.evidence();
    if (!Double.isFinite(evidence.log())) {
      return new Result(posterior, new double[0][], false);
    }
    double[][] members =
        posterior.members(Math.max(count, CHECKED), seed.child("members"), monitor);
    return new Result(
        posterior,
        Vectors.select(members, Vectors.evenly(count, members.length)),
        isSure
            && !evidence.isBelow(known)
            && (nearlyGaussian || Reach.suffices(density, members, evidence, monitor)));
  }

  /**
   * One run starts from the proposal and one from the prior. If they disagree, the start that has
   * found more evidence gets another run to agree with.
   */
  private Result temper(Proposal proposal, Seed seed) {
    Monitor part = monitor.part(0.5, 1);
    TemperedPosterior near =
        TemperedPosterior.from(proposal, density, seed.child(0), part.part(0, 0.3));
    TemperedPosterior far =
        TemperedPosterior.fromPrior(density, seed.child(1), part.part(0.3, 0.7));
    TemperedPosterior both = near.with(far);
    if (!both.isSure()) {
      both =
          near.evidence().isBelow(far.evidence())
                  || (far.isSure() && !near.isSure() && !far.evidence().isBelow(near.evidence()))
              ? far.with(TemperedPosterior.fromPrior(density, seed.child(2), part.part(0.7, 1)))
              : near.with(
                  TemperedPosterior.from(proposal, density, seed.child(2), part.part(0.7, 1)));
    }
    return checked(both.bridged(density, seed.child("bridge"), monitor), both.isSure(), seed);
  }
}
