package org.bed.knime.core.step.picture;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Times;
import org.bed.knime.core.plot.Axis;

/** Axes that write a design variable as the user does. */
public final class Axes {
  private Axes() {}

  /** The axis for the numbers that a design's rows hold for one variable. */
  public static Axis of(String name, Coding coding) {
    if (!coding.words().isEmpty()) {
      return Axis.words(name, coding.words());
    }
    if (!(coding instanceof Times times)) {
      return Axis.linear(name);
    }
    if (times.origin() instanceof ZonedDateTime zoned) {
      String label = name + " (" + zoned.getOffset().getId().replace("Z", "UTC") + ")";
      return Axis.dates(label, zoned.toLocalDateTime(), times.unit().getDuration());
    }
    if (times.origin() instanceof LocalDateTime moment) {
      return Axis.dates(name, moment, times.unit().getDuration());
    }
    return times.origin() instanceof LocalDate day
        ? Axis.dates(name, day.atStartOfDay(), times.unit().getDuration())
        : Axis.linear(name + " (" + times.meaning() + ")");
  }
}
