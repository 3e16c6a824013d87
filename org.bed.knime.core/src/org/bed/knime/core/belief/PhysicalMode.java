package org.bed.knime.core.belief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bed.knime.core.infer.MarginalLikelihood;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.infer.mode.ModeFinder;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The density of the physical parameters, with the error parameters integrated out by Laplace's
 * method, and its highest point. It is taken over the scale on which each prior is stated, which is
 * that of the logarithm for a lognormal or loguniform one, so that no unit decides it. Without
 * physical parameters, all count as physical. Noise numbers that are dear to change are held at
 * their mean instead.
 */
final class PhysicalMode {

  /** The multiples of a Newton step that are tried, as its curvature is only the diagonal. */
  private static final double[] STRIDES = {0.25, 0.5, 1, 2};

  /** Only a climb to a bound takes more than a few rounds. */
  private static final int ROUNDS = 40;

  /**
   * So many members, and so many of the heaviest modes, are tried as starts; without modes, its
   * square.
   */
  private static final int STARTS = 8;

  /** Gains below this are rounding, as along a parameter that the model ignores. */
  private static final double GAIN = 1e-7;

  private final LogDensity density;
  private final Prior prior;
  private final int[] physical;
  private final MarginalLikelihood marginal;

  private record Point(double[] point, double logDensity) {}

  PhysicalMode(Simulator simulator, Measurements data) {
    density = new LogDensity(simulator, data);
    prior = simulator.prior();
    int[] errors = prior.coordinates(Role.ERROR);
    boolean allErrors = errors.length == prior.dimension();
    physical = allErrors ? errors : prior.coordinates(Role.PHYSICAL);
    marginal = new MarginalLikelihood(density.over(allErrors ? new int[0] : density.cheap(errors)));
  }

  /** The coordinates that count as physical. */
  int[] coordinates() {
    return physical;
  }

  /** The log-density at the points' physical values, on their priors' scales, up to a constant. */
  double[] logDensities(double[][] points, Monitor monitor) {
    return evaluate(points, everywhere -> true, monitor).stream()
        .mapToDouble(Point::logDensity)
        .toArray();
  }

  /**
   * The mode, with the error parameters that fit best there. Newton steps along the members'
   * principal axes start from the best of a few members and of the joint density's modes.
   *
   * @param permitted which points may be the answer; some members must be
   */
  double[] find(
      double[][] members, List<Mode> modes, Predicate<double[]> permitted, Monitor monitor) {
    double[] mean = Arrays.stream(Vectors.transpose(members)).mapToDouble(Vectors::mean).toArray();
    double[][] inside = Arrays.stream(members).filter(permitted).toArray(double[][]::new);
    int[] dear = density.dear();
    List<Point> starts =
        evaluate(
            Stream.of(
                    Stream.<double[]>of(mean),
                    modes.stream().limit(STARTS).map(Mode::point),
                    Arrays.stream(
                        Vectors.select(
                            inside,
                            Vectors.evenly(
                                Math.min(modes.isEmpty() ? STARTS * STARTS : STARTS, inside.length),
                                inside.length))))
                .flatMap(points -> points)
                .map(start -> Vectors.replace(start, dear, Vectors.select(mean, dear)))
                .toArray(double[][]::new),
            permitted,
            monitor);
    Point best = best(starts.get(0), starts);
    double[][] values =
        Arrays.stream(members)
            .map(member -> Vectors.select(member, physical))
            .toArray(double[][]::new);
    LowRankCovariance shape = Gaussian.fit(values).covariance();
    double probe = 0.3;
    for (int round = 0; round < ROUNDS && probe > 1e-3; round++) {
      Point next = climb(best, shape, probe, permitted, monitor);
      probe *= next.logDensity() > best.logDensity() + 0.1 * probe * probe ? 1 : 0.2;
      best = next;
    }
    return best.point();
  }

  private Point climb(
      Point from,
      LowRankCovariance shape,
      double probe,
      Predicate<double[]> permitted,
      Monitor monitor) {
    double[][] probes = new double[2 * physical.length][];
    for (int index = 0; index < probes.length; index++) {
      double[] white = new double[physical.length];
      white[index / 2] = index % 2 == 0 ? probe : -probe;
      probes[index] = moved(from.point(), 1, shape.colour(white));
    }
    List<Point> around = evaluate(probes, permitted, monitor);
    double[] newton = new double[physical.length];
    for (int axis = 0; axis < newton.length; axis++) {
      double ahead = around.get(2 * axis).logDensity() - from.logDensity();
      double behind = around.get(2 * axis + 1).logDensity() - from.logDensity();
      double step =
          (ahead - behind) / (2 * probe) / Math.max(0.1, -(ahead + behind) / (probe * probe));
      newton[axis] = Double.isFinite(step) ? step : 0;
    }
    double[] direction = shape.colour(newton);
    double[][] line =
        Arrays.stream(STRIDES)
            .mapToObj(stride -> moved(from.point(), stride, direction))
            .toArray(double[][]::new);
    return best(best(from, around), evaluate(line, permitted, monitor));
  }

  private double[] moved(double[] point, double stride, double[] direction) {
    return Vectors.replace(
        point, physical, Vectors.plus(Vectors.select(point, physical), stride, direction));
  }

  private static Point best(Point sofar, List<Point> others) {
    Point best = sofar;
    for (Point other : others) {
      best = other.logDensity() > best.logDensity() + GAIN ? other : best;
    }
    return best;
  }

  /** The logarithm of the volume of physical values for each volume of their coordinates. */
  private double logSlope(double[] point) {
    return Arrays.stream(physical)
        .mapToDouble(
            coordinate -> prior.marginal(coordinate).logScaleSlope(prior.score(point, coordinate)))
        .sum();
  }

  private List<Point> evaluate(double[][] points, Predicate<double[]> permitted, Monitor monitor) {
    List<Point> results = new ArrayList<>();
    ModeFinder.Tolerance tolerance =
        density.isDear() ? ModeFinder.Tolerance.ROUGH : ModeFinder.Tolerance.FINE;
    for (Mode mode : marginal.laplace(points, tolerance, monitor)) {
      double logDensity = marginal.logPosterior(mode) - logSlope(mode.point());
      boolean counts = !Double.isNaN(logDensity) && permitted.test(mode.point());
      results.add(new Point(mode.point(), counts ? logDensity : Double.NEGATIVE_INFINITY));
    }
    return results;
  }
}
