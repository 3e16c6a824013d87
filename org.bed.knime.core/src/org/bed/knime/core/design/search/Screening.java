package org.bed.knime.core.design.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.bed.knime.core.design.screening.Linearisation;
import org.bed.knime.core.design.screening.QuickScore;
import org.bed.knime.core.design.space.Places;
import org.bed.knime.core.design.space.Pools;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Searches the whole region by the quick score, for designs worth sampling. Each search is an
 * iterated local search (Palhazi Cuervo, Goos and Sörensen 2016): it throws a few rows of its best
 * design to random places, lets {@link Exchange} mend that, and keeps the result if it is no worse.
 */
final class Screening {
  /**
   * The members that dissent for each number that a design sets, lest it be fitted to their luck.
   */
  private static final int MEMBERS_EACH = 4;

  /** Fewer members leave a lumpy score, and more change the best design too little to pay. */
  private static final int LEAST_MEMBERS = 64;

  private static final int MOST_MEMBERS = 256;

  /** With a shared error each member costs the square of the readings, so these have fewer. */
  private static final int FEWEST_SHARING = 8;

  private static final int PLACES = 256;

  /** The random designs on which the members are asked whether they agree. */
  private static final int TRIAL_DESIGNS = 8;

  private static final int TRIAL_MEMBERS = 16;

  /** Members are added until their dissent is this share of the variance among random designs. */
  private static final double DISSENT = 1.0 / 256;

  /** Where so few members suffice, the score is nearly the truth and worth a long search. */
  private static final int UNANIMOUS = 4;

  /** The multiplications of one search where the score is nearly the truth: about 0.3 s. */
  private static final double LONG_WORK = 2e8;

  /** The same where sampling has the last word. */
  private static final double SHORT_WORK = 2e7;

  /**
   * The first descent and the polish may each take this much, which 100 runs in 10 factors need.
   */
  private static final double MOST_WORK = 2e9;

  /** A search ends when its best design has come back so often in a row. */
  private static final int RETURNS = 8;

  /** It also ends after so many throws without a gain. */
  private static final int PATIENCE = 200;

  /**
   * Designs whose scores are nearer than this are on one hill, or too alike for sampling to part.
   */
  private static final double ALIKE = 0.02;

  private static final int MOST_CONTENDERS = 3;

  /** The polish ends at a 2,000th of each span, or at a 128th where a climb will do the rest. */
  private static final int FINE_HALVINGS = 8;

  private static final int COARSE_HALVINGS = 4;

  /**
   * Among long runs, so many members rank the hills. With 8, a reactor's hills came in the wrong
   * order.
   */
  private static final int SCOUTS = 16;

  private record Result(double[][] design, double value) {}

  private final Pools pools;
  private final Linearisation linear;
  private final QuickScore score;

  /** What ranks the hills, before the best are polished by the score. */
  private final QuickScore scouts;

  private final boolean cheap;
  private final boolean longRuns;
  private final Seed seed;

  /** Runs the model at places from all over the region. */
  Screening(Linearisation all, Region region, Seed seed, Monitor monitor) {
    this.seed = seed;
    this.cheap = all.cost() == Cost.ARITHMETIC;
    this.pools = new Pools(region, PLACES, seed.child("places"));
    this.longRuns =
        cheap
            && all.readings() > 1
            && !all.hasScenarios()
            && region.sites().isEmpty()
            && region.limits().size() > Moves.MOST_SCATTERED;
    int affordable =
        QuickScore.affordableMembers(
            (pools.all().size() + region.rows()) * all.roots(), all.dimension());
    // Many rows average over the members' dissent too.
    int needed =
        all.hasScenarios() || longRuns
            ? all.members()
            : Math.min(
                needed(all.fewer(TRIAL_MEMBERS), monitor),
                Math.max(UNANIMOUS + 1, 4096 / region.rows()));
    this.linear = all.fewer(Math.min(affordable, needed));
    this.score = new QuickScore(linear, region.rows(), monitor);

    this.scouts =
        longRuns
            ? new QuickScore(
                linear.fewer(Math.max(SCOUTS, region.rows() * region.limits().size())),
                region.rows(),
                monitor)
            : score;
    if (!cheap || region.limits().size() != 1 || region.sites().isPresent()) {
      score.prepare(pools.all());
    }
  }

