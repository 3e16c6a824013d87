package org.bed.knime.core.design.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.design.space.Place;
import org.bed.knime.core.design.space.Pools;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.eig.precision.Detection;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.reading.ReadingPlan;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Searches the whole region for the design that is most likely to detect. Each place misses each
 * member with some chance, and a design misses with their product, so rows are exchanged at no
 * further runs. Errors that readings share are left to the sampling that follows.
 */
final class Coverage {
  private static final int PLACES = 512;

  /** The multiplications of one search: about a tenth of a second. */
  private static final double MOST_WORK = 2e8;

  /** The chances that are remembered: 64 MB. */
  private static final int MOST_NUMBERS = 1 << 23;

  /** A search ends after so many throws without a gain. */
  private static final int PATIENCE = 12;

  private static final double GAIN = 1e-12;

  /** The scenarios that stand for all, each with its own share of the members. */
  private static final int MOST_SCENARIOS = 64;

  private final Simulator simulator;
  private final double level;
  private final List<ReadingPlan.Share> scenarios;
  private final double[][] members;

  /** The weight of each member, which sees one scenario. */
  private final double[] weights;

  private final Pools pools;
  private final Region region;
  private final List<Moves> moves;
  private final Map<Place, double[]> misses = new HashMap<>();
  private final Seed seed;
  private final Monitor monitor;
  private double work;

  Coverage(Objective objective, double level, Region region, Seed seed, Monitor monitor) {
    this.simulator = objective.knowledge().simulator();
    this.level = level;
    this.region = region;
    this.seed = seed;
    this.monitor = monitor;
    boolean cheap = simulator.cost() == Cost.ARITHMETIC;
    this.scenarios = simulator.plan().shares(MOST_SCENARIOS, seed);
    int all =
        Math.min(
            objective.sampling().outer(), (cheap ? 1024 : 256) * (scenarios.size() > 1 ? 2 : 1));
    int each = Math.max(1, all / scenarios.size());
    int[] batches =
        IntStream.range(0, each * scenarios.size()).map(member -> member / each).toArray();
    this.members = objective.knowledge().draw(batches, seed.child("members"), monitor);
    this.weights =
        Arrays.stream(batches).mapToDouble(batch -> scenarios.get(batch).weight() / each).toArray();
    this.pools = new Pools(region, PLACES, seed.child("places"));
    // Lines through every row would be new places at each step, and the climb does their work.
    this.moves =
        region.limits().size() > Moves.MOST_SCATTERED
            ? Moves.wide(pools, cheap)
            : List.of(pools::of);
  }

  /** The best that so many searches find. The first starts from the given design. */
  Design search(Design start, int searches) {
    double[][] best = start.rows();
    if (region.hasAnyCount()) {
      double[][] thrifty = thrifty();
      best = miss(thrifty) < miss(best) ? thrifty : best;
    }
    best = descended(best);
    SplittableRandom random = seed.child("throws").random();
    for (int idle = 0; idle < PATIENCE * searches && work < MOST_WORK * searches; idle++) {
      int[] rows = Shuffle.choose(Math.min(best.length, 2 + idle % 3), best.length, random);
      double[][] trial = descended(pools.redrawn(best, rows, random).orElse(best));
      if (miss(trial) < miss(best) - GAIN) {
        best = trial;
        idle = -1;
      }
    }
    return Design.of(best);
  }

  /** Fills a budget with the places that gain most for their cost. */
  private double[][] thrifty() {
    double[][] design = new double[region.rows()][];
    Arrays.fill(design, Region.VACANT);
    for (int row = 0; row < design.length; row++) {
      design[row] = best(design, row, place -> region.cost(place) + GAIN);
    }
    return design;
  }

  private double[][] descended(double[][] start) {
    double[][] design = start.clone();
    double last = work + MOST_WORK;
    for (double before = 2; miss(design) < before - GAIN && work < last; ) {
      before = miss(design);
      for (int row = 0; row < design.length; row++) {
        design[row] = best(design, row, place -> 1);
      }
    }
    return design;
  }

  /** Where a row catches most of what the others miss, for its price. */
  private double[] best(double[][] design, int row, ToDoubleFunction<double[]> price) {
    monitor.checkCancelled();
    double[][] others = design.clone();
    others[row] = Region.VACANT;
    double[] missed = missed(others);
    List<double[]> places =
        Stream.concat(
                Stream.of(design[row]).filter(place -> place.length > 0),
                (design[row].length == 0 ? List.<Moves>of(pools::of) : moves)
                    .stream()
                        .flatMap(each -> each.of(row, design).stream())
                        .filter(place -> region.fits(row, place, design)))
            .toList();
    List<double[]> chances = at(places);
    double total = Vectors.sum(missed);
    double[] best = design[row];
    double most = Double.NEGATIVE_INFINITY;
    for (int at = 0; at < places.size(); at++) {
      double gain =
          (total - Vectors.dot(missed, chances.get(at))) / price.applyAsDouble(places.get(at));
      if (gain > most + GAIN) {
        most = gain;
        best = places.get(at);
      }
    }
    work += (places.size() + design.length) * (members.length + 64.0);
    return best;
  }

  private double miss(double[][] design) {
    return Vectors.sum(missed(design));
  }

  private double[] missed(double[][] design) {
    double[] missed = weights.clone();
    for (double[] chances : at(Arrays.asList(Region.taken(design).rows()))) {
      Arrays.setAll(missed, member -> missed[member] * chances[member]);
    }
    return missed;
  }

  /** The chances at each place. The new ones are run in one go. */
  private List<double[]> at(List<double[]> places) {
    if (misses.size() * (double) members.length > MOST_NUMBERS) {
      misses.clear();
    }
    List<Place> all = places.stream().map(Place::new).toList();
    List<Place> fresh =
        all.stream().filter(place -> !misses.containsKey(place)).distinct().toList();
    double readings =
        fresh.isEmpty() ? 1 : simulator.plan().mostReadings(Design.of(fresh.get(0).row()));
    int atOnce =
        (int) Math.max(1, MOST_NUMBERS / 4.0 / readings / members.length * scenarios.size());
    for (int from = 0; from < fresh.size(); from += atOnce) {
      run(fresh.subList(from, Math.min(fresh.size(), from + atOnce)));
    }
    work += 50.0 * fresh.size() * members.length;
    return all.stream().map(place -> Objects.requireNonNull(misses.get(place))).toList();
  }

  private void run(List<Place> places) {
    Design pool = Design.of(places.stream().map(Place::row).toArray(double[][]::new));
    double[][] found = Vectors.zeros(places.size(), members.length);
    int each = members.length / scenarios.size();
    for (int index = 0; index < scenarios.size(); index++) {
      int first = index * each;
      Simulator under = simulator.reading(simulator.plan().under(scenarios.get(index).scenario()));
      Function<int[], Signals> signals =
          under.signalsAmong(Arrays.copyOfRange(members, first, first + each), pool, monitor);
      Seed noise = seed.child(misses.size()).child(index);
      Parallel.forEach(
          places.size(),
          monitor,
          at ->
              System.arraycopy(
                  Detection.misses(
                      under,
                      pool.select(at),
                      signals.apply(new int[] {at}),
                      level,
                      noise.child(at)),
                  0,
                  found[at],
                  first,
                  each));
    }
    IntStream.range(0, places.size()).forEach(at -> misses.put(places.get(at), found[at]));
  }
}
