package org.bed.knime.core.design.screening;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.design.space.Ruler;
import org.bed.knime.core.design.space.Values;
import org.bed.knime.core.support.Vectors;

/**
 * How the model's sensitivities change along one variable, on a few parallel lines. Each coordinate
 * of the roots is measured against its own largest size, so that even the faint tail of a peak
 * leads to it. One more coordinate is how far the members' values differ, which shows steps that
 * have no slope.
 */
final class Profile {
  /** The equal parts that are probed first. */
  static final int CELLS = 16;

  /** Decades below the range's width at which a change near its lower end, or near 0, is sought. */
  private static final int DECADES = 12;

  /** Each round cuts intervals in four, so these reach a millionth of the range. */
  private static final int ROUNDS = 8;

  /** With the first knots, so many rounds resolve a dose-response curve. */
  private static final int DEAR_ROUNDS = 2;

  /** An interval is cut if it holds more than this share of any coordinate's change. */
  private static final double MOST_CHANGE = 0.125;

  /** A coordinate that changes by less than this share of its size counts as if it did by that. */
  private static final double LEAST_CHANGE = 0.5;

  /** The share of a ruler that stays evenly spread, for what the few members did not show. */
  private static final double EVEN_SHARE = 0.2;

  private final Ruler plain;
  private final Values values;
  private final Function<double[], List<Linearisation.Sensitivity>> model;

  /** By knot: for each line, and then each member, the coordinates. */
  private final TreeMap<Double, double[][][]> probes = new TreeMap<>();

  /**
   * Nothing is probed yet.
   *
   * @param plain the linear ruler over the range
   * @param values where probes may lie
   * @param model runs every line at each knot in turn
   */
  Profile(Ruler plain, Values values, Function<double[], List<Linearisation.Sensitivity>> model) {
    this.plain = plain;
    this.values = values;
    this.model = model;
  }

  /** Equal steps, and powers of ten towards the lower end and towards 0. */
  static double[] firstKnots(Ruler plain) {
    double lower = plain.value(0);
    double upper = plain.value(1);
    DoubleStream.Builder knots = DoubleStream.builder();
    IntStream.rangeClosed(0, CELLS).forEach(cell -> knots.add(plain.value(cell / (double) CELLS)));
    for (int decade = 2; decade <= DECADES; decade++) {
      double offset = plain.width() * Math.pow(10, -decade);
      knots.add(offset).add(-offset).add(lower > 0 && offset < lower / 10 ? lower : lower + offset);
    }
    return knots
        .build()
        .filter(knot -> knot >= lower && knot <= upper)
        .distinct()
        .sorted()
        .toArray();
  }

  /** The largest size of each coordinate among the members. */
  static double[] sizes(Linearisation.Sensitivity place) {
    return sizes(Arrays.stream(coordinates(place)));
  }

  /** Probes those of the knots that are new, and tells whether any was. */
  boolean add(double[] knots) {
    double[] fresh =
        Arrays.stream(knots)
            .map(values::nearest)
            .distinct()
            .filter(knot -> !probes.containsKey(knot))
            .toArray();
    if (fresh.length > 0) {
      double[][][] found =
          model.apply(fresh).stream().map(Profile::coordinates).toArray(double[][][]::new);
      int lines = found.length / fresh.length;
      for (int knot = 0; knot < fresh.length; knot++) {
        probes.put(fresh[knot], Arrays.copyOfRange(found, knot * lines, (knot + 1) * lines));
      }
    }
    return fresh.length > 0;
  }

  /** Cuts the intervals that hold much of the change. */
  void refine(boolean cheap) {
    for (int round = 0; round < (cheap ? ROUNDS : DEAR_ROUNDS); round++) {
      double[] knots = knots();
      double[][] changes = changes(size -> size);
      DoubleStream.Builder cuts = DoubleStream.builder();
      for (int left = 0; left < knots.length - 1; left++) {
        double[] own = Vectors.column(changes, left);
        for (int quarter = 1; quarter < 4 && own[Vectors.argMax(own)] > MOST_CHANGE; quarter++) {
          cuts.add(knots[left] + (knots[left + 1] - knots[left]) * quarter / 4);
        }
      }
      if (!add(cuts.build().toArray())) {
        return;
      }
    }
  }

