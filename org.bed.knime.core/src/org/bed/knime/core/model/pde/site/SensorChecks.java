package org.bed.knime.core.model.pde.site;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.flow.WindRecord;
import org.bed.knime.core.model.site.Emitter;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Numbers;

/**
 * Holds sensors to the obstacles and the wind record. A user's own sensor in an obstacle is an
 * error; one that a search tries there reads 0.
 *
 * @param searched the variables that have limits
 */
record SensorChecks(SiteProblem problem, Set<String> searched) {
  /** A design's rows, checked. */
  Sensor[] sensors(Design design) {
    Sensor[] sensors = Sensor.of(design, problem.domain());
    Optional<WindRecord> record = problem.record();
    for (int row = 0; row < sensors.length; row++) {
      if (!isSearched() && isBuried(sensors[row])) {
        throw buried(Sensor.place(row), sensors[row]);
      }
      if (record.isPresent() && sensors[row].time() > record.get().last()) {
        throw late(Sensor.place(row), sensors[row].time(), record.get());
      }
    }
    return sensors;
  }

  private boolean isSearched() {
    return searched.contains("x") || searched.contains("y");
  }

  boolean isBuried(Sensor sensor) {
    return problem.table().isPresent()
        && !problem.table().get().isClear(sensor.x(), sensor.y(), sensor.x(), sensor.y());
  }

  /** Checks the limits, and the rows beside them. A variable's two limits come before its rows. */
  void review(Function<String, double[]> asked) {
    double[] times = asked.apply("t");
    Optional<WindRecord> record = problem.record();
    if (searched.contains("t") && times.length > 1 && record.isPresent()) {
      if (times[1] > record.get().last()) {
        throw late("limits", times[1], record.get());
      }
    }
    double[] xs = asked.apply("x");
    double[] ys = asked.apply("y");
    int firstX = searched.contains("x") ? 2 : 0;
    int firstY = searched.contains("y") ? 2 : 0;
    int rows = isSearched() && xs.length - firstX == ys.length - firstY ? xs.length - firstX : 0;
    for (int row = 0; row < rows; row++) {
      Sensor sensor = new Sensor(xs[firstX + row], ys[firstY + row], 0);
      if (isBuried(sensor)) {
        throw buried("design, sites or measurements", sensor);
      }
    }
  }

  /** Fails the runs of members whose source begins before the record. */
  void failOutsideRecord(SiteBatch batch) {
    double first = problem.record().map(WindRecord::first).orElse(Double.NEGATIVE_INFINITY);
    for (Emitter source : problem.sources()) {
      for (int member = 0;
          source.start().isUncertain() && member < batch.members.size();
          member++) {
        boolean early = batch.get(source.start(), member) < first;
        for (int row = 0; early && row < batch.sensors.length; row++) {
          batch.fail(
              row,
              member,
              source.start().name()
                  + " is before the wind record begins (bound its prior, or extend the record)");
        }
      }
    }
  }

  private static BadInputException buried(String place, Sensor sensor) {
    return new BadInputException(
        place,
        "the sensor at x = "
            + Numbers.exact(sensor.x())
            + ", y = "
            + Numbers.exact(sensor.y())
            + " is in an obstacle: the nearest point of the flow has no velocity. Move the sensor,"
            + " or remove its row.");
  }

  private static BadInputException late(String place, double time, WindRecord record) {
    return new BadInputException(
        place,
        "t is "
            + Numbers.exact(time)
            + ", but the wind record ends at "
            + Numbers.exact(record.last())
            + ". Extend the table wind, or measure earlier.");
  }
}
