package org.bed.knime.core.design.search;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.design.Objective;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The global search. Short ascents start from the given design, from what a scan finds and from
 * random designs. All are compared on common random numbers, and the best climbs on.
 *
 * @param starts the number of ascents; 1 climbs from the given design alone
 * @param steps the length of the winning ascent
 */
public record DesignSearch(int starts, int steps) {
  private static final double LONG_STEP = 0.06;
  private static final double SHORT_STEP = 0.01;
  private static final double LAST_STEP = 0.001;

  /** The best design that was found. Its information is for the caller to estimate afresh. */
  public Design search(
      Objective objective, Region region, Trace trace, Seed seed, Monitor monitor) {
    Objective quick = objective.thinned(16, 4);
    Objective careful = objective.thinned(4, 2);
    Design given = region.parted(region.project(region.anchor()), seed.child("part"));
    List<Design> origins = new ArrayList<>(List.of(given));
    if (starts > 1 && given.size() <= Scan.MOST_ROWS) {
      monitor.progress(0, "Scanning the permitted region");
      new Scan(objective, region, seed.child("scan"), monitor)
          .from(given).stream().limit(starts - 1).forEach(origins::add);
    }
    int scanned = origins.size();
    while (origins.size() < starts) {
      origins.add(region.random(seed.child("random").child(origins.size())));
    }

    List<Design> contenders = new ArrayList<>(origins);
    int firstSteps = starts == 1 ? steps / 2 : steps / 4;
    for (int start = 0; start < starts; start++) {
      boolean nearTop = start > 0 && start < scanned;
      Ascent ascent =
          nearTop
              ? new Ascent(firstSteps, SHORT_STEP, 3 * LAST_STEP)
              : new Ascent(firstSteps, LONG_STEP, 2 * SHORT_STEP);
      int number = start + 1;
      Monitor part = monitor.part(0.1 + 0.4 * start / starts, 0.1 + 0.4 * number / starts);
      contenders.add(
          ascent.climb(
              quick,
              region,
              origins.get(start),
              estimate -> trace.add(number, estimate),
              seed.child(start),
              part));
    }
    int best = best(careful, contenders, seed.child("heats"), monitor.part(0.5, 0.65));
    Design polished =
        new Ascent(steps - firstSteps, SHORT_STEP, LAST_STEP)
            .climb(
                quick,
                region,
                contenders.get(best),
                estimate -> trace.add(best % starts + 1, estimate),
                seed.child("polish"),
                monitor.part(0.65, 0.95));
    List<Design> finalists = List.of(contenders.get(best), polished);
    return finalists.get(best(careful, finalists, seed.child("final"), monitor.part(0.95, 1)));
  }

  private static int best(Objective objective, List<Design> designs, Seed seed, Monitor monitor) {
    return Vectors.argMax(Objective.scores(objective.compare(designs, seed, monitor)));
  }
}
