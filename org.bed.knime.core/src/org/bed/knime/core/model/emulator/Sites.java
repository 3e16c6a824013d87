package org.bed.knime.core.model.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The places at which runs were read, and interpolation between them by a local polyharmonic
 * spline, r³ plus a plane (Flyer, Fornberg, Bayona and Barnett 2016). Along one variable that is
 * the natural cubic spline. It has nothing to tune, and takes grids and scattered sites alike.
 * Sites with different words never mix.
 */
final class Sites {
  /** A site's weight falls fourfold with each site between, so further ones would add little. */
  private static final int NEIGHBOURS_PER_VARIABLE = 24;

  /** Keeps the system regular when sites coincide, or all lie on one line. */
  private static final double RIDGE = 1e-11;

  /**
   * How a value between the sites is made from those at some of them.
   *
   * @param sites the sites, nearest first
   * @param distances their squared distances
   * @param weights their weights
   * @param slopes for each variable, the derivatives of the weights
   * @param gap the variance of the error, for a field of unit roughness; 0 at a site
   */
  record Stencil(int[] sites, double[] distances, double[] weights, double[][] slopes, double gap) {
    double interpolate(IntToDoubleFunction atSite) {
      return IntStream.range(0, sites.length)
          .mapToDouble(at -> weights[at] * atSite.applyAsDouble(sites[at]))
          .sum();
    }

    /** The same for a vector at each site. */
    double[] interpolate(double[][] atSites) {
      return Dense.combine(weights, Vectors.select(atSites, sites), atSites[0].length);
    }

    double[] slope(int variable, double[][] atSites) {
      return Dense.combine(slopes[variable], Vectors.select(atSites, sites), atSites[0].length);
    }
  }

  private final List<Coordinate> places;
  private final double[][] sites;
  private final int[] numeric;
  private final int[] worded;
  private final double[][] points;
  private final Map<List<Double>, Integer> index = new HashMap<>();
  private final Map<List<Double>, List<Integer>> byWords = new HashMap<>();

  Sites(List<Coordinate> places, double[][] sites) {
    this.places = places;
    this.sites = sites;
    numeric = Vectors.indices(places.size(), at -> places.get(at).words().isEmpty());
    worded = Vectors.indices(places.size(), at -> !places.get(at).words().isEmpty());
    points = Arrays.stream(sites).map(this::point).toArray(double[][]::new);
    for (int site = 0; site < sites.length; site++) {
      if (index.putIfAbsent(Dense.key(sites[site]), site) == null) {
        byWords.computeIfAbsent(words(sites[site]), key -> new ArrayList<>()).add(site);
      }
    }
  }

  /** Whether any site has the words of this place, without which it has no stencil. */
  boolean knows(double[] place) {
    return byWords.containsKey(words(place));
  }

  /** Whether sites with the words of this place lie on both sides of it, along every variable. */
  boolean surround(double[] place) {
    List<Integer> alike = alike(place);
    return !alike.isEmpty()
        && Arrays.stream(numeric)
            .allMatch(
                axis ->
                    alike.stream().anyMatch(site -> sites[site][axis] <= place[axis])
                        && alike.stream().anyMatch(site -> sites[site][axis] >= place[axis]));
  }

  /** The stencil for values alone, which at a site is that site. */
  Stencil stencil(double[] place) {
    Integer site = index.get(Dense.key(place));
    return site == null
        ? withSlopes(place)
        : new Stencil(new int[] {site}, new double[1], new double[] {1}, new double[0][], 0);
  }

  Stencil withSlopes(double[] place) {
    return solve(place, alike(place));
  }

  /** The stencil of a site from the others, if there are any. */
  Optional<Stencil> without(int site) {
    List<Integer> others = alike(sites[site]).stream().filter(other -> other != site).toList();
    return others.isEmpty() ? Optional.empty() : Optional.of(solve(sites[site], others));
  }

