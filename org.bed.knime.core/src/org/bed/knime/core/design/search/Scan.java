package org.bed.knime.core.design.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.design.Objective;
import org.bed.knime.core.design.screening.LinearSurrogate;
import org.bed.knime.core.design.screening.SampledSurrogate;
import org.bed.knime.core.design.screening.Surrogate;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/** Looks over the whole region with quick surrogates, for designs worth climbing from. */
final class Scan {
  /** Exchange takes time in the square of the rows. Larger designs rely on the ascent. */
  static final int MOST_ROWS = 200;

  private static final int PLACES = 256;
  private static final int LEAST_PLACES_EACH = 8;

  /** Finer looks about the chosen places, as shares of each variable's span. */
  private static final double[] ZOOMS = {0.08, 0.02};

  private static final int ZOOM_PLACES = 64;

  private final Objective objective;
  private final Region region;
  private final Seed seed;
  private final Monitor monitor;
  private final int rows;

  /** For each row, the first row that may go to the same places. */
  private final int[] kinds;

  /** Places, of which the first few are a design's rows, and the kind of row that each is for. */
  private record Places(Design pool, int[] kinds) {}

  Scan(Objective objective, Region region, Seed seed, Monitor monitor) {
    this.objective = objective;
    this.region = region;
    this.seed = seed;
    this.monitor = monitor;
    this.rows = region.anchor().size();
    List<List<Double>> keys = IntStream.range(0, rows).mapToObj(region::key).toList();
    this.kinds = keys.stream().mapToInt(keys::indexOf).toArray();
  }

  /** The best design by each surrogate that applies. */
  List<Design> from(Design start) {
    int[] firsts = Arrays.stream(kinds).distinct().toArray();
    int each = Math.max(LEAST_PLACES_EACH, PLACES / firsts.length);
    Places wide = places(start, firsts, row -> region.scatter(row, each, seed.child(row)));
    Function<Design, Surrogate> linear =
        pool -> new LinearSurrogate(objective, pool, rows, seed, monitor);
    int[] chosen = choose(linear.apply(wide.pool()), wide);
    List<Design> found = new ArrayList<>(List.of(zoom(wide.pool().select(chosen), linear)));
    if (objective.isAboutAll()) {
      SampledSurrogate sampled = new SampledSurrogate(objective, wide.pool(), rows, seed, monitor);
      if (!sampled.isSaturatedBy(chosen, monitor)) {
        found.add(
            zoom(
                wide.pool().select(choose(sampled, wide)),
                pool -> new SampledSurrogate(objective, pool, rows, seed, monitor)));
      }
    }
    return found;
  }

  private int[] choose(Surrogate surrogate, Places places) {
    Exchange exchange = exchange(surrogate, places);
    return exchange
        .build(rows, monitor)
        .orElseGet(() -> exchange.improve(Vectors.indices(rows), monitor));
  }

  private Design zoom(Design coarse, Function<Design, Surrogate> surrogate) {
    Design design = coarse;
    int[] all = Vectors.indices(rows);
    int each = Math.max(LEAST_PLACES_EACH, ZOOM_PLACES / rows);
    for (double share : ZOOMS) {
      Design centre = design;
      Places near =
          places(
              centre,
              all,
              row -> region.scatter(row, centre.row(row), share, each, seed.child(row)));
      design =
          near.pool().select(exchange(surrogate.apply(near.pool()), near).improve(all, monitor));
    }
    return region.project(design);
  }

  private Exchange exchange(Surrogate surrogate, Places places) {
    return new Exchange(
        surrogate,
        places.pool().size(),
        (row, place, others) ->
            places.kinds()[place] == kinds[row]
                && Arrays.stream(others)
                    .allMatch(other -> region.apart(places.pool(), place, other)));
  }

  private Places places(Design design, int[] forRows, IntFunction<double[][]> scatter) {
    Design pool = design;
    IntStream.Builder placeKinds = IntStream.builder();
    Arrays.stream(kinds).forEach(placeKinds);
    for (int row : forRows) {
      double[][] added = scatter.apply(row);
      pool = pool.followedBy(Design.of(added));
      Arrays.stream(added).forEach(place -> placeKinds.add(kinds[row]));
    }
    return new Places(pool, placeKinds.build().toArray());
  }
}
