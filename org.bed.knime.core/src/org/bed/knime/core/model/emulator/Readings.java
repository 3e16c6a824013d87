package org.bed.knime.core.model.emulator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.bed.knime.core.support.Vectors;

/**
 * What a simulator has given, one reading at a time. Readings with the same parameters are one run.
 *
 * @param names the parameters, then the design variables
 * @param warps for each parameter, the scale on which its prior is even
 * @param words for each name, the words that its values number; empty if it holds numbers
 * @param rows for each reading, a value for each name
 * @param values the readings, all finite
 */
public record Readings(
    List<String> names,
    List<Warp> warps,
    List<List<String>> words,
    double[][] rows,
    double[] values) {
  /** The number of parameters. */
  public int parameters() {
    return warps.size();
  }

  /** Those whose values pass a test. */
  public Readings only(DoublePredicate test) {
    int[] kept = Vectors.indices(values.length, at -> test.test(values[at]));
    return new Readings(
        names, warps, words, Vectors.select(rows, kept), Vectors.select(values, kept));
  }

  /** The number of runs. */
  public int runs() {
    return Arrays.stream(number(Vectors.indices(parameters()))).max().orElse(-1) + 1;
  }

  /** For each reading, the number of its combination of some columns, in order of appearance. */
  int[] number(int[] columns) {
    Map<List<Double>, Integer> seen = new HashMap<>();
    return Arrays.stream(rows)
        .map(row -> Dense.key(Vectors.select(row, columns)))
        .mapToInt(key -> seen.computeIfAbsent(key, absent -> seen.size()))
        .toArray();
  }

  /** A column, in units of its range. A design variable is on the scale that spaces it evenly. */
  Coordinate coordinate(int column) {
    double[] levels = levels(column);
    Warp warp;
    if (column < parameters()) {
      warp = warps.get(column);
    } else {
      double least = Arrays.stream(levels).filter(level -> level > 0).min().orElse(0);
      warp =
          Warp.evening(least, levels[0], Vectors.quantile(levels, 0.5), levels[levels.length - 1]);
    }
    return Coordinate.spanning(names.get(column), words.get(column), levels, warp);
  }

  boolean varies(int column) {
    return Arrays.stream(rows).anyMatch(row -> row[column] != rows[0][column]);
  }

  /** The distinct values of a column, rising. */
  private double[] levels(int column) {
    return Arrays.stream(rows).mapToDouble(row -> row[column]).distinct().sorted().toArray();
  }
}
