package org.bed.knime.core.model.pde.equation;

import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Numbers;

/** Where and when one measurement is made. */
public record Sensor(double x, double y, double time) {
  /** A design's rows, each checked to lie within the walls and not before the start. */
  public static Sensor[] of(Design design, Domain domain) {
    Sensor[] sensors = new Sensor[design.size()];
    for (int row = 0; row < sensors.length; row++) {
      double time = design.get(row, 2);
      if (!(time >= 0 && Double.isFinite(time))) {
        throw new BadInputException(
            place(row),
            "t must be at least 0, but is "
                + Numbers.brief(time)
                + ". Count the time from the start of the release.");
      }
      sensors[row] =
          new Sensor(
              within(design.get(row, 0), domain.xMin(), domain.xMax(), "x", row),
              within(design.get(row, 1), domain.yMin(), domain.yMax(), "y", row),
              time);
    }
    return sensors;
  }

  private static double within(double value, double lower, double upper, String name, int row) {
    double rounding = 1e-12 * (upper - lower);
    if (!(value >= lower - rounding && value <= upper + rounding)) {
      throw new BadInputException(
          place(row),
          String.format(
              "%1$s is %2$s, outside the model's domain from %3$s to %4$s. Move the sensor, narrow"
                  + " the limits, or change %1$s_min and %1$s_max in the model.",
              name, Numbers.exact(value), Numbers.exact(lower), Numbers.exact(upper)));
    }
    return Math.max(lower, Math.min(upper, value));
  }

  /** How messages name a row of a design. */
  public static String place(int row) {
    return "design or measurements, row " + (row + 1);
  }

  // Written out because a record's own methods take tens of milliseconds to link on first use.
  @Override
  public boolean equals(Object other) {
    return other instanceof Sensor sensor && x == sensor.x && y == sensor.y && time == sensor.time;
  }

  @Override
  public int hashCode() {
    return (Double.hashCode(x + 0.0) * 31 + Double.hashCode(y + 0.0)) * 31
        + Double.hashCode(time + 0.0);
  }
}
