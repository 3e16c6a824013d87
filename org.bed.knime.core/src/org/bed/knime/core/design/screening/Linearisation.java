package org.bed.knime.core.design.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.LinearInformation;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.reading.RunReadings;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The model as a few members of the present belief see it when it is taken as linear. A reading is
 * then a <i>root</i> g, such that g·gᵀ is its Fisher information about independent standard
 * normals. The normals that are mere nuisance come first.
 */
public final class Linearisation {
  /** A covariance from so many draws is right to about 3%. */
  private static final int SPREAD_DRAWS = 1024;

  /** The derivatives that are held at once: 8 MB. */
  private static final int NUMBERS_AT_ONCE = 1 << 20;

  /**
   * Where an error is shared, up to so many earlier readings take part one by one, as they also
   * tell of that error. More would make each trial place too dear, and count only through the
   * belief.
   */
  private static final int MOST_EARLIER = 128;

  private final Simulator simulator;
  private final Design earlier;
  private final List<Noise> noises;
  private final double[][] points;
  private final int[] order;
  private final int nuisance;
  private final UnaryOperator<double[]> whitening;
  private final double[][] aims;

  /**
   * The scenario in which each member sees a run, so that a mean over members is one over those
   * too.
   */
  private final int[] scenarios;

  /**
   * What one reading would tell each member.
   *
   * @param places where each takes it; empty for a member whose scenario has no such reading
   * @param values the model's value; NaN where the run failed
   * @param roots by member; zero where the run failed
   */
  record Sensitivity(double[][] places, double[] values, double[][] roots) {
    boolean fails() {
      return Double.isNaN(values[0]) && Arrays.stream(values).allMatch(Double::isNaN);
    }
  }

  private Linearisation(
      Simulator simulator,
      Design earlier,
      double[][] points,
      int[] order,
      int nuisance,
      UnaryOperator<double[]> whitening,
      double[][] aims,
      int[] scenarios) {
    this.scenarios = scenarios;
    this.simulator = simulator;
    this.earlier = earlier;
    this.noises = simulator.noises(points);
    this.points = points;
    this.order = order;
    this.nuisance = nuisance;
    this.whitening = whitening;
    this.aims = aims;
  }

  /** Draws so many members. */
  public static Linearisation of(Objective objective, int members, Seed seed, Monitor monitor) {
    Knowledge knowledge = objective.knowledge();
    Simulator simulator = knowledge.simulator().rough().orElse(knowledge.simulator());
    boolean singly =
        simulator.observation().isShared() && knowledge.earlier().size() <= MOST_EARLIER;
    Design earlier = singly ? knowledge.earlier().design() : Design.of();
    int dimension = simulator.prior().dimension();
    int[] ignored = objective.sampling().target().nuisance(simulator.prior());
    int[] order =
        IntStream.concat(Arrays.stream(ignored), IntStream.range(0, dimension))
            .distinct()
            .toArray();
    UnaryOperator<double[]> whitening =
        earlier.size() == knowledge.earlier().size()
            ? UnaryOperator.identity()
            : whitening(knowledge, order, seed.child("spread"), monitor);
    double[][] points = knowledge.draw(new int[members], seed, monitor);
    double[][] aims =
        Arrays.stream(objective.goal().aims(points, monitor))
            .map(slope -> whitening.apply(Vectors.select(slope, order)))
            .map(aim -> Double.isFinite(Vectors.dot(aim, aim)) ? aim : new double[dimension])
            .toArray(double[][]::new);
    return new Linearisation(
        simulator,
        earlier,
        points,
        order,
        ignored.length,
        whitening,
        aims,
        simulator.plan().spread(members, seed));
  }

  /**
   * The information about some coordinates with the others known. Each member takes in the earlier
   * readings by itself, which follows a belief that is curved.
   */
  public static Linearisation within(
      Knowledge knowledge, int[] free, int members, Seed seed, Monitor monitor) {
    return new Linearisation(
        knowledge.simulator(),
        knowledge.earlier().design(),
        knowledge.draw(new int[members], seed, monitor),
        free,
        0,
        UnaryOperator.identity(),
        new double[0][],
        knowledge.simulator().plan().spread(members, seed));
  }

  /** The same with no more than so many members. */
  public Linearisation fewer(int members) {
    double[][] first = Arrays.copyOf(points, Math.min(members, points.length));
    return new Linearisation(
        simulator, earlier, first, order, nuisance, whitening, aims, scenarios);
  }

  /** The number of members. */
  public int members() {
    return points.length;
  }

  /** The length of a root. */
  public int dimension() {
    return order.length;
  }

  /** The most readings that one run gives. */
  public int readings() {
    return (int) simulator.plan().under(scenarios[0]).mostReadings(Design.of(new double[0]));
  }

  /**
   * The roots that stand for one run. Unless errors are shared, as many as the dimension say all.
   */
  public int roots() {
    return isShared() ? readings() : Math.min(readings(), dimension());
  }

  /** Whether members differ in what happens to them. */
  public boolean hasScenarios() {
    return simulator.plan().scenarioCount() > 1;
  }

  /** What a run of the model takes. */
  public Cost cost() {
    return simulator.cost();
  }

  /** Whether the aim is one quantity's variance, and not the information. */
  boolean isAimed() {
    return aims.length > 0;
  }

