package org.bed.knime.core.design.space;

import java.util.List;
import org.bed.knime.core.run.BadInputException;

/**
 * A design variable that may change, with the ends that its {@link Rule}s leave for any row.
 *
 * @param name what messages call it
 * @param variable its column in a design
 * @param lower its least value
 * @param upper its greatest value
 * @param maxMove the farthest that it may be from the given design; infinite for no limit
 * @param spread how trial values are spread over its range
 */
public record Limit(
    String name, int variable, double lower, double upper, double maxMove, Spread spread) {
  /** How trial values are spread over a range. */
  public enum Spread {
    /** As the model's changes suggest. */
    AUTOMATIC,
    LINEAR,
    LOG,
    /** The values stand for words, so there is nothing between them. */
    WORDS
  }

  /** The columns of the limited variables. */
  public static int[] variables(List<Limit> limits) {
    return limits.stream().mapToInt(Limit::variable).toArray();
  }

  /** The width that a step's size is a share of: the range, or less if moves are short. */
  public double span() {
    return Math.min(upper - lower, 2 * maxMove);
  }

  /** Refuses a width that has no end. */
  public void requireFinite(double width) {
    if (!Double.isFinite(width)) {
      throw new BadInputException(
          "limits (" + name + ")",
          "lower or upper is missing. Give the range in which measuring is possible.");
    }
  }

  Limit within(double least, double most) {
    return new Limit(
        name, variable, Math.max(lower, least), Math.min(upper, most), maxMove, spread);
  }

  Limit moving(double newMaxMove) {
    return new Limit(name, variable, lower, upper, newMaxMove, spread);
  }
}