  /** The members to linearise at, of which a search uses as many as it needs. */
  static int mostMembers(Objective objective, Region region) {
    int numbers = region.rows() * region.limits().size(); // Each member sees one scenario.
    int scenarios =
        Math.min(MOST_MEMBERS, objective.knowledge().simulator().plan().scenarioCount());
    int members =
        Math.max(
            LEAST_MEMBERS,
            Math.min(
                MOST_MEMBERS, Integer.highestOneBit(MEMBERS_EACH * Math.max(numbers, scenarios))));
    boolean shared = objective.knowledge().simulator().observation().isShared();
    return Math.min(
        shared ? Math.max(FEWEST_SHARING, LEAST_MEMBERS / (region.rows() + 1)) : members,
        objective.sampling().outer());
  }

  Pools pools() {
    return pools;
  }

  /** A score of its own for the caller. */
  QuickScore score() {
    return score.fork();
  }

  /**
   * Whether each run has many settings and gives many readings, as a planned profile does. Such a
   * score has a hill for each way to place a few settings, so the search throws single settings,
   * and polishes to the end.
   */
  boolean hasLongRuns() {
    return longRuns;
  }

  /** Whether the members agree on which designs are better, as they do for a linear model. */
  boolean isUnanimous() {
    return linear.members() <= UNANIMOUS;
  }

  /**
   * The best of what so many searches find, and if the members dissent a few runners-up. The first
   * search starts from the given design.
   */
  List<Design> search(Design start, int searches, Monitor monitor) {
    List<Result> found =
        Parallel.map(
            searches,
            monitor,
            number -> {
              monitor.progress(number / (double) searches, "Searching the permitted designs");
              QuickScore own = scouts.fork();
              return search(start.rows(), number, new Exchange(pools, own, cheap), own);
            });
    List<Result> best =
        distinct(found, isUnanimous() ? Exchange.SETTLED : ALIKE).stream()
            .limit(cheap ? MOST_CONTENDERS : 1)
            .toList();
    List<Result> polished = Parallel.map(best.size(), monitor, index -> polished(best.get(index)));
    return distinct(polished, ALIKE).stream()
        .limit(isUnanimous() ? 1 : MOST_CONTENDERS)
        .map(result -> Design.of(result.design()))
        .toList();
  }

  /** Designs that need many members have many hills too. Sixteen runs in four factors need this. */
  private double shortWork() {
    return SHORT_WORK * (linear.members() > LEAST_MEMBERS ? linear.members() / 8.0 : 1);
  }

  private Result polished(Result rough) {
    double[][] design = rough.design().clone();
    boolean last = isUnanimous();
    Exchange exchange = new Exchange(pools, score.fork(), cheap);
    return new Result(
        design,
        exchange.polish(
            design,
            last || longRuns ? FINE_HALVINGS : COARSE_HALVINGS,
            last ? MOST_WORK : Math.max(longRuns ? LONG_WORK : LONG_WORK / 2, shortWork())));
  }

  /** In descending order, without those that score nearly as much as the one before. */
  private static List<Result> distinct(List<Result> all, double apart) {
    List<Result> kept = new ArrayList<>();
    for (Result result :
        all.stream().sorted(Comparator.comparingDouble(each -> -each.value())).toList()) {
      if (kept.isEmpty() || result.value() < kept.get(kept.size() - 1).value() - apart) {
        kept.add(result);
      }
    }
    return kept;
  }

  /** In several variables the lines are too coarse to rank the hills of a nonlinear model. */
  private double settle(double[][] design, Exchange exchange, double mostWork) {
    double value = exchange.descend(design, mostWork);
    return cheap && !isUnanimous() && pools.region().limits().size() > 1
        ? exchange.polish(design, 2, mostWork)
        : value;
  }

