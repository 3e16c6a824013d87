package org.bed.knime.core.design.space;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.RowSetting;
import org.bed.knime.core.support.Vectors;

/**
 * The places at which measuring is possible. A row of a design among them ends in its site's
 * number, past all that the model and its noise read.
 *
 * @param places one row for each site
 * @param open the columns that the sites lack, and that the search therefore sets
 * @param repeats how often a site may be picked
 * @param costs what one measurement costs at each site
 * @param maxCost the most that a design may cost; infinite for no limit
 * @param anyCount whether a design may have fewer rows than its region
 */
public record Sites(
    Design places,
    Set<Integer> open,
    int repeats,
    double[] costs,
    double maxCost,
    boolean anyCount) {
  /** Costs such as 0.1 do not add up exactly. */
  private static final double ROUNDING = 1e-12;

  /** The number of a row's site. */
  public static int of(double[] place) {
    return (int) place[place.length - 1];
  }

  /** Whether a sum of costs is within the budget. */
  public boolean affords(double cost) {
    return cost <= maxCost * (1 + ROUNDING);
  }

  /** The most measurements that the budget buys. */
  public int mostAffordable() {
    long count = 0;
    double spent = 0;
    for (double cost : Arrays.stream(costs).sorted().toArray()) {
      long bought =
          cost == 0
              ? repeats
              : Math.min(repeats, (long) ((maxCost * (1 + ROUNDING) - spent) / cost));
      count += bought;
      spent += bought * cost;
    }
    return (int) Math.min(Integer.MAX_VALUE, count);
  }

  /** A design as one among the sites, if each of its rows is at a site in so many first columns. */
  public Optional<Design> find(Design design, int variables) {
    int[] given = Vectors.indices(variables, column -> !open.contains(column));
    Map<Place, Integer> numbers = new HashMap<>();
    for (int site = 0; site < places.size(); site++) {
      numbers.putIfAbsent(new Place(Vectors.select(places.row(site), given)), site);
    }
    double[][] rows = design.rows();
    for (int row = 0; row < rows.length; row++) {
      Integer site = numbers.get(new Place(Vectors.select(rows[row], given)));
      if (site == null) {
        return Optional.empty();
      }
      rows[row] = place(site, rows[row]);
    }
    return Optional.of(Design.of(rows));
  }

  Sites atAnyCost() {
    return new Sites(places, open, repeats, costs, Double.POSITIVE_INFINITY, anyCount);
  }

  /** The row for a site, with its open columns as in another row. */
  double[] place(int site, double[] other) {
    double[] own = places.row(site);
    double[] place =
        Vectors.concat(own, Vectors.filled(RowSetting.values().length + 1, Double.NaN));
    place[place.length - 1] = site;
    open.forEach(column -> place[column] = other[column]);
    return place;
  }
}
