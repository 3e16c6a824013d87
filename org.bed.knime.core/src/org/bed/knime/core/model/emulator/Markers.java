package org.bed.knime.core.model.emulator;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * Finds the numbers by which a simulator says that it has no value, such as -999 or -1e30 for a dry
 * cell. One must both look like such a marker, and stand apart from the ordinary readings.
 */
public final class Markers {
  /** As -99, 9999, -999.9 and the well logs' -999.25. */
  private static final Pattern NINES = Pattern.compile("9{2,}|99925");

  /** From here on, a round or a repeated number is no chance. */
  private static final double LARGE = 1e6;

  /** Fill values, such as the largest single-precision number, are beyond this. */
  private static final double HUGE = 1e30;

  /** A large number is apart from readings that are smaller by this factor. */
  private static final double DWARFS = 1e3;

  private Markers() {}

  /** The readings without the markers, with a warning that names those. */
  public static Readings without(Readings readings, Monitor monitor) {
    double[] markers = in(readings);
    if (markers.length == 0) {
      return readings;
    }
    Readings kept = readings.only(value -> Arrays.binarySearch(markers, value) < 0);
    monitor.warn(
        String.format(
            "The runs hold the reading %s, which stands apart from all others and is taken to mean"
                + " \"no value\" (%d in all). The emulator answers there as if the simulator had"
                + " worked, so narrow the priors or leave out those places if that is impossible.",
            Names.list(Arrays.stream(markers).mapToObj(Numbers::exact).toList()),
            readings.values().length - kept.values().length));
    return kept;
  }

  /** The distinct markers among the readings, rising. */
  private static double[] in(Readings readings) {
    double[] values = readings.values();
    int[] runOf = readings.number(Vectors.indices(readings.parameters()));
    int runs = readings.runs();
    Map<Double, Set<Integer>> runsWith = new HashMap<>();
    for (int at = 0; at < values.length; at++) {
      if (values[at] == Math.rint(values[at]) || hasNines(values[at])) {
        runsWith.computeIfAbsent(values[at], absent -> new HashSet<>()).add(runOf[at]);
      }
    }
    runsWith.entrySet().removeIf(each -> !isSuspect(each.getKey(), each.getValue().size(), runs));
    double[] ordinary =
        Arrays.stream(values).filter(value -> !runsWith.containsKey(value)).toArray();
    DoubleSummaryStatistics rest = Arrays.stream(ordinary).summaryStatistics();
    // Whole readings such as -3, -2 and -1 beside 0 and 1 are a scale, and none of them a marker.
    boolean alone = runsWith.keySet().stream().filter(Markers::isSmallNegative).count() == 1;
    return runsWith.keySet().stream()
        .mapToDouble(Double::doubleValue)
        .filter(value -> alone || !isSmallNegative(value))
        .filter(value -> rest.getMax() > rest.getMin() && standsApart(value, rest))
        .sorted()
        .toArray();
  }

  /** A number that every run has may be a fixed boundary or start, unless it looks made up. */
  private static boolean isSuspect(double value, int runsWithIt, int runs) {
    boolean recurs = runsWithIt > 1 && runsWithIt < runs;
    double size = Math.abs(value);
    return hasNines(value)
        || size >= HUGE
        || (size >= LARGE && (recurs || (runsWithIt < runs && digits(value).length() == 1)))
        || (value < 0 && recurs);
  }

  private static boolean isSmallNegative(double value) {
    return value < 0 && value > -LARGE && !hasNines(value);
  }

  private static boolean standsApart(double value, DoubleSummaryStatistics rest) {
    double range = rest.getMax() - rest.getMin();
    double gap = Math.max(rest.getMin() - value, value - rest.getMax());
    boolean wrongSign = value < 0 && rest.getMin() >= 0;
    return wrongSign || gap > (hasNines(value) || isSmallNegative(value) ? 1 : DWARFS) * range;
  }

  private static boolean hasNines(double value) {
    return Math.abs(value) >= 99 && NINES.matcher(digits(value)).matches();
  }

  private static String digits(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().unscaledValue().abs().toString();
  }
}
