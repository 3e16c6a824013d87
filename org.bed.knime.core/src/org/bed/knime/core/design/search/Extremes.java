package org.bed.knime.core.design.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bed.knime.core.design.space.Pools;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Where in a region the model's value is expected to be highest, and how sure that is.
 *
 * @param place the best place for the mean over the members
 * @param rivals each member's own best place
 * @param shortfalls by how much each member's own best beats the place
 */
public record Extremes(double[] place, Design rivals, double[] shortfalls) {
  private static final int PLACES = 512;

  /** So many members get a climb of their own, whose ends the others choose from. */
  private static final int CLIMBERS = 128;

  /** The last steps are a 4,000th of each span. */
  private static final int HALVINGS = 8;

  /** A place at which more of the members fail is not offered. */
  private static final double MOST_FAILED = 0.1;

  /**
   * Searches a region of one row.
   *
   * @param values for some members and places, what is to be highest, as {@code [place][member]}
   * @param cheap whether the model may be run at many places
   */
  public static Extremes of(
      Region region,
      double[][] members,
      BiFunction<double[][], Design, double[][]> values,
      boolean cheap,
      Seed seed,
      Monitor monitor) {
    Pools pools = new Pools(region, cheap ? PLACES : PLACES / 4, seed);
    List<double[]> places = new ArrayList<>(pools.all());
    places.add(region.start().row(0));
    double[][] table = values.apply(members, design(places));
    int[] climbers = Vectors.evenly(cheap ? Math.min(CLIMBERS, members.length) : 0, members.length);
    List<double[]> ends =
        new ArrayList<>(
            Parallel.map(
                climbers.length,
                monitor,
                at ->
                    climb(
                        places.get(highest(Vectors.column(table, climbers[at]))),
                        pools,
                        true,
                        trial -> values.apply(new double[][] {members[climbers[at]]}, trial))));
    double[] best =
        climb(
            places.get(highest(means(table))), pools, cheap, trial -> values.apply(members, trial));
    ends.add(best);
    places.addAll(ends);
    double[][] byMember =
        Vectors.transpose(Vectors.concat(table, values.apply(members, design(ends))));
    int[] own = Arrays.stream(byMember).mapToInt(Extremes::highest).toArray();
    double[] shortfalls = new double[own.length];
    Arrays.setAll(shortfalls, at -> byMember[at][own[at]] - byMember[at][places.size() - 1]);
    return new Extremes(best, design(places).select(own), shortfalls);
  }

  /** A pattern search: along each variable's whole range, and then by ever shorter steps. */
  private static double[] climb(
      double[] start, Pools pools, boolean wide, Function<Design, double[][]> values) {
    Region region = pools.region();
    double[][] design = {start};
    for (int round = wide ? 0 : 1; round <= HALVINGS; round++) {
      List<Moves> moves =
          round == 0 ? Moves.wide(pools, true) : Moves.near(region, Math.scalb(1.0, -4 - round));
      double[] before = {};
      for (int pass = 0; pass < HALVINGS && !Arrays.equals(before, design[0]); pass++) {
        before = design[0];
        for (Moves each : moves) {
          List<double[]> trials =
              Stream.concat(
                      Stream.of(design),
                      each.of(0, design).stream().filter(place -> region.fits(0, place, design)))
                  .toList();
          design[0] = trials.get(highest(means(values.apply(design(trials)))));
        }
      }
    }
    return design[0];
  }

  private static double[] means(double[][] table) {
    return Arrays.stream(table)
        .mapToDouble(
            all -> {
              double[] worked = Arrays.stream(all).filter(Double::isFinite).toArray();
              return worked.length < (1 - MOST_FAILED) * all.length
                  ? Double.NaN
                  : Vectors.mean(worked);
            })
        .toArray();
  }

  private static int highest(double[] values) {
    return Vectors.argMax(
        Arrays.stream(values)
            .map(value -> Double.isFinite(value) ? value : -Double.MAX_VALUE)
            .toArray());
  }

  private static Design design(List<double[]> places) {
    return Design.of(places.toArray(double[][]::new));
  }
}
