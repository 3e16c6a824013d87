package org.bed.knime.benchmarks.speed;

import java.util.Optional;

/** Finds the sample sizes with which a contender reaches an accuracy soonest. */
final class SizeSearch {
  private static final int LEAST = 64;
  private static final int MOST = 1 << 16;

  /** No timed run uses these seeds, so sizes that pass by luck show a larger error there. */
  private static final int FIRST_SEED = 1000;

  private final Contender contender;
  private final Goal goal;
  private final int seeds;

  /** Sizes, with their mean CPU time and whether they reach the goal. */
  private record Outcome(Request request, double seconds, boolean accurate) {}

  SizeSearch(Contender contender, Goal goal, int seeds) {
    this.contender = contender;
    this.goal = goal;
    this.seeds = seeds;
  }

  /**
   * Halves the inner samples from the start until that gains nothing twice. For each count, the
   * outer samples grow in steps of √2 until they reach the goal or take longer than the best.
   */
  Optional<Request> cheapest(String method, int mostInner) {
    Optional<Outcome> best = Optional.empty();
    int fruitless = 0;
    for (int inner = mostInner; inner >= LEAST && fruitless < 2; inner /= 2) {
      double toBeat = best.map(Outcome::seconds).orElse(Double.POSITIVE_INFINITY);
      fruitless++;
      for (double outer = LEAST; outer < MOST + 1; outer *= Math.sqrt(2)) {
        Outcome outcome =
            attempt(
                new Request(goal.study(), method, (int) Math.round(outer), inner, 0, 1), toBeat);
        if (outcome.seconds() >= toBeat) {
          break;
        }
        if (outcome.accurate()) {
          System.err.println(contender.description() + ": " + outcome);
          best = Optional.of(outcome);
          fruitless = 0;
          break;
        }
      }
    }
    return best.map(Outcome::request);
  }

  /** Gives up as soon as the errors or the times so far rule the sizes out. */
  private Outcome attempt(Request request, double toBeat) {
    double allowed = goal.error() * goal.error();
    double squares = 0;
    double seconds = 0;
    for (int count = 1; count <= seeds; count++) {
      Answer answer = contender.estimate(request.withSeed(FIRST_SEED + (long) count));
      squares += goal.squaredError(answer);
      seconds += answer.cpuSeconds();
      // Sizes that just reach the goal stay within three sds of this sum's mean.
      double bound = allowed * Math.min(seeds, count + 3 * Math.sqrt(2.0 * count));
      if (!(squares <= bound) || seconds > toBeat * (count + 1)) {
        return new Outcome(request, seconds / count, false);
      }
    }
    return new Outcome(request, seconds / seeds, true);
  }
}
