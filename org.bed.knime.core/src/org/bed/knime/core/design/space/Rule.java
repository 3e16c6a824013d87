package org.bed.knime.core.design.space;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bed.knime.core.geometry.Ground;
import org.bed.knime.core.geometry.Window;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/** One thing that every permitted design must keep. */
public sealed interface Rule {
  /** Where the user asked for it. */
  Line line();

  /** The columns of a design that it reads. */
  int[] variables();

  /** What it asks, in the words of the limits' columns. */
  String demand();

  /** What it asks and where, for a message. */
  default String cited() {
    return demand() + " in row " + line().row() + " (" + line().name() + ")";
  }

  /**
   * The areas of a site, for the point in two columns of every row.
   *
   * @param x the column of the first coordinate
   * @param y that of the second
   */
  record Areas(Ground ground, int x, int y) implements Rule {
    private static final Line LINE = new Line(Integer.MAX_VALUE, "areas", Set.of());
    private static final int MOST_CITED = 5;

    @Override
    public Line line() {
      return LINE;
    }

    @Override
    public int[] variables() {
      return new int[] {x, y};
    }

    /** Whether a place keeps it. A row without the point, as one that is no beam, does. */
    public boolean isKept(double[] place) {
      return Double.isNaN(place[x] + place[y]) || ground.holds(place[x], place[y]);
    }

    /** The nearest place that keeps it, with its point in a window that holds the given one. */
    public Optional<double[]> nearest(double[] place, Window window) {
      return ground
          .nearest(place[x], place[y], window)
          .map(point -> Vectors.replace(place, variables(), point));
    }

    @Override
    public String demand() {
      return "the table areas";
    }

    @Override
    public String cited() {
      return ground.areas().stream()
          .limit(MOST_CITED)
          .map(area -> area.name() + " in row " + area.row())
          .collect(
              Collectors.joining(
                  ", ",
                  demand() + " (",
                  ground.areas().size() > MOST_CITED ? " and others)" : ")"));
    }
  }

  /**
   * The values of one variable.
   *
   * @param maxMove the farthest that it may be from the given design; infinite for no limit
   */
  record Range(Line line, int variable, Values values, double maxMove) implements Rule {
    @Override
    public int[] variables() {
      return new int[] {variable};
    }

    @Override
    public String demand() {
      String kind = values.step() > 0 ? "steps" : values.levels().isEmpty() ? "range" : "levels";
      return "the " + kind + (Double.isFinite(maxMove) ? " and max_move" : "");
    }
  }

  /** One value of a variable in all rows, as in a batch. */
  record Shared(Line line, int variable) implements Rule {
    @Override
    public int[] variables() {
      return new int[] {variable};
    }

    @Override
    public String demand() {
      return "one shared value";
    }
  }

  /** A least Euclidean distance between any two rows, over one variable or several. */
  record Gap(Line line, int[] variables, double least) implements Rule {
    /** The share of a gap that is put down to rounding. */
    private static final double ROUNDING = 1e-12;

    double distance(double[] first, double[] second) {
      double sum = 0;
      for (int variable : variables) {
        sum += (first[variable] - second[variable]) * (first[variable] - second[variable]);
      }
      return Math.sqrt(sum);
    }

    boolean isKept(double[] first, double[] second) {
      // Far from the origin, as map coordinates are, the values themselves are coarser than that.
      return distance(first, second) >= least * (1 - ROUNDING) - 2 * Math.ulp(first[variables[0]]);
    }

    @Override
    public String demand() {
      return "a min_gap of " + Numbers.brief(least);
    }
  }

  /**
   * Bounds on a formula of the variables, in every row.
   *
   * @param formula a model without parameters
   * @param variables the column of each of its variables
   */
  record Bound(Line line, ForwardModel formula, int[] variables, double lower, double upper)
      implements Rule {
    /** A sum of some dozens of terms is right to this share of their size. */
    private static final double ROUNDING = 1e-14;

    /**
     * The formula at one place.
     *
     * @param excess how far it lies above the upper bound, or (negative) below the lower one; 0 if
     *     rounding explains that, and NaN if the formula has no value
     * @param slopes its derivative by each column of the place
     */
    record Reading(double excess, double[] slopes) {}

    Reading read(double[] place) {
      Predictions found =
          formula.predict(
              Members.one(),
              Design.of(Vectors.select(place, variables)),
              Vectors.indices(variables.length),
              Monitor.SILENT);
      double value = found.values(0)[0];
      double size = Math.abs(value);
      double[] slopes = new double[place.length];
      for (int index = 0; index < variables.length; index++) {
        double slope = found.slopes(0, index)[0];
        slopes[variables[index]] = Double.isFinite(slope) ? slope : 0;
        size += Math.abs(slopes[variables[index]] * place[variables[index]]);
      }
      double excess =
          Double.isFinite(value) ? value - Vectors.clamp(value, lower, upper) : Double.NaN;
      return new Reading(Math.abs(excess) <= ROUNDING * size ? 0 : excess, slopes);
    }

    @Override
    public String demand() {
      return "the bounds";
    }
  }
}
