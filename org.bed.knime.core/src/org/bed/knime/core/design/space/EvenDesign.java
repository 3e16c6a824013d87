package org.bed.knime.core.design.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.support.Vectors;

/** The design that one would choose without a model: spread evenly over what is permitted. */
public final class EvenDesign {
  /** Sites that lack a variable are tried at about so many places in all. */
  private static final int PLACES = 1024;

  /** Nobody would take equal steps over three decades or more, but a series of dilutions. */
  private static final double SERIES_RATIO = 1000;

  private EvenDesign() {}

  /**
   * Equal steps from end to end of each variable's ruler, paired as in a Latin hypercube. Among
   * sites, each is as far as possible from those before it (Kennard and Stone 1969).
   *
   * @param variables the number of columns that the model reads
   */
  public static Design of(Region region, int variables) {
    return region.sites().isPresent() ? farthest(region, variables) : hypercube(withSeries(region));
  }

  private static Region withSeries(Region region) {
    List<Ruler> rulers = new ArrayList<>();
    for (Limit limit : region.limits()) {
      Ruler usual = region.ruler(rulers.size());
      double lower = usual.value(0);
      double upper = usual.value(1);
      boolean series =
          limit.spread() == Limit.Spread.AUTOMATIC && lower > 0 && upper >= SERIES_RATIO * lower;
      rulers.add(series ? Ruler.logarithmic(lower, upper) : usual);
    }
    return region.measuredBy(rulers);
  }

  private static Design hypercube(Region region) {
    int rows = region.rows();
    double[][] shares =
        Vectors.transpose(
            Sobol.PARAMETERS.uniform(new int[rows], region.limits().size(), new Seed(0)));
    for (int index = 0; index < shares.length; index++) {
      int[] order = index == 0 ? Vectors.indices(rows) : Vectors.descending(shares[index]);
      for (int rank = 0; rank < rows; rank++) {
        shares[index][order[rank]] = rows == 1 ? 0.5 : rank / (rows - 1.0);
      }
    }
    double[][] design = region.anchor().rows();
    Places places = new Places(region);
    Arrays.setAll(
        design,
        row ->
            places
                .at(row, design[row], Double.POSITIVE_INFINITY, index -> shares[index][row])
                .orElse(design[row]));
    return region.project(Design.of(design));
  }

  private static Design farthest(Region region, int variables) {
    Pools pools = new Pools(region, PLACES, new Seed(0));
    double[][] all = pools.all().toArray(double[][]::new);
    if (all.length == 0) {
      return region.start();
    }
    double[] weights = new double[variables];
    double[] middle = new double[variables];
    for (int column = 0; column < variables; column++) {
      double[] values = Vectors.column(all, column);
      double variance = Vectors.variance(values);
      weights[column] = variance > 0 ? 1 / variance : 0;
      middle[column] = Vectors.mean(values);
    }
    double[][] design = new double[region.rows()][];
    Arrays.fill(design, Region.VACANT);
    Map<Place, Double> clearances = new HashMap<>();
    for (int row = 0; row < design.length; row++) {
      double best = Double.NEGATIVE_INFINITY;
      for (double[] place : pools.of(row, design)) {
        double clearance =
            row == 0
                ? (design.length == 1 ? -1 : 1) * distance(place, middle, weights)
                : clearances.merge(
                    new Place(place), distance(place, design[row - 1], weights), Math::min);
        if (clearance > best && region.fits(row, place, design)) {
          best = clearance;
          design[row] = place;
        }
      }
      if (design[row].length == 0) {
        return region.hasAnyCount() && row > 0 ? Design.of(design) : region.start();
      }
    }
    return Design.of(design);
  }

  private static double distance(double[] first, double[] second, double[] weights) {
    double sum = 0;
    for (int column = 0; column < weights.length; column++) {
      sum += weights[column] * Math.pow(first[column] - second[column], 2);
    }
    return sum;
  }
}
