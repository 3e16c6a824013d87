package org.bed.knime.benchmarks.speed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.bed.knime.core.support.Numbers;

/** One line of the comparison's table. */
record Row(String work, String ours, String against, String ratio) {
  static final String HEADER = "| work | ours | against | ratio |\n|---|---|---|---|";

  /** How many times faster we are than something else. */
  static Row ratio(String work, double ours, String against, double theirs) {
    return new Row(work, duration(ours), against + ": " + duration(theirs), times(theirs / ours));
  }

  /** A time by itself. */
  static Row of(String work, double ours) {
    return new Row(work, duration(ours), "", "");
  }

  /** A ratio whose other side could not run. */
  static Row alone(String work, double ours, Script absent) {
    return new Row(work, duration(ours), absent.absence(), "");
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

  static String line(Object... cells) {
    return Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |"));
  }

  @Override
  public String toString() {
    return line(work, ours, against, ratio);
  }
}
