package org.bed.knime.core.belief.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.support.Vectors;

/**
 * Residuals that are alike where readings are near each other.
 *
 * @param variables the design variables along which that shows most
 * @param share about how much of the residuals' variance neighbours have in common
 * @param gain as that of a {@link Finding}
 */
record Pattern(int[] variables, double share, double gain) {
  /** Neighbours are sought for so many readings, which shows a correlation of a sixth. */
  private static final int PROBES = 512;

  /** So many stretches of a variable's range show a slow drift, however much noise lies on it. */
  private static final int STRETCHES = 16;

  /** The fewest readings whose mean is worth comparing. */
  private static final int FEWEST_IN_STRETCH = 4;

  /**
   * The strongest pattern that chance does not explain. Each variable is tried alone, and then all
   * together.
   *
   * @param chance how often independent residuals may show one
   */
  static Optional<Pattern> find(Scores scores, double chance) {
    int[] exact = scores.exact();
    Design design = scores.data().design().select(exact);
    int variables = scores.simulator().variables().size();
    double[] residuals = Vectors.select(scores.values(), exact);
    // In random order, so that the order of the rows cannot decide among equally near readings.
    int[] order = Shuffle.choose(residuals.length, residuals.length, new Seed(0).random());
    double[] mixed = Vectors.select(residuals, order);
    double[][] columns = Vectors.transpose(design.select(order).narrowed(variables).rows());
    int[] varying =
        Vectors.indices(
            variables,
            axis -> Arrays.stream(columns[axis]).anyMatch(value -> value != columns[axis][0]));
    double each = chance / (2 * varying.length + 1);
    List<Pattern> found = new ArrayList<>();
    for (int variable : varying) {
      found.add(
          of(
              new int[] {variable},
              ofNeighbours(new double[][] {columns[variable]}, mixed, each),
              ofStretches(columns[variable], mixed, each),
              mixed.length));
    }
    if (varying.length > 1) {
      found.add(
          of(
              varying,
              ofNeighbours(Vectors.select(columns, varying), mixed, each),
              0,
              mixed.length));
    }
    return found.stream()
        .filter(pattern -> pattern.share > 0)
        .max(Comparator.comparingDouble(Pattern::share));
  }

  /** A neighbour explains the square of its correlation, and the stretches their whole share. */
  private static Pattern of(int[] variables, double correlation, double share, int size) {
    return new Pattern(
        variables,
        Math.max(correlation, share),
        Math.max(
            Finding.gain(correlation * correlation, size, 1),
            Finding.gain(share, size, Math.min(STRETCHES, size / FEWEST_IN_STRETCH) / 2)));
  }

  /** The correlation of nearest neighbours (Moran 1950), or 0 if chance explains it. */
  private static double ofNeighbours(double[][] columns, double[] residuals, double chance) {
    double[] precisions =
        Arrays.stream(columns).mapToDouble(column -> 1 / Vectors.variance(column)).toArray();
    int[] nearest = new int[Math.min(PROBES, residuals.length)];
    Arrays.setAll(nearest, row -> nearest(columns, precisions, row));
    double products = 0;
    double squares = 0;
    int pairs = 0;
    for (int row = 0; row < nearest.length; row++) {
      int other = nearest[row];
      if (other > row || nearest[other] != row) {
        products += residuals[row] * residuals[other];
        squares += (residuals[row] * residuals[row] + residuals[other] * residuals[other]) / 2;
        pairs++;
      }
    }
    double correlation = products / squares;
    return StandardNormal.below(-correlation * Math.sqrt(pairs)) < chance ? correlation : 0;
  }

  /** Of equally near rows, the next one wins, so that repeats of a place form a chain. */
  private static int nearest(double[][] columns, double[] precisions, int row) {
    int size = columns[0].length;
    int best = row;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 1; step < size; step++) {
      int other = row + step < size ? row + step : row + step - size;
      double distance = 0;
      for (int axis = 0; axis < columns.length; axis++) {
        double apart = columns[axis][other] - columns[axis][row];
        distance += precisions[axis] * apart * apart;
      }
      best = distance < least ? other : best;
      least = Math.min(least, distance);
    }
    return best;
  }

  /**
   * The share of variance between stretches of a variable, or 0 if an F test allows it by chance.
   */
  private static double ofStretches(double[] column, double[] residuals, double chance) {
    int size = residuals.length;
    int count = Math.min(STRETCHES, size / FEWEST_IN_STRETCH);
    double[] sorted = Vectors.select(residuals, Vectors.descending(column));
    double between = 0;
    for (int stretch = 0; stretch < count; stretch++) {
      double[] part =
          Arrays.copyOfRange(sorted, stretch * size / count, (stretch + 1) * size / count);
      between += Math.pow(Vectors.sum(part), 2) / part.length;
    }
    double share = Math.min(1, between / Vectors.dot(sorted, sorted));
    return count > 1 && RegularizedBeta.value(1 - share, 0.5 * (size - count), 0.5 * count) < chance
        ? (share * size - count) / (size - count)
        : 0;
  }
}
