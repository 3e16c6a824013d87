package org.bed.knime.benchmarks.speed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.bed.knime.core.support.Numbers;

/** One line of the comparison's table. */
record Row(String work, String ours, String against, String result, String target) {
  static final String HEADER = "| work | ours | against | result | target |\n|---|---|---|---|---|";

  /** How many times faster we are than something else, and how many times are wanted. */
  static Row ratio(String work, double ours, String against, double theirs, double wanted) {
    return new Row(
        work,
        duration(ours),
        against + ": " + duration(theirs),
        times(theirs / ours),
        verdict(times(wanted), theirs / ours >= wanted));
  }

  /** A time, and the most that it may be. */
  static Row limit(String work, double ours, double most) {
    return new Row(work, duration(ours), "", "", verdict("under " + duration(most), ours < most));
  }

  /** A ratio whose other side could not run. */
  static Row alone(String work, double ours, Script absent, double wanted) {
    return new Row(work, duration(ours), absent.absence(), "", times(wanted));
  }

  static String duration(double seconds) {
    List<String> units = List.of("s", "ms", "µs", "ns");
    int unit = 0;
    while (seconds * Math.pow(1000, unit) < 1 && unit < units.size() - 1) {
      unit++;
    }
    return Numbers.brief(seconds * Math.pow(1000, unit), 3) + " " + units.get(unit);
  }

  static String times(double ratio) {
    return Numbers.brief(ratio, ratio < 2 && ratio > 1 ? 3 : 2) + "×";
  }

  static String verdict(String target, boolean met) {
    return target + (met ? ", met" : ", **missed**");
  }

  static String line(Object... cells) {
    return Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |"));
  }

  @Override
  public String toString() {
    return line(work, ours, against, result, target);
  }
}
