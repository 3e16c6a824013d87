package org.bed.knime.core.belief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bed.knime.core.belief.peak.Climb;
import org.bed.knime.core.belief.peak.Density;
import org.bed.knime.core.belief.peak.Peak;
import org.bed.knime.core.fit.GaussNewton;
import org.bed.knime.core.fit.GaussNewton.Mode;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The density of the physical parameters, with the error parameters integrated out by Laplace's
 * method, and its highest point. Without physical parameters, all count as physical. Noise numbers
 * that are dear to change are held at their mean instead.
 */
final class PhysicalMode {
  /** The error parameters settle to a thirtieth of an sd, which keeps the density smooth. */
  private static final GaussNewton.Effort EFFORT = new GaussNewton.Effort(1e-3, 30);

  /** The multiples of a Newton step that are tried, as its curvature is only the diagonal. */
  private static final double[] STRIDES = {0.25, 0.5, 1, 2};

  /** Only a climb to a bound takes more than a few rounds. */
  private static final int ROUNDS = 40;

  /** The members that are tried as starts where no search has found the peaks. */
  private static final int STARTS = 64;

  /** The heaviest peaks are the only ones that can be the highest. */
  private static final int PEAKS = 8;

  /** A peak moves by about an sd when the density is taken over values, which is a short climb. */
  private static final int CLIMB = 50;

  /** Gains below this are rounding, as along a parameter that the model ignores. */
  private static final double GAIN = 1e-7;

  private final Density density;
  private final Prior prior;
  private final int[] physical;
  private final GaussNewton search;

  private record Point(double[] point, double logDensity) {}

  PhysicalMode(Simulator simulator, Measurements data) {
    density = new Density(simulator, data);
    prior = simulator.prior();
    int[] errors = prior.coordinates(Role.ERROR);
    boolean allErrors = errors.length == prior.dimension();
    physical = allErrors ? errors : prior.coordinates(Role.PHYSICAL);
    search =
        new GaussNewton(simulator, data, allErrors ? new int[0] : density.unheld(errors), EFFORT);
  }

  /** The log-density at the points' physical values, in their own units, up to a constant. */
  double[] logDensities(double[][] points, Monitor monitor) {
    return evaluate(points, monitor).stream().mapToDouble(Point::logDensity).toArray();
  }

  /**
   * The mode, with the error parameters that fit best there. Newton steps along the members'
   * principal axes start from the best of a few members and of the joint density's peaks.
   */
  double[] find(double[][] members, List<Peak> peaks, Monitor monitor) {
    double[][] tops = peaks.stream().limit(PEAKS).map(Peak::point).toArray(double[][]::new);
    double[][] joint =
        density.isDear()
            ? tops
            : Climb.from(density, point -> -logSlope(point), tops, CLIMB, monitor).stream()
                .map(Peak::point)
                .toArray(double[][]::new);
    double[] mean = Arrays.stream(Vectors.transpose(members)).mapToDouble(Vectors::mean).toArray();
    int[] some = Vectors.evenly(peaks.isEmpty() ? STARTS : PEAKS, members.length);
    int[] held = density.held();
    List<Point> starts =
        evaluate(
            Stream.of(new double[][] {mean}, joint, Vectors.select(members, some))
                .flatMap(Arrays::stream)
                .map(start -> GaussNewton.replace(start, held, Vectors.select(mean, held)))
                .toArray(double[][]::new),
            monitor);
    Point best = best(starts.get(0), starts);
    double[][] values =
        Arrays.stream(members)
            .map(member -> Vectors.select(member, physical))
            .toArray(double[][]::new);
    LowRankCovariance shape = Gaussian.fit(values).covariance();
    double probe = 0.3;
    for (int round = 0; round < ROUNDS && probe > 1e-3; round++) {
      Point next = climb(best, shape, probe, monitor);
      probe *= next.logDensity() > best.logDensity() + 0.1 * probe * probe ? 1 : 0.2;
      best = next;
    }
    return best.point();
  }

  private Point climb(Point from, LowRankCovariance shape, double probe, Monitor monitor) {
    double[][] probes = new double[2 * physical.length][];
    for (int index = 0; index < probes.length; index++) {
      double[] white = new double[physical.length];
      white[index / 2] = index % 2 == 0 ? probe : -probe;
      probes[index] = moved(from.point(), 1, shape.colour(white));
    }
    List<Point> around = evaluate(probes, monitor);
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
    return best(best(from, around), evaluate(line, monitor));
  }

  private double[] moved(double[] point, double stride, double[] direction) {
    return GaussNewton.replace(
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
            coordinate -> prior.marginal(coordinate).logSlope(prior.score(point, coordinate)))
        .sum();
  }

  private List<Point> evaluate(double[][] points, Monitor monitor) {
    List<Point> results = new ArrayList<>();
    for (Mode mode : search.from(points, monitor)) {
      double logDensity =
          mode.logMass()
              + StandardNormal.logDensity(Vectors.select(mode.point(), physical))
              - logSlope(mode.point());
      results.add(
          new Point(
              mode.point(), Double.isNaN(logDensity) ? Double.NEGATIVE_INFINITY : logDensity));
    }
    return results;
  }
}
