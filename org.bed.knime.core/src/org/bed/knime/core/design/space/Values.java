package org.bed.knime.core.design.space;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bed.knime.core.support.Vectors;

/**
 * The values that one variable may take: a range, whole steps within it, or listed levels.
 *
 * @param lower the least; above {@code upper} if there are none
 * @param upper the greatest
 * @param step the distance between neighbours, counted from {@code lower}; 0 for none
 * @param levels the values in ascending order, if they are listed
 */
public record Values(double lower, double upper, double step, List<Double> levels) {
  /** Any number. */
  public static final Values ANY = between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private static final Values NONE = between(1, 0);

  /** The share of a step that is put down to rounding. */
  private static final double ROUNDING = 1e-9;

  /** Two different steps are matched by trying the values of one, but no more than these. */
  private static final int MOST_MATCHED = 100_000;

  /** A range. */
  public static Values between(double lower, double upper) {
    return new Values(lower, upper, 0, List.of());
  }

  /** Whole steps from a finite lower end, as far as the upper one. */
  public static Values steps(double lower, double upper, double step) {
    return new Values(lower, Double.POSITIVE_INFINITY, step, List.of()).within(lower, upper);
  }

  /** The given values. */
  public static Values of(DoubleStream levels) {
    List<Double> all = levels.map(level -> level + 0.0).distinct().sorted().boxed().toList();
    return all.isEmpty() ? NONE : new Values(all.get(0), all.get(all.size() - 1), 0, all);
  }

  /** Whether there are none. */
  public boolean isEmpty() {
    return lower > upper;
  }

  /** Whether the values can be counted. */
  public boolean isDiscrete() {
    return Double.isFinite(count()) || step > 0;
  }

  /** How many there are; infinite for a range. */
  public double count() {
    if (!levels.isEmpty() || lower == upper) {
      return Math.max(1, levels.size());
    }
    return step > 0 ? Math.rint((upper - lower) / step) + 1 : Double.POSITIVE_INFINITY;
  }

  /** One of the discrete values, counted from 0. Steps are decimal, so 3 × 0.1 is 0.3. */
  public double get(double index) {
    return levels.isEmpty()
        ? BigDecimal.valueOf(step)
            .multiply(BigDecimal.valueOf(index))
            .add(BigDecimal.valueOf(lower))
            .doubleValue()
        : levels.get((int) index);
  }

  /** The permitted value that is nearest. */
  public double nearest(double value) {
    double inside = Vectors.clamp(value, lower, upper);
    return isDiscrete() ? get(index(inside)) : inside;
  }

  /** The discrete value so many places from a permitted one, or the last that way. */
  public double beside(double value, int places) {
    return get(Vectors.clamp(index(value) + places, 0, count() - 1));
  }

  /** Whether a value is among them. */
  public boolean contains(double value) {
    return Math.abs(nearest(value) - value) <= ROUNDING * step && !isEmpty();
  }

  /** Those that are also among the others. */
  public Values and(Values other) {
    Values own = within(other.lower, other.upper);
    Values theirs = other.within(lower, upper);
    if (own.isEmpty() || theirs.isEmpty()) {
      return NONE;
    }
    if (!own.isDiscrete() || !theirs.isDiscrete() || own.equals(theirs)) {
      return own.isDiscrete() ? own : theirs;
    }
    Values few = own.count() < theirs.count() ? own : theirs;
    return of(
        IntStream.range(0, (int) Math.min(MOST_MATCHED, few.count()))
            .mapToDouble(few::get)
            .filter(value -> own.contains(value) && theirs.contains(value)));
  }

  /** Those within a range. */
  public Values within(double from, double to) {
    double least = Math.max(lower, from);
    double most = Math.min(upper, to);
    if (!levels.isEmpty()) {
      return of(levels.stream().mapToDouble(each -> each).filter(at -> at >= least && at <= most));
    }
    if (step == 0 || least > most) {
      return between(least, most);
    }
    double first = get(Math.ceil((least - lower) / step - ROUNDING));
    double last = Double.isFinite(most) ? get(Math.floor((most - lower) / step + ROUNDING)) : most;
    return new Values(first, last, step, List.of());
  }

  private double index(double value) {
    if (levels.isEmpty()) {
      return step == 0 ? 0 : Math.rint((value - lower) / step);
    }
    int found = Collections.binarySearch(levels, value);
    int above = found >= 0 ? found : Math.min(levels.size() - 1, -found - 1);
    return above > 0 && value - levels.get(above - 1) < levels.get(above) - value
        ? above - 1
        : above;
  }
}