  /** Where a place lies among sites with its words, in units of their spacing. */
  double[] point(double[] place) {
    return Vectors.select(Coordinate.scaled(places, place), numeric);
  }

  List<Double> words(double[] place) {
    return Dense.key(Vectors.select(place, worded));
  }

  private List<Integer> alike(double[] place) {
    return byWords.getOrDefault(words(place), List.of());
  }

  private Stencil solve(double[] place, List<Integer> among) {
    double[] target = point(place);
    double[] all =
        among.stream().mapToDouble(at -> Dense.squaredDistance(points[at], target)).toArray();
    int size = Math.min(all.length, NEIGHBOURS_PER_VARIABLE * Math.max(1, numeric.length));
    double[] sorted = all.clone();
    Arrays.sort(sorted);
    int[] order =
        IntStream.range(0, all.length)
            .filter(at -> all[at] <= sorted[size - 1])
            .boxed()
            .sorted(Comparator.comparingDouble(at -> all[at]))
            .limit(size)
            .mapToInt(Integer::intValue)
            .toArray();
    int[] near = Arrays.stream(order).map(among::get).toArray();
    int axes = numeric.length;
    // Centred on the nearest site and shrunk to about 1, so that the ridge means the same always.
    double reach =
        Math.sqrt(Math.max(1, Dense.squaredDistance(points[near[0]], points[near[size - 1]])));
    UnaryOperator<double[]> local =
        point ->
            Vectors.plus(new double[axes], 1 / reach, Vectors.plus(point, -1, points[near[0]]));
    double[][] nodes =
        Arrays.stream(near).mapToObj(at -> local.apply(points[at])).toArray(double[][]::new);
    double[] here = local.apply(target);
    double[][] system = new double[size + 1 + axes][size + 1 + axes];
    double[][] wanted = new double[1 + axes][size + 1 + axes];
    wanted[0] = basis(nodes, here);
    for (int node = 0; node < size; node++) {
      system[node] = basis(nodes, nodes[node]);
      system[node][node] = RIDGE;
      for (int term = size; term < system.length; term++) {
        system[term][node] = system[node][term];
      }
      double distance = Math.sqrt(Dense.squaredDistance(nodes[node], here));
      for (int axis = 0; axis < axes; axis++) {
        wanted[1 + axis][node] = 3 * distance * (here[axis] - nodes[node][axis]);
      }
    }
    for (int axis = 0; axis < axes; axis++) {
      system[size + 1 + axis][size + 1 + axis] = -RIDGE;
      wanted[1 + axis][size + 1 + axis] = 1;
    }
    DMatrixRMaj solved = new DMatrixRMaj(system.length, 1 + axes);
    CommonOps_DDRM.solve(
        new DMatrixRMaj(system), new DMatrixRMaj(Vectors.transpose(wanted)), solved);
    double[][] answers = Vectors.transpose(solved.get2DData());
    double[][] slopes = new double[places.size()][size];
    for (int axis = 0; axis < axes; axis++) {
      double factor = places.get(numeric[axis]).slope(place[numeric[axis]]) / reach;
      Vectors.addScaled(slopes[numeric[axis]], factor, Arrays.copyOf(answers[1 + axis], size));
    }
    // The kriging variance, with r³ as a generalised covariance (Matheron 1973).
    double gap = Math.max(0, -Vectors.dot(answers[0], wanted[0])) * reach * reach * reach;
    return new Stencil(
        near, Vectors.select(all, order), Arrays.copyOf(answers[0], size), slopes, gap);
  }

  private static double[] basis(double[][] nodes, double[] point) {
    double[] row = new double[nodes.length + 1 + point.length];
    for (int node = 0; node < nodes.length; node++) {
      double square = Dense.squaredDistance(nodes[node], point);
      row[node] = square * Math.sqrt(square);
    }
    row[nodes.length] = 1;
    System.arraycopy(point, 0, row, nodes.length + 1, point.length);
    return row;
  }
}
