package org.bed.knime.core.model.emulator;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bed.knime.core.model.ModelError;
import org.bed.knime.core.support.Vectors;

/**
 * How far an emulator may be off: by what it missed in cross-validation, and between the sites by
 * the error of interpolation too.
 */
final class EmulatorError implements ModelError {
  /** Enough rows for any one design or list of sites. */
  private static final int KEPT_ROWS = 20_000;

  /**
   * The error at one row.
   *
   * @param shared its loadings on the errors that all sites share
   * @param sites the sites that it is interpolated from, rising
   * @param own its loadings on their own errors
   * @param between the sd of the interpolation
   * @param words the words of its place
   * @param place its place, in units of the sites' spacing
   * @param input its other variables, in units of the cases' spacing
   */
  private record AtRow(
      double[] shared,
      int[] sites,
      double[] own,
      double between,
      List<Double> words,
      double[] place,
      double[] input) {}

  private final Emulator emulator;
  private final Sites sites;
  private final Rows rows;
  private final Map<List<Double>, AtRow> known = new ConcurrentHashMap<>();
  private final Map<Integer, Double> roughness = new ConcurrentHashMap<>();

  EmulatorError(Emulator emulator, Sites sites, Rows rows) {
    this.emulator = emulator;
    this.sites = sites;
    this.rows = rows;
  }

  @Override
  public double growth() {
    return emulator.warp().growth();
  }

  @Override
  public double covariance(double[] first, double[] second) {
    AtRow a = at(first);
    AtRow b = at(second);
    double fitted = Vectors.dot(a.shared, b.shared);
    for (int left = 0, right = 0; left < a.sites.length && right < b.sites.length; ) {
      int order = Integer.compare(a.sites[left], b.sites[right]);
      fitted += order == 0 ? a.own[left] * b.own[right] : 0;
      left += order <= 0 ? 1 : 0;
      right += order >= 0 ? 1 : 0;
    }
    double between = a.words.equals(b.words) ? a.between * b.between * fading(a.place, b.place) : 0;
    return (fitted + between) * fading(a.input, b.input);
  }

  /** An error of interpolation changes its sign from one known point to the next. */
  private static double fading(double[] first, double[] second) {
    return first.length == 0 ? 1 : Math.exp(-Dense.squaredDistance(first, second));
  }

  private AtRow at(double[] row) {
    if (known.size() > KEPT_ROWS) {
      known.clear();
    }
    return known.computeIfAbsent(Dense.key(row), key -> compute(row));
  }

  private AtRow compute(double[] row) {
    double[] place = rows.place(row);
    Sites.Stencil stencil = sites.stencil(place);
    double[] loadings = stencil.interpolate(emulator.errors());
    int[] order =
        Vectors.descending(Arrays.stream(stencil.sites()).mapToDouble(at -> -at).toArray());
    double[] input = rows.input(row);
    double cases = Math.pow(emulator.centres().length, 1.0 / emulator.inputs().size());
    for (int axis = 0; axis < input.length; axis++) {
      Coordinate variable = emulator.inputs().get(emulator.parameters() + axis);
      input[axis] = cases * variable.scaled(input[axis]) / variable.scaled(variable.upper());
    }
    return new AtRow(
        Arrays.copyOfRange(loadings, 1, loadings.length),
        Vectors.select(stencil.sites(), order),
        Arrays.stream(order)
            .mapToDouble(at -> stencil.weights()[at] * emulator.errors()[stencil.sites()[at]][0])
            .toArray(),
        stencil.gap() == 0 ? 0 : Math.sqrt(stencil.gap() * roughnessNear(stencil)),
        sites.words(place),
        sites.point(place),
        input);
  }

  /** Shepard's (1968) mean of the sites' roughness, by the fourth power of their nearness. */
  private double roughnessNear(Sites.Stencil stencil) {
    double sum = 0;
    double total = 0;
    for (int at = 0; at < stencil.sites().length; at++) {
      double nearness =
          stencil.distances()[at] == 0 ? 1 : stencil.distances()[0] / stencil.distances()[at];
      double weight = nearness * nearness;
      sum += weight * roughness.computeIfAbsent(stencil.sites()[at], this::roughnessAt);
      total += weight;
    }
    return sum / total;
  }

  /**
   * The mean square, over the runs, by which the other sites miss this one, for a unit gap. The
   * scores are orthonormal, so the profiles hold all that is needed. A lone site could be all
   * wrong.
   */
  private double roughnessAt(int site) {
    double[] profile = emulator.profiles()[site];
    return sites
        .without(site)
        .map(
            others ->
                others.gap() == 0
                    ? 0
                    : Dense.squaredDistance(profile, others.interpolate(emulator.profiles()))
                        / others.gap())
        .orElse(Vectors.dot(profile, profile));
  }
}
