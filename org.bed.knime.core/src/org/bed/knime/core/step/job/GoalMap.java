package org.bed.knime.core.step.job;

import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.goal.Goal;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.goal.Worth;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;

/**
 * What a design is worth for any goal, as its last row moves over a grid.
 *
 * @param goal what the measurements are for
 * @param worths one for each place, on common random numbers
 */
record GoalMap(Goal goal, List<Worth> worths) {
  static GoalMap of(Objective objective, Design fixed, Design places, Seed seed, Monitor monitor) {
    List<Design> designs =
        IntStream.range(0, places.size())
            .mapToObj(at -> fixed.followedBy(places.select(at)))
            .toList();
    return new GoalMap(objective.goal(), objective.compare(designs, seed, monitor));
  }

  /** The position of the best place. */
  int best() {
    return Vectors.argMax(Worth.values(worths));
  }

  /** The figure under a name, its error, and whether it is reliable. */
  List<Column> results(String name) {
    return List.of(
        Tables.numbers(
            name, worths, each -> each.exists() ? goal.amount(each.value()) : Double.NaN),
        Tables.numbers("std_error", worths, this::error),
        Tables.booleans("reliable", worths, each -> each.exists() && each.reliable()));
  }

  /** Refuses a map without a point, and warns of gaps and doubts. */
  void check(Monitor monitor) {
    long failed = worths.stream().filter(each -> !each.exists()).count();
    String where = "nearly all runs failed at " + failed + " of the " + worths.size() + " points. ";
    if (failed == worths.size()) {
      throw new BadInputException(
          "model", where + "Mend the model, or narrow the priors to values for which it works.");
    }
    if (failed > 0) {
      monitor.warn("The map has gaps: " + where + "Narrow the limits to avoid them.");
    }
    long doubted = worths.stream().filter(each -> !each.reliable()).count();
    if (doubted > 0) {
      monitor.warn(
          doubted
              + " of the "
              + worths.size()
              + " points are only rough figures. Raise outer and inner.");
    }
  }

  private double error(Worth worth) {
    return worth.exists()
        ? Math.abs(
                goal.amount(worth.value() + worth.error())
                    - goal.amount(worth.value() - worth.error()))
            / 2
        : Double.NaN;
  }
}
