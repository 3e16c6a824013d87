package org.bed.knime.core.design.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bed.knime.core.design.space.Places;
import org.bed.knime.core.design.space.Pools;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.support.Vectors;

/** Where one row of a design might go. */
@FunctionalInterface
interface Moves {
  /** Steps of under 1% of a range, where that is all there is to try. */
  int LINE_POINTS = 129;

  /** Ends, middle, quarters and eighths, for each of many variables. */
  int LEAST_LINE_POINTS = 9;

  /** In more variables than this, a few hundred scattered places are too sparse to be of use. */
  int MOST_SCATTERED = 3;

  /** Places that the row admits. They may not fit beside the other rows. */
  List<double[]> of(int row, double[][] design);

  /**
   * Moves to anywhere in the region: of the whole row to a place of the pools, and of each variable
   * by itself along its range.
   *
   * @param cheap whether the model may be run at many places besides those of the pools
   */
  static List<Moves> wide(Pools pools, boolean cheap) {
    Region region = pools.region();
    int variables = region.limits().size();
    List<Moves> moves = new ArrayList<>();
    if (!cheap || region.sites().isPresent() || (variables > 1 && variables <= MOST_SCATTERED)) {
      moves.add(pools::of);
    }
    Places places = new Places(region);
    int points =
        Math.max(
            LEAST_LINE_POINTS, (LINE_POINTS >> (2 * Math.min(3, Math.max(0, variables - 1)))) | 1);
    for (int index : Vectors.indices(cheap ? variables : 0)) {
      Map<Integer, double[]> grids = new HashMap<>();
      moves.add(
          (row, design) ->
              along(
                  places,
                  row,
                  design,
                  index,
                  grids.computeIfAbsent(
                      region.kind(row), kind -> places.grid(kind, index, points))));
    }
    return moves;
  }

  /**
   * Moves of each variable by a share of its span, to either side. With several, the row may then
   * go on the way that it has come since its last turn, which follows a slanting ridge.
   */
  static List<Moves> near(Region region, double share) {
    Places places = new Places(region);
    List<Moves> moves = new ArrayList<>();
    for (int index : Vectors.indices(region.limits().size())) {
      moves.add(
          (row, design) ->
              along(places, row, design, index, places.beside(row, design[row], index, share)));
    }
    Map<Integer, double[]> before = new HashMap<>();
    if (moves.size() > 1) {
      moves.add(
          (row, design) ->
              places.onward(
                  row,
                  Objects.requireNonNullElse(before.put(row, design[row]), design[row]),
                  design[row]));
    }
    return moves;
  }

  private static List<double[]> along(
      Places places, int row, double[][] design, int index, double[] values) {
    Region region = places.region();
    return region.isShared(row, region.limits().get(index).variable())
        ? List.of()
        : places.varied(row, design[row], index, values);
  }
}
