package org.bed.knime.core.design.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.support.Vectors;

/**
 * Makes trial places that a row admits. Whether they fit beside the other rows is for the caller to
 * ask.
 *
 * @param region what is permitted
 */
public record Places(Region region) {
  /** Scattered points are stretched by this share past each end, so that some land on it. */
  private static final double OVERSHOOT = 0.04;

  /** About so many places, or all sites, spread evenly over all that a row may reach. */
  public double[][] scatter(int row, int count, Seed seed) {
    double[] given = region.anchor().row(row);
    int sites = region.sites().map(all -> all.places().size()).orElse(1);
    return spread(
        row,
        region.limits().isEmpty() ? sites : sites * ((count + sites - 1) / sites),
        place -> region.sites().map(all -> all.place(place % sites, given)).orElse(given),
        Double.POSITIVE_INFINITY,
        seed);
  }

  /** Up to so many places within a share of each span about a centre. */
  double[][] near(int row, double[] centre, double share, int count, Seed seed) {
    return spread(row, count, place -> centre, share, seed);
  }

  /** About so many values of one of the limits, from end to end and even on its ruler. */
  public double[] grid(int row, int index, int count) {
    Values values = region.values(row, region.limits().get(index).variable());
    if (values.count() <= count || !values.levels().isEmpty()) {
      return IntStream.range(0, (int) values.count()).mapToDouble(values::get).toArray();
    }
    Ruler ruler = region.ruler(index);
    double from = ruler.share(values.lower());
    double width = ruler.share(values.upper()) - from;
    double[] grid = new double[count];
    Arrays.setAll(grid, point -> values.nearest(ruler.value(from + width * point / (count - 1))));
    grid[0] = values.lower();
    grid[count - 1] = values.upper();
    return Arrays.stream(grid).distinct().toArray();
  }

  /** The values on either side of a place's, a share of the span or at least one step away. */
  public double[] beside(int row, double[] place, int index, double share) {
    Limit limit = region.limits().get(index);
    Values values = region.values(row, limit.variable());
    double own = place[limit.variable()];
    return IntStream.of(-1, 1)
        .mapToDouble(
            side -> {
              double next =
                  values.nearest(region.ruler(index).moved(own, side * share * limit.span()));
              return next == own && values.isDiscrete() ? values.beside(own, side) : next;
            })
        .filter(value -> value != own)
        .toArray();
  }

  /** Places beyond one, on the line from an earlier one: once and three times as far again. */
  public List<double[]> onward(int row, double[] from, double[] place) {
    List<double[]> found = new ArrayList<>();
    for (int factor = 1; factor <= 3 && !Arrays.equals(from, place); factor += 2) {
      double[] next = place.clone();
      for (int column : region.variables()) {
        next[column] += factor * (place[column] - from[column]);
      }
      mended(row, next, column -> false).ifPresent(found::add);
    }
    return found;
  }

  /** A place nearby that a row admits, if one is found that leaves the held columns alone. */
  public Optional<double[]> mended(int row, double[] place, IntPredicate held) {
    return new RowProjection(region, row).of(place, held);
  }

  /** A place with each of the values in one of the limits. The others give way as they must. */
  public List<double[]> varied(int row, double[] place, int index, double[] values) {
    int column = region.limits().get(index).variable();
    RowProjection projection = new RowProjection(region, row);
    List<double[]> found = new ArrayList<>();
    for (double value : values) {
      double[] wanted = place.clone();
      wanted[column] = value;
      if (region.bounds().isEmpty() && region.areas().isEmpty()) {
        found.add(wanted);
      } else {
        projection
            .of(wanted, other -> other == column || region.isShared(row, other))
            .or(() -> projection.of(wanted, other -> region.isShared(row, other)))
            .ifPresent(found::add);
      }
    }
    return found;
  }

  /**
   * The design with another value in one row and in the rows that share it. The rows that it then
   * presses on give way.
   */
  public Optional<double[][]> pushed(double[][] design, int row, int index, double value) {
    int column = region.limits().get(index).variable();
    double[][] next = Design.of(design).rows();
    next[row][column] = value;
    for (Rule.Shared rule : region.shared()) {
      if (rule.variable() == column && rule.line().covers(row)) {
        IntStream.range(0, next.length)
            .filter(other -> next[other].length > 0 && rule.line().covers(other))
            .forEach(other -> next[other][column] = value);
      }
    }
    return region.nearest(next);
  }

  /** A place that a row admits, with the values that the row shares with others of a design. */
  public Optional<double[]> joined(int row, double[] place, double[][] design) {
    double[] joined = place;
    for (Rule.Shared rule : region.shared()) {
      int column = rule.variable();
      boolean moves = region.limits().stream().anyMatch(limit -> limit.variable() == column);
      for (int other = 0; other < design.length && moves && rule.line().covers(row); other++) {
        if (other != row && design[other].length > 0 && rule.line().covers(other)) {
          joined = joined.clone();
          joined[column] = design[other][column];
          break;
        }
      }
    }
    return Arrays.equals(joined, place)
        ? Optional.of(place)
        : new RowProjection(region, row).of(joined, column -> region.isShared(row, column));
  }

  /** The place at the given share of each limit's values, if the row admits it or one nearby. */
  Optional<double[]> at(int row, double[] centre, double reach, IntToDoubleFunction shares) {
    double[] place = centre.clone();
    for (int index = 0; index < region.limits().size(); index++) {
      Limit limit = region.limits().get(index);
      Values values = region.values(row, limit.variable());
      double share = shares.applyAsDouble(index);
      Ruler ruler = region.ruler(index);
      if (Double.isFinite(reach)) {
        double middle = centre[limit.variable()];
        double length = reach * limit.span();
        values = values.within(ruler.moved(middle, -length), ruler.moved(middle, length));
      }
      if (values.count() == 1 || !values.levels().isEmpty()) {
        place[limit.variable()] =
            values.get(Math.min(values.count() - 1, (int) (share * values.count())));
      } else if (!values.isEmpty()) {
        double from = ruler.share(values.lower());
        double value = ruler.value(from + share * (ruler.share(values.upper()) - from));
        place[limit.variable()] = share == 0 ? values.lower() : share == 1 ? values.upper() : value;
      }
    }
    return new RowProjection(region, row).of(place, column -> false);
  }

  private double[][] spread(
      int row, int count, IntFunction<double[]> centres, double reach, Seed seed) {
    double[][] unit =
        Sobol.PARAMETERS.uniform(new int[count], Math.max(1, region.limits().size()), seed);
    Set<Place> seen = new HashSet<>();
    return IntStream.range(0, count)
        .mapToObj(
            place ->
                at(
                    row,
                    centres.apply(place),
                    reach,
                    index ->
                        Vectors.clamp(unit[place][index] * (1 + 2 * OVERSHOOT) - OVERSHOOT, 0, 1)))
        .flatMap(Optional::stream)
        .filter(place -> seen.add(new Place(place)))
        .toArray(double[][]::new);
  }
}
