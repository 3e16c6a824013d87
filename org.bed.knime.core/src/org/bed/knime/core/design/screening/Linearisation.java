package org.bed.knime.core.design.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.core.design.Objective;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;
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

  private final Simulator simulator;
  private final double[][] points;
  private final int[] order;
  private final int nuisance;
  private final UnaryOperator<double[]> whitening;
  private final double[][] aims;

  /**
   * What one place would tell each member.
   *
   * @param values the model's value; NaN where the run failed
   * @param roots by member; zero where the run failed
   */
  record Sensitivity(double[] values, double[][] roots) {
    boolean fails() {
      return Double.isNaN(values[0]) && Arrays.stream(values).allMatch(Double::isNaN);
    }
  }

  private Linearisation(
      Simulator simulator,
      double[][] points,
      int[] order,
      int nuisance,
      UnaryOperator<double[]> whitening,
      double[][] aims) {
    this.simulator = simulator;
    this.points = points;
    this.order = order;
    this.nuisance = nuisance;
    this.whitening = whitening;
    this.aims = aims;
  }

  /** Draws so many members. */
  public static Linearisation of(Objective objective, int members, Seed seed, Monitor monitor) {
    Knowledge knowledge = objective.knowledge();
    Simulator simulator = knowledge.simulator();
    int dimension = simulator.prior().dimension();
    int[] ignored = objective.sampling().target().nuisance(simulator.prior());
    int[] order =
        IntStream.concat(Arrays.stream(ignored), IntStream.range(0, dimension))
            .distinct()
            .toArray();
    UnaryOperator<double[]> whitening = whitening(knowledge, order, seed.child("spread"), monitor);
    double[][] points = knowledge.draw(new int[members], seed, monitor);
    double[][] aims =
        objective.quantity().stream()
            .flatMap(quantity -> Arrays.stream(quantity.gradients(points, monitor)))
            .map(slope -> whitening.apply(Vectors.select(slope, order)))
            .map(aim -> Double.isFinite(Vectors.dot(aim, aim)) ? aim : new double[dimension])
            .toArray(double[][]::new);
    return new Linearisation(simulator, points, order, ignored.length, whitening, aims);
  }

  /** The same with no more than so many members. */
  public Linearisation fewer(int members) {
    double[][] first = Arrays.copyOf(points, Math.min(members, points.length));
    return new Linearisation(simulator, first, order, nuisance, whitening, aims);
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
    return dimension() <= 2 * rows + 2
        ? ByParameters.prior(dimension(), nuisance, aim)
        : ByReadings.prior(nuisance, aim);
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
        found.add(sensitivity(linear, place));
      }
    }
    return found;
  }

  private Sensitivity sensitivity(Predictions linear, int place) {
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
    return new Sensitivity(values, roots);
  }

  /**
   * The factor is upper triangular, so the first normals are what is left once the target is known.
   */
  private static UnaryOperator<double[]> whitening(
      Knowledge knowledge, int[] order, Seed seed, Monitor monitor) {
    if (knowledge.earlier().size() == 0) {
      return UnaryOperator.identity();
    }
    double[][] draws =
        knowledge.draw(new int[Math.max(SPREAD_DRAWS, 2 * order.length)], seed, monitor);
    Arrays.setAll(draws, draw -> Vectors.select(draws[draw], order));
    return Gaussian.fit(draws).covariance()::pullBack;
  }
}