  /** The knot at which a coordinate is largest on a line. */
  double peak(int line, int coordinate) {
    return knots()[
        Vectors.argMax(
            probes.values().stream()
                .mapToDouble(probe -> sizes(Arrays.stream(probe[line]))[coordinate])
                .toArray())];
  }

  /** The plainest ruler none of whose cells holds more than a share of any coordinate's change. */
  Ruler ruler(Scales.Tolerance tolerance) {
    double[] knots = knots();
    double[][] changes = changes(size -> size);
    if (resolves(plain, knots, changes, tolerance)) {
      return plain;
    }
    Ruler logarithmic = Ruler.logarithmic(knots[0], knots[knots.length - 1]);
    if (knots[0] > 0 && resolves(logarithmic, knots, changes, tolerance)) {
      return logarithmic;
    }
    double[] all = new double[knots.length - 1];
    // A peak is flat on top, and the arcsine gives that top its share.
    Arrays.stream(changes(Math::asin)).forEach(own -> Vectors.addScaled(all, 1, own));
    double total = Vectors.sum(all);
    double[] shares = new double[knots.length];
    for (int left = 0; left < all.length; left++) {
      double even = (knots[left + 1] - knots[left]) / plain.width();
      double share = (1 - EVEN_SHARE) * all[left] / total + EVEN_SHARE * even;
      // Shares must differ, also where nothing changes between knots that are very near.
      shares[left + 1] = shares[left] + Math.max(1e-12, share);
    }
    return Ruler.through(
        knots, Arrays.stream(shares).map(share -> share / shares[all.length]).toArray());
  }

  private static boolean resolves(
      Ruler ruler, double[] knots, double[][] changes, Scales.Tolerance tolerance) {
    for (double[] own : changes) {
      double held = 0;
      for (int first = 0, last = 0; last < own.length; last++) {
        held += own[last];
        while (first < last
            && ruler.share(knots[last + 1]) - ruler.share(knots[first])
                > 1.01 / tolerance.cells()) {
          held -= own[first++];
        }
        if (held > tolerance.share()) {
          return false;
        }
      }
    }
    return true;
  }

  private double[] knots() {
    return probes.keySet().stream().mapToDouble(knot -> knot).toArray();
  }

  /** By coordinate and interval: its share of that coordinate's change along the whole range. */
  private double[][] changes(DoubleUnaryOperator measure) {
    List<double[][]> all =
        probes.values().stream()
            .map(probe -> Arrays.stream(probe).flatMap(Arrays::stream).toArray(double[][]::new))
            .toList();
    double[] sizes = sizes(all.stream().flatMap(Arrays::stream));
    double[][] changes = Vectors.zeros(sizes.length, all.size() - 1);
    for (int coordinate = 0; coordinate < sizes.length; coordinate++) {
      double[] own = changes[coordinate];
      for (int left = 0; left < own.length && sizes[coordinate] > 0; left++) {
        double[][] before = all.get(left);
        double[][] after = all.get(left + 1);
        for (int member = 0; member < before.length; member++) {
          double change =
              measure.applyAsDouble(after[member][coordinate] / sizes[coordinate])
                  - measure.applyAsDouble(before[member][coordinate] / sizes[coordinate]);
          own[left] += change * change;
        }
        own[left] = Math.sqrt(own[left]);
      }
      double total = Math.max(LEAST_CHANGE, Vectors.sum(own));
      Arrays.setAll(own, left -> own[left] / total);
    }
    return changes;
  }

  private static double[][] coordinates(Linearisation.Sensitivity place) {
    double[] values = place.values();
    double[][] all = new double[values.length][];
    for (int member = 0; member < all.length; member++) {
      double difference = values[member] - values[(member + 1) % values.length];
      all[member] =
          Vectors.concat(
              place.roots()[member], new double[] {Double.isNaN(difference) ? 0 : difference});
    }
    return all;
  }

  private static double[] sizes(Stream<double[]> members) {
    List<double[]> all = members.toList();
    double[] sizes = new double[all.get(0).length];
    for (double[] member : all) {
      for (int coordinate = 0; coordinate < sizes.length; coordinate++) {
        sizes[coordinate] = Math.max(sizes[coordinate], Math.abs(member[coordinate]));
      }
    }
    return sizes;
  }
}
