package org.bed.knime.core.model.emulator;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;

/**
 * Readings laid out as a matrix, with a row for each case and a column for each site. A case is a
 * run, unless a design variable is among the inputs and changes within runs.
 *
 * @param parameters how many of the inputs are parameters; the others are design variables
 * @param inputs what tells cases apart, in units of its range
 * @param places what tells sites apart, in units of its mean spacing
 * @param cases the inputs of each case
 * @param runs the run of each case
 * @param sites the places of each site
 * @param values for each case and site, the reading or NaN
 */
record RunMatrix(
    int parameters,
    List<Coordinate> inputs,
    List<Coordinate> places,
    double[][] cases,
    int[] runs,
    double[][] sites,
    double[][] values) {
  /** A run with fewer readings than this is too coarse to be interpolated on its own. */
  private static final int DENSE_RUN = 16;

  /** Readings that differ in their seventh digit were merely printed differently. */
  private static final double SAME_READING = 1e-6;

  /**
   * Design variables that keep one value in each run are inputs, and the others make the sites. If
   * the runs share no sites, dense runs are interpolated to those of the longest, and for sparse
   * ones all variables become inputs.
   */
  static RunMatrix of(Readings readings, Monitor monitor) {
    int[] runOf = readings.number(Vectors.indices(readings.parameters()));
    int[][] runs = groups(runOf);
    double[][] rows = readings.rows();
    IntPredicate isInput =
        column ->
            readings.varies(column)
                && IntStream.range(0, rows.length)
                    .allMatch(at -> rows[at][column] == rows[runs[runOf[at]][0]][column]);
    int[] places = Vectors.indices(readings.names().size(), isInput.negate());
    int[][] atSites = groups(readings.number(places));
    int[][] common =
        Arrays.stream(atSites)
            .filter(
                at -> 2 * Arrays.stream(at).map(r -> runOf[r]).distinct().count() >= runs.length)
            .toArray(int[][]::new);
    int kept = Arrays.stream(common).mapToInt(site -> site.length).sum();
    if (2 * kept >= rows.length) {
      if (kept < rows.length) {
        monitor.warn(
            (rows.length - kept)
                + " readings are at places that fewer than half of the runs have, and were left"
                + " out. To use those places, read them in every run.");
      }
      return tabulate(readings, runOf, places, firsts(common), monitor);
    }
    if (rows.length < DENSE_RUN * runs.length) {
      int[] constant = Vectors.indices(rows[0].length, at -> !readings.varies(at));
      return tabulate(readings, runOf, constant, new int[] {0}, monitor);
    }
    int[] longest = Arrays.stream(runs).max(Comparator.comparingInt(run -> run.length)).get();
    monitor.warn(
        "The runs were read at different places, so each was interpolated to those of the longest."
            + " The error of that counts only as far as it differs between runs.");
    RunMatrix matrix = tabulate(readings, runOf, places, longest, monitor);
    Parallel.forEach(
        runs.length, monitor, run -> matrix.resample(run, readings, runs[run], places));
    return matrix;
  }

  /** For each number from 0 up, where it stands in the array. */
  static int[][] groups(int[] numbers) {
    return IntStream.range(0, numbers.length)
        .boxed()
        .collect(Collectors.groupingBy(at -> numbers[at], TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
        .toArray(int[][]::new);
  }

  /** The given cases alone. */
  RunMatrix select(int[] chosen) {
    return new RunMatrix(
        parameters,
        inputs,
        places,
        Vectors.select(cases, chosen),
        Vectors.select(runs, chosen),
        sites,
        Vectors.select(values, chosen));
  }

  private static int[] firsts(int[][] groups) {
    return Arrays.stream(groups).mapToInt(group -> group[0]).toArray();
  }

  private static RunMatrix tabulate(
      Readings readings, int[] runOf, int[] places, int[] atSites, Monitor monitor) {
    double[][] rows = readings.rows();
    int[] inputs = Vectors.indices(rows[0].length, at -> Arrays.binarySearch(places, at) < 0);
    int[] caseOf = readings.number(inputs);
    int[] siteOf = readings.number(places);
    int[] atCases = firsts(groups(caseOf));
    Map<Integer, Integer> columns = new HashMap<>();
    int[] distinct =
        Arrays.stream(atSites)
            .filter(at -> columns.putIfAbsent(siteOf[at], columns.size()) == null)
            .toArray();
    SizeLimit.checkMemory(
        8.0 * atCases.length * distinct.length, "runs", "Keep fewer readings of each run.");
    double[][] values = new double[atCases.length][];
    Arrays.setAll(values, at -> Vectors.filled(distinct.length, Double.NaN));
    int[][] counts = new int[atCases.length][distinct.length];
    int clashes = 0;
    for (int at = 0; at < rows.length; at++) {
      Integer site = columns.get(siteOf[at]);
      if (site != null) {
        double value = readings.values()[at];
        int count = ++counts[caseOf[at]][site];
        double before = count == 1 ? value : values[caseOf[at]][site];
        clashes += Math.abs(value - before) > SAME_READING * Math.abs(value) ? 1 : 0;
        values[caseOf[at]][site] = before + (value - before) / count;
      }
    }
    if (clashes > 0) {
      monitor.warn(
          clashes
              + " readings in the runs repeat an earlier one's parameters and place with another"
              + " value, and were averaged. If the simulator is not random, a column that tells"
              + " them apart is missing.");
    }
    double[][] sites = pick(rows, distinct, places);
    return new RunMatrix(
        readings.parameters(),
        Arrays.stream(inputs).mapToObj(readings::coordinate).toList(),
        IntStream.range(0, places.length)
            .mapToObj(at -> spaced(readings.coordinate(places[at]), Vectors.column(sites, at)))
            .toList(),
        pick(rows, atCases, inputs),
        Vectors.select(runOf, atCases),
        sites,
        values);
  }

  private static Coordinate spaced(Coordinate all, double[] values) {
    return Coordinate.spanning(all.name(), all.words(), values, all.warp())
        .lengthened(1.0 / Math.max(1, Arrays.stream(values).distinct().count() - 1));
  }

  private static double[][] pick(double[][] all, int[] rows, int[] columns) {
    return Arrays.stream(rows)
        .mapToObj(row -> Vectors.select(all[row], columns))
        .toArray(double[][]::new);
  }

  /** Fills in the sites of a run that lie among its own readings. */
  private void resample(int run, Readings readings, int[] own, int[] columns) {
    double[][] read = pick(readings.rows(), own, columns);
    double[] found = Vectors.select(readings.values(), own);
    Sites among = new Sites(places, read);
    for (int site = 0; site < sites.length; site++) {
      if (Double.isNaN(values[run][site]) && among.surround(sites[site])) {
        values[run][site] = among.stencil(sites[site]).interpolate(at -> found[at]);
      }
    }
  }
}
