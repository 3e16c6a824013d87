package org.bed.knime.core.infer.mode;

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
 * Rounds grow until the heaviest mode has been reached several times and explains the measurements
 * and, if there are several modes, until a round finds no new one that matters.
 */
public final class ModeSearch {
  /** A rival with a basin as large is missed by as many climbs with the chance e⁻⁵. */
  private static final int CONVINCING_CLIMBS = 5;

  /** A mode that does not explain the measurements must hold out for three rounds. */
  private static final int STUBBORN_CLIMBS = 100;

  /** The first round screens as many draws as take some 10 ms, within these bounds. */
  private static final int FEWEST_SCREENED = 512;

  private static final int MOST_SCREENED = 4096;
  private static final int FIRST_SCREENED_READINGS = 1 << 18;

  /** Enough that a basin with a third of the prior is convincing after one round. */
  private static final int FIRST_STARTS = 24;

  /** The fourth round screens 64 times the draws and climbs from 192, in a second or two. */
  private static final int ROUNDS = 4;

  /** So many readings show a posterior's modes, and only the best modes need all the others. */
  private static final int READINGS = 512;

  /** The same where each point takes a factorisation, which for so many is under a millisecond. */
  private static final int DEAR_READINGS = 128;

  /** There, a round takes a second or more, and so does each climb on all the readings. */
  private static final int DEAR_ROUNDS = 2;

  private static final int DEAR_POLISHED = 4;

  /** A mode with less than e⁻¹² of another's mass stays negligible though Laplace be far off. */
  private static final double NEGLIGIBLE = 12;

  /** A mode with e⁻⁵ of the heaviest one's mass could still move the end of a 95% interval. */
  private static final double MATTERS = 5;

  private final LogDensity density;
  private List<Mode> modes = List.of();
  private boolean explored;

  /** A search that has found nothing yet. */
  public ModeSearch(LogDensity density) {
    this.density = density;
  }

  /** The distinct modes that may hold a share of the posterior, the heaviest first. */
  public List<Mode> modes() {
    return Mode.within(NEGLIGIBLE, modes);
  }

  /** Whether it has searched from the prior. */
  public boolean hasExplored() {
    return explored;
  }

  /** Whether the heaviest mode has been reached so often that no rival is likely to be unseen. */
  private boolean isConvincing() {
    return climbs() >= CONVINCING_CLIMBS;
  }

  /** Whether there are several modes, and the search from the prior met the best once or never. */
  public boolean mayHaveMissed() {
    return modes.size() > 1 && climbs() < 2;
  }

  /** The climbs from the prior that have ended as high as the heaviest mode, give or take a nat. */
  private int climbs() {
    return modes.stream()
        .filter(mode -> mode.logHeight() > modes.get(0).logHeight() - 1)
        .mapToInt(Mode::climbs)
        .sum();
  }

  /**
   * Searches from the prior. A model that is more than arithmetic gets one round.
   *
   * @param explains whether a point fits the measurements as well as their noise allows
   */
  public void explore(Predicate<double[]> explains, Seed seed, Monitor monitor) {
    explored = true;
    int rounds =
        density.simulator().cost() == Cost.ARITHMETIC
            ? (density.isDear() ? DEAR_ROUNDS : ROUNDS)
            : 1;
    for (int round = 0; round < rounds; round++) {
      LogDensity few = rough(seed.child(round).child("readings"));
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
      boolean complete = !news || (round == 0 && hasOneMode());
      if (complete
          && isConvincing()
          && (climbs() >= STUBBORN_CLIMBS || explains.test(modes.get(0).point()))) {
        return;
      }
    }
  }

  /** The density that stands in for the whole one while searching. */
  private LogDensity rough(Seed seed) {
    return density.thinned(density.isDear() ? DEAR_READINGS : READINGS, seed);
  }

  /** Climbs from points that something else has found, and tells whether a new mode matters. */
  public boolean climbFrom(double[][] starts, Monitor monitor) {
    return add(
        finder(density).rivals(starts, monitor).stream().map(mode -> mode.reachedBy(0)).toList());
  }

  private boolean climb(LogDensity few, double[][] starts, Monitor monitor) {
    List<Mode> ends = finder(few).rivals(starts, monitor);
    return add(
        few.data().size() < density.data().size() ? polish(Mode.distinct(ends, 1), monitor) : ends);
  }

  /** Tells whether any of the modes is new and matters. */
  private boolean add(List<Mode> found) {
    List<Mode> before = modes;
    modes = Mode.distinct(Stream.concat(before.stream(), found.stream()).toList(), 1);
    return Mode.within(MATTERS, modes).stream()
        .anyMatch(mode -> before.stream().noneMatch(mode::overlaps));
  }

  private static ModeFinder finder(LogDensity of) {
    return new ModeFinder(of, of.isDear() ? ModeFinder.Tolerance.ROUGH : ModeFinder.Tolerance.FINE);
  }

  private boolean hasOneMode() {
    return Mode.within(ModeFinder.HOPELESS, modes).stream()
        .allMatch(mode -> mode.overlaps(modes.get(0)));
  }

  /** Carries the modes that some of the readings favour over to all of them. */
  private List<Mode> polish(List<Mode> rough, Monitor monitor) {
    int count =
        Math.min(
            Mode.within(ModeFinder.HOPELESS, rough).size(),
            density.isDear() ? DEAR_POLISHED : Integer.MAX_VALUE);
    double[][] starts = rough.stream().limit(count).map(Mode::point).toArray(double[][]::new);
    List<Mode> ends = finder(density).rivals(starts, monitor);
    return IntStream.range(0, count)
        .mapToObj(index -> ends.get(index).reachedBy(rough.get(index).climbs()))
        .toList();
  }
}
