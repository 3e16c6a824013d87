package org.bed.knime.core.belief.peak;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Multistart optimisation. Each round screens draws of the prior, and climbs from some of them.
 * Rounds grow until the heaviest peak has been reached several times and explains the measurements
 * and, if there are several peaks, until a round finds no new one that matters.
 */
public final class PeakSearch {
  /** A rival with a basin as large is missed by as many climbs with the chance e⁻⁵. */
  private static final int CONVINCING_CLIMBS = 5;

  /** A peak that does not explain the measurements must hold out for three rounds. */
  private static final int STUBBORN_CLIMBS = 100;

  /** The first round screens as many draws as take some 10 ms, within these bounds. */
  private static final int FEWEST_SCREENED = 512;

  private static final int MOST_SCREENED = 4096;
  private static final int FIRST_SCREENED_READINGS = 1 << 18;

  /** Enough that a basin with a third of the prior is convincing after one round. */
  private static final int FIRST_STARTS = 24;

  /** The fourth round screens 64 times the draws and climbs from 192, in a second or two. */
  private static final int ROUNDS = 4;

  /** So many readings show a posterior's peaks, and only the best peaks need all the others. */
  private static final int READINGS = 512;

  /** The same where each point takes a factorisation, which for so many is under a millisecond. */
  private static final int DEAR_READINGS = 128;

  /** There, a round takes a second or more, and so does each climb on all the readings. */
  private static final int DEAR_ROUNDS = 2;

  private static final int DEAR_POLISHED = 4;

  /** A peak that trails by so many nats on some of the readings does not lead on all of them. */
  static final double HOPELESS = 30;

  /** The hardest of NIST's regression problems need about a hundred linearisations. */
  private static final int STEPS = 200;

  /** A peak with less than e⁻¹² of another's mass stays negligible though Laplace be far off. */
  private static final double NEGLIGIBLE = 12;

  /** A peak with e⁻⁵ of the heaviest one's mass could still move the end of a 95% interval. */
  private static final double MATTERS = 5;

  private final Density density;
  private List<Peak> peaks = List.of();

  /** A search that has found nothing yet. */
  public PeakSearch(Density density) {
    this.density = density;
  }

  /** The distinct peaks that may hold a share of the posterior, the heaviest first. */
  public List<Peak> peaks() {
    return Peak.within(NEGLIGIBLE, peaks);
  }

  /** Whether the heaviest peak has been reached so often that no rival is likely to be unseen. */
  public boolean isConvincing() {
    return climbs() >= CONVINCING_CLIMBS;
  }

  /** Whether there are several peaks, and the search from the prior met the best once or never. */
  public boolean mayHaveMissed() {
    return peaks.size() > 1 && climbs() < 2;
  }

  /** The climbs from the prior that have ended as high as the heaviest peak, give or take a nat. */
  private int climbs() {
    return peaks.stream()
        .filter(peak -> peak.logHeight() > peaks.get(0).logHeight() - 1)
        .mapToInt(Peak::climbs)
        .sum();
  }

  /**
   * Searches from the prior. A model that is more than arithmetic gets one round.
   *
   * @param explains whether a point fits the measurements as well as their noise allows
   */
  public void explore(Predicate<double[]> explains, Seed seed, Monitor monitor) {
    int rounds =
        density.simulator().cost() == Cost.ARITHMETIC
            ? (density.isDear() ? DEAR_ROUNDS : ROUNDS)
            : 1;
    for (int round = 0; round < rounds; round++) {
      Density few = rough(seed.child(round).child("readings"));
      int affordable =
          rounds == 1 || density.isDear() ? 0 : FIRST_SCREENED_READINGS / few.data().size();
      int screened = (int) Vectors.clamp(affordable, FEWEST_SCREENED, MOST_SCREENED) << (2 * round);
      double[][] draws =
          Knowledge.prior(density.simulator()).draw(new int[screened], seed.child(round), monitor);
      boolean news =
          climb(
              few,
              Starts.choose(
                  draws,
                  few.simulator().logLikelihoods(draws, few.data(), monitor),
                  FIRST_STARTS << round),
              monitor);
      boolean complete = !news || (round == 0 && hasOnePeak());
      if (complete
          && isConvincing()
          && (climbs() >= STUBBORN_CLIMBS || explains.test(peaks.get(0).point()))) {
        return;
      }
    }
  }

  /** The density that stands in for the whole one while searching. */
  public Density rough(Seed seed) {
    return density.thinned(density.isDear() ? DEAR_READINGS : READINGS, seed);
  }

  /** Climbs from points that something else has found, and tells whether a new peak matters. */
  public boolean climbFrom(double[][] starts, Monitor monitor) {
    return add(
        Climb.from(density, starts, STEPS, monitor).stream()
            .map(peak -> peak.reachedBy(0))
            .toList());
  }

  private boolean climb(Density few, double[][] starts, Monitor monitor) {
    List<Peak> ends = Climb.from(few, starts, STEPS, monitor);
    return add(
        few.data().size() < density.data().size() ? polish(Peak.distinct(ends), monitor) : ends);
  }

  /** Tells whether any of the peaks is new and matters. */
  private boolean add(List<Peak> found) {
    List<Peak> before = peaks;
    peaks = Peak.distinct(Stream.concat(before.stream(), found.stream()).toList());
    return Peak.within(MATTERS, peaks).stream()
        .anyMatch(peak -> before.stream().noneMatch(peak::overlaps));
  }

  private boolean hasOnePeak() {
    return Peak.within(HOPELESS, peaks).stream().allMatch(peak -> peak.overlaps(peaks.get(0)));
  }

  /** Carries the peaks that some of the readings favour over to all of them. */
  private List<Peak> polish(List<Peak> rough, Monitor monitor) {
    int count =
        Math.min(
            Peak.within(HOPELESS, rough).size(),
            density.isDear() ? DEAR_POLISHED : Integer.MAX_VALUE);
    double[][] starts = rough.stream().limit(count).map(Peak::point).toArray(double[][]::new);
    List<Peak> ends = Climb.from(density, starts, STEPS, monitor);
    return IntStream.range(0, count)
        .mapToObj(index -> ends.get(index).reachedBy(rough.get(index).climbs()))
        .toList();
  }
}
