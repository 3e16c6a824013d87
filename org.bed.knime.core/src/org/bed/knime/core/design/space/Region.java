package org.bed.knime.core.design.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.bed.knime.core.eki.Pool;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * The designs that the limits permit. Variables without a limit keep the anchor's values.
 *
 * @param limits the variables that may move
 * @param anchor the given design, from which moves are measured
 */
public record Region(List<Limit> limits, Design anchor) {
  /** Scattered points are stretched by this share past each end, so that some land on it. */
  private static final double OVERSHOOT = 0.04;

  /** How far a repeated row is moved at most, as a share of each span. */
  private static final double PARTING = 0.02;

  /** The columns of the variables that may move. */
  public int[] variables() {
    return Limit.variables(limits);
  }

  /** The nearest permitted design. */
  public Design project(Design design) {
    return project(design, Pool.equalWeights(design.size() * limits.size()));
  }

  /** The nearest permitted design, with a positive weight on each component's squared distance. */
  public Design project(Design design, double[] weights) {
    double[][] rows = design.rows();
    for (int index = 0; index < limits.size(); index++) {
      Limit limit = limits.get(index);
      double[] own = new double[rows.length];
      for (int row = 0; row < rows.length; row++) {
        own[row] = weights[row * limits.size() + index];
      }
      double[] values = project(limit, Vectors.column(rows, limit.variable()), own);
      for (int row = 0; row < rows.length; row++) {
        rows[row][limit.variable()] = values[row];
      }
    }
    return Design.of(rows);
  }

  /** The design with its rows in ascending order, if they may all go to the same places. */
  public Design tidied(Design design) {
    boolean alike = IntStream.range(0, design.size()).allMatch(row -> key(row).equals(key(0)));
    return alike
        ? design.select(ascending(Vectors.column(design.rows(), limits.get(0).variable())))
        : design;
  }

  /** The design with repeated rows moved a little, since equal gradients would never part them. */
  public Design parted(Design design, Seed seed) {
    double[][] rows = design.rows();
    Set<String> seen = new HashSet<>();
    for (int row = 0; row < rows.length; row++) {
      if (!seen.add(Arrays.toString(rows[row]))) {
        rows[row] = scatter(row, rows[row], PARTING, 1, seed.child(row))[0];
      }
    }
    return project(Design.of(rows));
  }

  /** A permitted design at random. */
  public Design random(Seed seed) {
    double[][] rows = new double[anchor.size()][];
    Arrays.setAll(rows, row -> scatter(row, 1, seed.child(row))[0]);
    return project(Design.of(rows));
  }

  /** Places for one row, spread evenly over all that it may reach. */
  public double[][] scatter(int row, int count, Seed seed) {
    return scatter(row, anchor.row(row), Double.POSITIVE_INFINITY, count, seed);
  }

  /** Places for one row, spread evenly within a share of each span about a centre. */
  public double[][] scatter(int row, double[] centre, double share, int count, Seed seed) {
    double[][] unit = Sobol.PARAMETERS.uniform(new int[count], limits.size(), seed);
    double[][] places = new double[count][];
    for (int place = 0; place < count; place++) {
      places[place] = anchor.row(row);
      for (int index = 0; index < limits.size(); index++) {
        Limit limit = limits.get(index);
        double reach = Double.isInfinite(share) ? share : share * limit.span();
        double from = Math.max(lower(limit, row), centre[limit.variable()] - reach);
        double to = Math.min(upper(limit, row), centre[limit.variable()] + reach);
        double fraction = unit[place][index] * (1 + 2 * OVERSHOOT) - OVERSHOOT;
        places[place][limit.variable()] = Vectors.clamp(from + fraction * (to - from), from, to);
      }
    }
    return places;
  }

  /** What decides where a row may go; rows with equal keys may go to the same places. */
  public List<Double> key(int row) {
    List<Double> key = new ArrayList<>(Arrays.stream(anchor.row(row)).boxed().toList());
    for (Limit limit : limits) {
      key.set(limit.variable(), lower(limit, row));
      key.add(upper(limit, row));
    }
    return key;
  }

  /** Whether some row may go to a place. */
  public boolean admits(double[] place) {
    return IntStream.range(0, anchor.size()).anyMatch(row -> reaches(row, place));
  }

  /** Whether the limited variables of a place are within a row's reach. */
  public boolean reaches(int row, double[] place) {
    return limits.stream()
        .allMatch(
            limit ->
                place[limit.variable()] >= lower(limit, row)
                    && place[limit.variable()] <= upper(limit, row));
  }

  /** Whether two rows of a design keep every least gap. */
  public boolean apart(Design design, int first, int second) {
    for (Limit limit : limits) {
      double gap =
          Math.abs(design.get(first, limit.variable()) - design.get(second, limit.variable()));
      if (gap < limit.minGap() * (1 - 1e-9)) {
        return false;
      }
    }
    return true;
  }

  private double[] project(Limit limit, double[] values, double[] weights) {
    double[] lower = new double[values.length];
    double[] upper = new double[values.length];
    double[] clamped = new double[values.length];
    for (int row = 0; row < values.length; row++) {
      lower[row] = lower(limit, row);
      upper[row] = upper(limit, row);
      if (lower[row] > upper[row]) {
        throw new BadInputException(
            "design, row " + (row + 1),
            limit.name()
                + " is "
                + Numbers.brief(anchor.get(row, limit.variable()))
                + ", further than max_move from its limits. Move it inside them, or raise"
                + " max_move.");
      }
      clamped[row] = Vectors.clamp(values[row], lower[row], upper[row]);
    }
    if (limit.minGap() == 0) {
      return clamped;
    }
    // All reaches are equally wide, so the anchor's order has room if any order has.
    int[] anchorOrder = ascending(Vectors.column(anchor.rows(), limit.variable()));
    return Spacing.nearest(values, weights, lower, upper, limit.minGap(), ascending(values))
        .or(() -> Spacing.nearest(values, weights, lower, upper, limit.minGap(), anchorOrder))
        .orElseThrow(
            () ->
                new BadInputException(
                    "limits (" + limit.name() + ")",
                    values.length
                        + " measurements cannot keep a min_gap of "
                        + Numbers.brief(limit.minGap())
                        + " within the limits. Lower min_gap, widen the limits or max_move, or plan"
                        + " fewer."));
  }

  private double lower(Limit limit, int row) {
    return Math.max(limit.lower(), anchor.get(row, limit.variable()) - limit.maxMove());
  }

  private double upper(Limit limit, int row) {
    return Math.min(limit.upper(), anchor.get(row, limit.variable()) + limit.maxMove());
  }

  private static int[] ascending(double[] values) {
    return Vectors.descending(Vectors.plus(new double[values.length], -1, values));
  }
}
