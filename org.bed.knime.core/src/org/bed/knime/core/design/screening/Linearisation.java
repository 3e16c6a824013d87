package org.bed.knime.core.design.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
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
   * What one place would tell each member.
   *
   * @param place the place
   * @param values the model's value; NaN where the run failed
   * @param roots by member; zero where the run failed
   */
  record Sensitivity(double[] place, double[] values, double[][] roots) {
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
      double[][] aims) {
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
    return new Linearisation(simulator, earlier, points, order, ignored.length, whitening, aims);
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
        new double[0][]);
  }

  /** The same with no more than so many members. */
  public Linearisation fewer(int members) {
    double[][] first = Arrays.copyOf(points, Math.min(members, points.length));
    return new Linearisation(simulator, earlier, first, order, nuisance, whitening, aims);
  }

  /** The number of members. */
  public int members() {
    return points.length;
  }

  /** The length of a root. */
  public int dimension() {
    return order.length;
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
    return dimension() <= 2 * rows + 2 && !isShared()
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
    Design pool = Design.of(all.stream().map(Sensitivity::place).toArray(double[][]::new));
    double[][][] shared = new double[places.size()][members()][taken.size() + 1];
    double[][] values =
        Vectors.transpose(all.stream().map(Sensitivity::values).toArray(double[][]::new));
    for (int member = 0; member < values.length; member++) {
      LinearInformation.RowCovariance covariance =
          new LinearInformation(simulator.observation())
              .shared(values[member], noises.get(member), pool);
      for (int place = 0; place < shared.length; place++) {
        int own = taken.size() + place;
        for (int other = 0; other <= taken.size(); other++) {
          double value = covariance.of(own, other < taken.size() ? other : own);
          // A run that failed shares nothing.
          shared[place][member][other] = Double.isFinite(value) ? value : 0;
        }
      }
    }
    return shared;
  }

  /** Runs the model at the places. */
  List<Sensitivity> at(List<double[]> places, Monitor monitor) {
    List<Sensitivity> found = new ArrayList<>();
    int atOnce = Math.max(1, NUMBERS_AT_ONCE / members() / dimension());
    for (int from = 0; from < places.size(); from += atOnce) {
      List<double[]> some = places.subList(from, Math.min(places.size(), from + atOnce));
      Predictions linear =
          simulator.fisherRoots(points, Design.of(some.toArray(double[][]::new)), order, monitor);
      for (int place = 0; place < some.size(); place++) {
        found.add(sensitivity(linear, place, some.get(place)));
      }
    }
    return found;
  }

  private Sensitivity sensitivity(Predictions linear, int place, double[] row) {
    double[] values = linear.values(place).clone();
    double[][] roots = Vectors.zeros(members(), dimension());
    for (int member = 0; member < roots.length; member++) {
      double[] slope = roots[member];
      for (int index = 0; index < slope.length; index++) {
        slope[index] = linear.slopes(place, index)[member];
      }
      // Past this size, products of a few roots would overflow.
      boolean worked = Double.isFinite(values[member]) && Vectors.dot(slope, slope) < 1e100;
      roots[member] = worked ? whitening.apply(slope) : new double[slope.length];
      values[member] = worked ? values[member] : Double.NaN;
    }
    return new Sensitivity(row, values, roots);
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
