package org.bed.knime.core.design.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Pools;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.design.space.Ruler;
import org.bed.knime.core.design.space.Values;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Finds where along each variable the model changes, so that a dose range of seven decades or a
 * narrow peak gets its due share of the trial places. Lines through the most telling places are
 * probed, ever more finely where the readings' sensitivities change most, and each ruler then
 * equidistributes that change (de Boor 1973).
 */
public final class Scales {
  /**
   * When a plain ruler will do: if none of its cells holds more than a share of the change.
   *
   * @param cells the number of equal cells
   */
  public record Tolerance(int cells, double share) {
    /** For a search, which wants its trial places where they count. */
    public static final Tolerance SEARCH = new Tolerance(Profile.CELLS, 0.25);

    /**
     * For a map of so many points, whose even grid is worth keeping unless it would step over a
     * peak.
     */
    static Tolerance map(int points) {
      return new Tolerance(Math.max(Profile.CELLS, points * 3 / 4), 0.6);
    }
  }

  /** Enough to tell where the belief puts a peak, and few enough to probe hundreds of places. */
  public static final int MEMBERS = 8;

  /** Parameters seldom matter in more separate parts of the region than this. */
  private static final int MOST_LINES = 3;

  private static final int PLACES = 256;

  /**
   * If nothing tells of some parameter, so many are tried. A bell's tail underflows 27 widths from
   * its middle, so in one variable they find a bell that is a 100,000th of the range wide.
   */
  private static final int MOST_PLACES = 8192;

  private final Linearisation linear;
  private final Region region;
  private final Monitor monitor;

  /** The places that lines run through, each with the coordinate that it tells most about. */
  private final Map<Integer, double[]> bases = new LinkedHashMap<>();

  private Scales(Linearisation linear, Region region, Monitor monitor) {
    this.linear = linear.fewer(MEMBERS);
    this.region = region;
    this.monitor = monitor;
  }

  /** The region, with a ruler that suits the model for each variable whose scale was left open. */
  public static Region measure(
      Linearisation linear, Region region, Tolerance tolerance, Seed seed, Monitor monitor) {
    int[] open = Vectors.indices(region.limits().size(), index -> isOpen(region, index));
    if (open.length == 0) {
      return region;
    }
    Scales scales = new Scales(linear, region, monitor);
    scales.findBases(open, seed);
    List<Ruler> rulers = rulers(region);
    // What the first round learns of the later variables may show more along the earlier ones.
    for (int round = 0; round < Math.min(2, open.length) && !scales.bases.isEmpty(); round++) {
      for (int index : open) {
        rulers.set(index, scales.probe(index).ruler(tolerance));
      }
      if (rulers.stream().allMatch(Ruler::isLinear) || linear.cost() != Cost.ARITHMETIC) {
        break;
      }
    }
    return region.measuredBy(rulers);
  }

  private static boolean isOpen(Region region, int index) {
    Limit limit = region.limits().get(index);
    return limit.spread() == Limit.Spread.AUTOMATIC
        && region.ruler(index).width() > 0
        && IntStream.range(0, region.rows())
            .mapToObj(row -> region.values(row, limit.variable()))
            .anyMatch(values -> values.levels().isEmpty() && values.count() > Profile.CELLS);
  }

  private static List<Ruler> rulers(Region region) {
    return new ArrayList<>(
        IntStream.range(0, region.limits().size()).mapToObj(region::ruler).toList());
  }

  private void findBases(int[] open, Seed seed) {
    List<Ruler> wide = rulers(region);
    for (int index : open) {
      double[] knots = Profile.firstKnots(region.ruler(index));
      wide.set(
          index,
          Ruler.through(
              knots,
              IntStream.range(0, knots.length)
                  .mapToDouble(knot -> knot / (knots.length - 1.0))
                  .toArray()));
    }
    boolean cheap = linear.cost() == Cost.ARITHMETIC;
    int most = Math.min(MOST_PLACES, QuickScore.affordableMembers(MEMBERS, linear.dimension()));
    if (!findBases(new Pools(region.measuredBy(wide), cheap ? PLACES : PLACES / 8, seed).all())
        && cheap) {
      findBases(new Pools(region.measuredBy(wide), most, seed).all());
    }
  }

  /** Tells whether every coordinate is felt somewhere. */
  private boolean findBases(List<double[]> places) {
    if (places.isEmpty()) {
      return true;
    }
    double[][] sizes =
        Vectors.transpose(
            linear.at(places, monitor).stream().map(Profile::sizes).toArray(double[][]::new));
    // The coordinates that are felt in the fewest places most need a line of their own.
    double[] rarity = new double[sizes.length];
    Arrays.setAll(
        rarity, each -> sizes[each][Vectors.argMax(sizes[each])] / Vectors.sum(sizes[each]));
    int[] felt =
        Arrays.stream(Vectors.descending(rarity)).filter(each -> rarity[each] > 0).toArray();
    bases.clear();
    int lines = linear.cost() == Cost.ARITHMETIC ? MOST_LINES : 1;
    Arrays.stream(felt)
        .limit(lines)
        .forEach(
            coordinate -> bases.put(coordinate, places.get(Vectors.argMax(sizes[coordinate]))));
    return felt.length == sizes.length;
  }

  /** Probes along one of the limits, and moves each base to the best place on its line. */
  private Profile probe(int index) {
    int column = region.limits().get(index).variable();
    List<double[]> through = List.copyOf(bases.values());
    Values values = region.values(0, column);
    boolean alike =
        IntStream.range(0, region.rows())
            .allMatch(row -> region.values(row, column).equals(values));
    Profile profile =
        new Profile(
            region.ruler(index),
            alike ? values : Values.ANY,
            knots -> {
              List<double[]> places = new ArrayList<>();
              for (double knot : knots) {
                through.forEach(base -> places.add(at(base, column, knot)));
              }
              return linear.at(places, monitor);
            });
    profile.add(
        Vectors.concat(
            Profile.firstKnots(region.ruler(index)),
            through.stream().mapToDouble(base -> base[column]).toArray()));
    profile.refine(linear.cost() == Cost.ARITHMETIC);
    int line = 0;
    for (Map.Entry<Integer, double[]> base : bases.entrySet()) {
      base.setValue(at(base.getValue(), column, profile.peak(line++, base.getKey())));
    }
    return profile;
  }

  private static double[] at(double[] base, int column, double value) {
    double[] place = base.clone();
    place[column] = value;
    return place;
  }
}
