package org.bed.knime.core.model.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bed.knime.core.support.Vectors;

/**
 * A fitted emulator. On the scale of its warp, a reading at a site is the site's profile times the
 * scores. The first score is 1, and the others are a Gaussian process of the inputs.
 *
 * @param parameters how many of the inputs are parameters; the others are design variables
 * @param inputs what the scores depend on, in units of their correlation lengths
 * @param places the other design variables, in units of their spacing
 * @param warp the scale of the readings
 * @param centres the inputs of each fitted case
 * @param weights for each fitted case, its weight in each score but the first
 * @param sites the places of each site
 * @param profiles for each site, its mean and its loadings
 * @param errors for each site, the sd of an error of its own, then its loadings on shared errors
 */
public record Emulator(
    int parameters,
    List<Coordinate> inputs,
    List<Coordinate> places,
    Warp warp,
    double[][] centres,
    double[][] weights,
    double[][] sites,
    double[][] profiles,
    double[][] errors) {
  /** The design variables: those among the inputs, then the places. */
  public List<Coordinate> variables() {
    return Stream.concat(inputs.stream().skip(parameters), places.stream()).toList();
  }

  /** The names of the parameters. */
  public List<String> parameterNames() {
    return inputs.stream().limit(parameters).map(Coordinate::name).toList();
  }

  /** For up to so many sites, the places halfway to the next value of each variable. */
  public double[][] midpoints(int most) {
    List<double[]> midpoints = new ArrayList<>();
    for (int axis : Vectors.indices(places.size(), at -> places.get(at).words().isEmpty())) {
      double[] levels = Arrays.stream(Vectors.column(sites, axis)).distinct().sorted().toArray();
      for (int site = 0; site < sites.length; site += 1 + sites.length / most) {
        int next = 1 + Arrays.binarySearch(levels, sites[site][axis]);
        if (next < levels.length) {
          double[] place = sites[site].clone();
          place[axis] = (place[axis] + levels[next]) / 2;
          midpoints.add(place);
        }
      }
    }
    return midpoints.toArray(double[][]::new);
  }

  /** The readings of one case at all sites, on the scale of the warp. */
  double[] warpedAt(double[][] scaledCentres, double[] input) {
    double[] point = Coordinate.scaled(inputs, input);
    double[] near =
        Arrays.stream(scaledCentres)
            .mapToDouble(at -> GaussianProcess.correlation(at, point))
            .toArray();
    double[] scores =
        Vectors.concat(new double[] {1}, Dense.combine(near, weights, weights[0].length));
    return Arrays.stream(profiles).mapToDouble(profile -> Vectors.dot(profile, scores)).toArray();
  }
}