  private Result search(double[][] start, int number, Exchange exchange, QuickScore own) {
    SplittableRandom random = seed.child(number).random();
    double mostWork = isUnanimous() || longRuns ? LONG_WORK : shortWork();
    int mostReturns = longRuns ? RETURNS * pools.region().limits().size() : RETURNS;
    double[][] best = number == 0 ? start : thrown(start, start.length, random);
    if (number == 0 && pools.region().hasAnyCount()) {
      Arrays.fill(best, Region.VACANT);
    }
    double value = settle(best, exchange, MOST_WORK);
    int returns = 0;
    for (int idle = 0;
        idle < PATIENCE
            && returns < mostReturns
            && own.work() < mostWork
            && (cheap || pools.region().sites().isPresent());
        idle++) {
      int taken = Region.taken(best).size();
      // Throws grow while they only lead back, since they were then too small to leave the basin.
      int count = Math.min(taken, 1 + random.nextInt(2 + taken / 5) + returns * taken / RETURNS);
      double[][] trial = longRuns ? unsettled(best, random) : thrown(best, count, random);
      double found = settle(trial, exchange, mostWork);
      returns = Math.abs(found - value) < Exchange.SETTLED ? returns + 1 : 0;
      idle = found > value + Exchange.SETTLED ? -1 : idle;
      if (found >= value) {
        best = trial;
        value = found;
      }
    }
    return new Result(Region.taken(best).size() > 0 ? best : start, value);
  }

  /**
   * A copy with so many rows at random places; with a free count, one is drawn and the rest
   * cleared.
   */
  private double[][] thrown(double[][] design, int count, SplittableRandom random) {
    int[] taken = Vectors.indices(design.length, row -> design[row].length > 0);
    int[] rows =
        Vectors.select(taken, Shuffle.choose(Math.min(count, taken.length), taken.length, random));
    double[][] rest = design.clone();
    if (pools.region().hasAnyCount() && rows.length > 0) {
      Arrays.stream(rows).forEach(row -> rest[row] = Region.VACANT);
      return pools.redrawn(rest, new int[] {rows[0]}, random).orElse(rest);
    }
    return pools.redrawn(design, rows, random).orElse(rest);
  }

  /**
   * How many members it takes to rank designs, by a two-way analysis of variance of their scores.
   */
  private int needed(Linearisation some, Monitor monitor) {
    List<double[]> places = pools.all();
    if (places.isEmpty() || some.members() < 2) {
      return some.members();
    }
    SplittableRandom random = seed.child("trials").random();
    int rows = Math.min(pools.region().rows(), 2 * some.dimension());
    QuickScore trial = new QuickScore(some, rows, monitor);
    double[][][] designs = new double[TRIAL_DESIGNS][][];
    Arrays.setAll(
        designs,
        each -> random.ints(rows, 0, places.size()).mapToObj(places::get).toArray(double[][]::new));
    trial.prepare(Arrays.stream(designs).flatMap(Arrays::stream).toList());
    double[][] scores = Arrays.stream(designs).map(trial::byMember).toArray(double[][]::new);
    double[] means = Arrays.stream(scores).mapToDouble(Vectors::mean).toArray();
    double dissent =
        Arrays.stream(Vectors.transpose(scores))
            .mapToDouble(own -> Vectors.variance(Vectors.plus(own, -1, means)))
            .average()
            .orElseThrow();
    double needed = Math.ceil(dissent / (DISSENT * Vectors.variance(means)));
    return needed <= LEAST_MEMBERS / 4.0 ? (int) Math.max(1, needed) : MOST_MEMBERS;
  }

  /** A copy in which a third of one row's settings, on average, are each at an end or anywhere. */
  private double[][] unsettled(double[][] design, SplittableRandom random) {
    Region region = pools.region();
    Places places = new Places(region);
    int row = random.nextInt(design.length);
    int settings = region.limits().size();
    double[][] trial = design;
    for (int index : Shuffle.choose(1 + random.nextInt(2 * settings / 3), settings, random)) {
      double[] values = places.grid(row, index, Moves.LEAST_LINE_POINTS);
      if (values.length > 0) {
        int at =
            random.nextBoolean()
                ? random.nextInt(values.length)
                : random.nextInt(2) * (values.length - 1);
        trial = places.pushed(trial, row, index, values[at]).orElse(trial);
      }
    }
    return trial.clone();
  }
}
