package org.bed.knime.core.step.model;

import java.util.List;
import java.util.Optional;
import org.bed.knime.core.model.pde.flow.WindRecord;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/** The checked table {@code wind}. */
final class WindTable {
  static final SiteTable TABLE =
      new SiteTable(
          Port.of(
                  "wind",
                  "A record of the wind in place of the settings': the columns t, wind_x and wind_y,"
                      + " joined linearly. It must cover the time from the first release to the"
                      + " last reading.")
              .asOptional(),
          List.of("t", "wind_x", "wind_y"),
          List.of());

  /** A wind below this share of the record's mean speed is a calm. */
  private static final double CALM = 0.1;

  private final Table table;
  private final double[] times;
  private final double[] alongX;
  private final double[] alongY;

  private WindTable(Table table, Settings settings) {
    this.table = table;
    times = SiteTable.times(table, "t", settings);
    alongX = table.numbers("wind_x");
    alongY = table.numbers("wind_y");
    if (times.length < 2) {
      throw new BadInputException(
          table.name(),
          "a record needs two rows or more. Add one, or give a steady wind in the settings.");
    }
    for (int row = 0; row < times.length; row++) {
      if (Double.isNaN(times[row])) {
        throw new BadInputException(
            table.place(row), "t is missing. Fill in the cell, or remove the row.");
      }
      if (row > 0 && times[row] <= times[row - 1]) {
        throw new BadInputException(
            table.place(row),
            "t must be later than in the row before, but is "
                + table.require("t").text(row)
                + ". Sort the rows by t, and keep one for each time.");
      }
    }
  }

  /** The table that the settings hold, if any. */
  static Optional<WindTable> of(Settings settings) {
    return TABLE.load(settings).map(table -> new WindTable(table, settings));
  }

  WindRecord record() {
    return WindRecord.of(times, alongX, alongY);
  }

  /** Refuses a release that begins before the record. */
  void requireFrom(double start) {
    if (start < times[0]) {
      throw new BadInputException(
          table.place(0),
          "the record begins at t = "
              + Numbers.exact(times[0])
              + ", but a source starts at "
              + Numbers.exact(start)
              + ". Add the earlier wind, or give the source a later start in the table sources.");
    }
  }

  /** Warns of rows with next to no wind. */
  void warnOfCalms(Monitor monitor) {
    double[] speeds = new double[times.length];
    for (int row = 0; row < speeds.length; row++) {
      speeds[row] = Math.hypot(alongX[row], alongY[row]);
    }
    double calm = CALM * Vectors.mean(speeds);
    int[] calms = Vectors.indices(speeds.length, row -> speeds[row] <= calm);
    if (calms.length > 0) {
      monitor.warn(
          table.place(calms[0])
              + (calms.length > 1 ? " and " + (calms.length - 1) + " more" : "")
              + ": the wind is calm, below a tenth of its mean speed. Where the substance goes"
              + " then depends on eddies that the record misses, so trust readings from such times"
              + " less. If a 0 marks a gap in the record, remove its row.");
    }
  }
}