  /** A member's posterior before any reading, in the form that is quicker for so many. */
  LinearPosterior prior(int member, int rows) {
    double[] aim = isAimed() ? aims[member] : new double[0];
    return dimension() <= 2 * rows * roots() + 2 && !isShared()
        ? ByParameters.prior(dimension(), nuisance, aim)
        : ByReadings.prior(nuisance, aim);
  }

  /** Whether readings share an error. */
  boolean isShared() {
    return simulator.observation().isShared();
  }

  /** The earlier readings that the roots do not yet account for. */
  Design earlier() {
    return earlier;
  }

  /**
   * By place and member: what a reading shares with those taken, as {@link LinearPosterior} has it.
   */
  double[][][] shared(List<Sensitivity> taken, List<Sensitivity> places) {
    List<Sensitivity> all = Stream.concat(taken.stream(), places.stream()).toList();
    Design pool = Design.of();
    double[][][] shared = new double[places.size()][members()][taken.size() + 1];
    double[][] values =
        Vectors.transpose(all.stream().map(Sensitivity::values).toArray(double[][]::new));
    for (int member = 0; member < values.length; member++) {
      int seen = member;
      if (member == 0 || hasScenarios()) {
        pool =
            Design.of(
                all.stream()
                    .map(
                        each ->
                            each.places()[seen].length > 0 ? each.places()[seen] : anyPlace(each))
                    .toArray(double[][]::new));
      }
      LinearInformation.RowCovariance covariance =
          new LinearInformation(simulator.observation())
              .shared(values[member], noises.get(member), pool);
      for (int place = 0; place < shared.length; place++) {
        int own = taken.size() + place;
        for (int other = 0; other <= taken.size(); other++) {
          int with = other < taken.size() ? other : own;
          boolean read =
              all.get(own).places()[member].length > 0 && all.get(with).places()[member].length > 0;
          double value = read ? covariance.of(own, with) : 0;
          // A run that failed shares nothing.
          shared[place][member][other] = Double.isFinite(value) ? value : 0;
        }
      }
    }
    return shared;
  }

  private static double[] anyPlace(Sensitivity reading) {
    return Arrays.stream(reading.places())
        .filter(place -> place.length > 0)
        .findFirst()
        .orElseThrow();
  }

  /**
   * Runs the model at the places, and gives each run as one reading that is as telling of each
   * coordinate.
   */
  List<Sensitivity> at(List<double[]> places, Monitor monitor) {
    return runsAt(places, monitor).stream().map(RunRoots::summary).toList();
  }

  /** Runs the model at the places, and gives the readings that stand for each run. */
  List<List<Sensitivity>> runsAt(List<double[]> places, Monitor monitor) {
    Map<Integer, List<Integer>> byScenario =
        IntStream.range(0, members())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    member -> scenarios[member], TreeMap::new, Collectors.toList()));
    List<List<Sensitivity>> found = new ArrayList<>();
    int atOnce = Math.max(1, NUMBERS_AT_ONCE / members() / dimension() / readings());
    for (int from = 0; from < places.size(); from += atOnce) {
      Design some =
          Design.of(
              places
                  .subList(from, Math.min(places.size(), from + atOnce))
                  .toArray(double[][]::new));
      List<RunRoots> runs =
          Stream.generate(() -> new RunRoots(members(), dimension())).limit(some.size()).toList();
      byScenario.forEach(
          (scenario, members) ->
              fill(
                  runs,
                  simulator.plan().under(scenario).readings(some),
                  members.stream().mapToInt(each -> each).toArray(),
                  monitor));
      runs.forEach(run -> found.add(isShared() ? run.readings() : run.condensed()));
    }
    return found;
  }

  private void fill(List<RunRoots> runs, RunReadings readings, int[] members, Monitor monitor) {
    Predictions linear =
        simulator.fisherRoots(Vectors.select(points, members), readings.design(), order, monitor);
    for (int row = 0, within = 0; row < linear.measurements(); row++) {
      within = row > 0 && readings.runs()[row] == readings.runs()[row - 1] ? within + 1 : 0;
      Sensitivity reading = runs.get(readings.runs()[row]).reading(within);
      double[] place = readings.design().row(row);
      for (int at = 0; at < members.length; at++) {
        double[] slope = new double[dimension()];
        for (int index = 0; index < slope.length; index++) {
          slope[index] = linear.slopes(row, index)[at];
        }
        double value = linear.values(row)[at];
        reading.places()[members[at]] = place;
        // Past this size, products of a few roots would overflow.
        if (Double.isFinite(value) && Vectors.dot(slope, slope) < 1e100) {
          reading.roots()[members[at]] = whitening.apply(slope);
          reading.values()[members[at]] = value;
        }
      }
    }
  }

  /**
   * The factor is upper triangular, so the first normals are what is left once the target is known.
   */
  private static UnaryOperator<double[]> whitening(
      Knowledge knowledge, int[] order, Seed seed, Monitor monitor) {

    double[][] draws =
        knowledge.draw(new int[Math.max(SPREAD_DRAWS, 2 * order.length)], seed, monitor);
    Arrays.setAll(draws, draw -> Vectors.select(draws[draw], order));
    return Gaussian.fit(draws).covariance()::pullBack;
  }
}
