package org.bed.knime.core.step.model;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bed.knime.core.model.variable.IsoTime;
import org.bed.knime.core.model.variable.Times;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.support.Names;

/**
 * How a model reads design variables that hold dates, times or durations.
 *
 * @param place what messages call the model table
 * @param unit the time that the model reads as 1, if it is given
 * @param origin the date or time that the model reads as 0, if it is given
 */
public record TimeSettings(String place, Optional<ChronoUnit> unit, Optional<Object> origin) {
  private static final List<String> UNITS =
      List.of("seconds", "minutes", "hours", "days", "weeks", "years");
  private static final Setting UNIT =
      Setting.text(
          "time_unit",
          "",
          "The unit in which the model reads a design variable that holds dates, times or"
              + " durations: seconds, minutes, hours, days, weeks or years. Empty means days for"
              + " dates, and hours otherwise.");
  private static final Setting ORIGIN =
      Setting.text(
          "time_origin",
          "",
          "The date or time that the model reads as 0, such as 2024-03-01T08:00. Empty means the"
              + " earliest date in the tables, or 0:00.");

  /** The settings, which every kind of model has. */
  public static final List<Setting> ALL = List.of(UNIT, ORIGIN);

  /** What holds where no model says otherwise. */
  public static final TimeSettings USUAL =
      new TimeSettings("model", Optional.empty(), Optional.empty());

  /** Reads and checks them. */
  public static TimeSettings read(Settings settings, String place) {
    String origin = Names.trim(settings.text(ORIGIN));
    if (!origin.isEmpty() && IsoTime.parse(origin).isEmpty()) {
      throw new BadInputException(
          place,
          "time_origin must be a date or a time, but is "
              + Names.quote(origin)
              + ". Write it like 2024-03-31, 2024-03-31T08:30 or 08:30.");
    }
    String unit = Names.key(settings.text(UNIT));
    if (!unit.isEmpty() && !UNITS.contains(unit)) {
      throw new BadInputException(
          place,
          "time_unit must be one of " + Names.list(UNITS) + ", but is " + Names.quote(unit) + ".");
    }
    return new TimeSettings(
        place,
        unit.isEmpty()
            ? Optional.empty()
            : Optional.of(ChronoUnit.valueOf(unit.toUpperCase(Locale.ROOT))),
        IsoTime.parse(origin));
  }

  /** Refuses a truth that would count time in another way than the model, whose rows it reads. */
  public void requireSameAs(TimeSettings model) {
    if ((unit.isPresent() && !unit.equals(model.unit))
        || (origin.isPresent() && !origin.equals(model.origin))) {
      throw new BadInputException(
          place,
          "time_unit and time_origin differ from the model's, which hold for both. Set them in the"
              + " model alone.");
    }
  }

  /** Tells the user what had to be assumed about the variables that the model reads. */
  public void explain(Variables variables, Monitor monitor) {
    for (String name : variables) {
      if (variables.coding(name) instanceof Times times) {
        explain(name, times, monitor);
      }
    }
  }

  private void explain(String variable, Times times, Monitor monitor) {
    if (origin.isPresent() && !origin.get().equals(times.origin()) && times.areDates()) {
      throw new BadInputException(
          place,
          "time_origin must be "
              + times.expected()
              + ", as the values of "
              + Names.quote(variable)
              + " are. Write them in the same way.");
    }
    boolean drifts = times.areDates() && origin.isEmpty();
    if (drifts || unit.isEmpty()) {
      monitor.warn(
          "The "
              + place
              + " reads "
              + Names.quote(variable)
              + " as "
              + times.meaning()
              + (drifts ? ", the earliest in these tables. Set time_origin and" : ". Set")
              + " time_unit in the "
              + place
              + " to confirm or change that.");
    }
  }
}
