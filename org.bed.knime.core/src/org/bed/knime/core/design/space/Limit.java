package org.bed.knime.core.design.space;

import java.util.List;

/**
 * How one design variable may move.
 *
 * @param name what messages call it
 * @param variable its column in a design
 * @param lower its least value
 * @param upper its greatest value
 * @param maxMove the farthest that it may be from the given design; infinite for no limit
 * @param minGap the least difference between any two rows; 0 for none
 */
public record Limit(
    String name, int variable, double lower, double upper, double maxMove, double minGap) {
  /** The columns of the limited variables. */
  public static int[] variables(List<Limit> limits) {
    return limits.stream().mapToInt(Limit::variable).toArray();
  }

  /** The width that a step's size is a share of: the range, or less if moves are short. */
  public double span() {
    return Math.min(upper - lower, 2 * maxMove);
  }

  /** The same limit with another {@link #maxMove}. */
  public Limit moving(double newMaxMove) {
    return new Limit(name, variable, lower, upper, newMaxMove, minGap);
  }
}
