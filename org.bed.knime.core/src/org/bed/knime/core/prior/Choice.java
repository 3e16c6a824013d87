package org.bed.knime.core.prior;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.support.Vectors;

/**
 * The levels of a parameter that takes one of a few. Each owns a stretch of the standard normal
 * that holds its probability, in the order of the list.
 */
public final class Choice {
  private final List<String> levels;
  private final double[] values;
  private final double[] weights;
  private final boolean words;

  /** The lower end of each level's stretch, and then the upper end of the last. */
  private final double[] cuts;

  /**
   * A choice.
   *
   * @param values the distinct number that a model is given for each level
   * @param weights on any scale; a level with none never occurs
   * @param words whether the levels are mere names, which have no size and no order
   */
  public Choice(List<String> levels, double[] values, double[] weights, boolean words) {
    this.levels = List.copyOf(levels);
    this.values = values.clone();
    this.words = words;
    double total = Vectors.sum(weights);
    this.weights = Arrays.stream(weights).map(weight -> weight / total).toArray();
    cuts = new double[weights.length + 1];
    Arrays.setAll(cuts, level -> quantile(before(level), after(level - 1)));
  }

  /** A choice among names, which stand for their positions. */
  public static Choice of(List<String> levels, double... weights) {
    return new Choice(
        levels, IntStream.range(0, weights.length).asDoubleStream().toArray(), weights, true);
  }

  /** The levels as they were written. */
  public List<String> levels() {
    return levels;
  }

  /** Whether the levels are mere names. */
  public boolean isWords() {
    return words;
  }

  /** The prior probability of a level. */
  public double weight(int level) {
    return weights[level];
  }

  /** The levels that can occur. */
  public int[] possible() {
    return Vectors.indices(weights.length, level -> weights[level] > 0);
  }

  /** The number that a model is given for a level. */
  public double value(int level) {
    return values[level];
  }

  /** The level whose number is nearest to a value. */
  public int levelOf(double value) {
    return Vectors.argMax(Arrays.stream(values).map(own -> -Math.abs(own - value)).toArray());
  }

  /** The level at a standard normal. */
  public int level(double z) {
    int found = 0;
    for (int level = 0; level < weights.length; level++) {
      found = weights[level] > 0 && z >= cuts[level] ? level : found;
    }
    return found;
  }

  /** The standard normal that has a share of a level's probability below it. */
  public double within(int level, double share) {
    double inside = Vectors.clamp(share, 1e-6, 1 - 1e-6);
    return quantile(
        before(level) + inside * weights[level], after(level) + (1 - inside) * weights[level]);
  }

  /** The middle of a level's stretch. */
  public double centre(int level) {
    return within(level, 0.5);
  }

  /** The sd of a normal distribution that covers a level's stretch. */
  public double spread(int level) {
    return Math.min(1, (within(level, 0.95) - within(level, 0.05)) / 3);
  }

  private double before(int level) {
    return Arrays.stream(weights, 0, level).sum();
  }

  private double after(int level) {
    return Arrays.stream(weights, level + 1, weights.length).sum();
  }

  /** The standard normal with these probabilities on either side, from the smaller of them. */
  static double quantile(double below, double above) {
    return below < above
        ? StandardNormal.quantile(Math.max(0, below))
        : -StandardNormal.quantile(Math.max(0, above));
  }
}
