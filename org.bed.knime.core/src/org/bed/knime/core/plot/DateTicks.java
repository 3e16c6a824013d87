package org.bed.knime.core.plot;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Divides an axis of dates at the round moments of the clock and the calendar. */
final class DateTicks {
  private record Division(ChronoUnit unit, String pattern, int... counts) {}

  private static final List<Division> DIVISIONS =
      List.of(
          new Division(ChronoUnit.SECONDS, "HH:mm:ss", 1, 2, 5, 10, 15, 30),
          new Division(ChronoUnit.MINUTES, "d MMM HH:mm", 1, 2, 5, 10, 15, 30),
          new Division(ChronoUnit.HOURS, "d MMM HH:mm", 1, 2, 3, 6, 12),
          new Division(ChronoUnit.DAYS, "uuuu-MM-dd", 1, 2, 4, 7, 14),
          new Division(ChronoUnit.MONTHS, "MMM uuuu", 1, 2, 3, 6),
          new Division(ChronoUnit.YEARS, "uuuu", 1, 2, 5, 10, 20, 50, 100, 1000, 10_000));

  private DateTicks() {}

  /** The finest division with at most the given number of gaps; none for an absurd span. */
  static List<Scale.Tick> of(Notation.Dates dates, Span ends, int most) {
    Span seconds = new Span(ends.lower() * dates.unit(), ends.upper() * dates.unit());
    for (Division division : DIVISIONS) {
      for (int count : division.counts()) {
        if (seconds.width() <= (double) most * count * division.unit().getDuration().toSeconds()) {
          return ticks(dates.origin(), seconds, division, count);
        }
      }
    }
    return List.of();
  }

  private static List<Scale.Tick> ticks(
      LocalDateTime origin, Span seconds, Division division, int count) {
    ChronoUnit unit = division.unit();
    DateTimeFormatter format = DateTimeFormatter.ofPattern(division.pattern(), Locale.ENGLISH);
    // Counting from here puts years on round numbers and, as it was a Monday, weeks on Mondays.
    LocalDateTime zero = LocalDateTime.of(2000, 1, unit == ChronoUnit.DAYS ? 3 : 1, 0, 0);
    long first =
        Math.floorDiv(unit.between(zero, origin.plusSeconds((long) seconds.lower())), count);
    List<Scale.Tick> ticks = new ArrayList<>();
    for (long step = first; ; step++) {
      LocalDateTime moment = zero.plus(step * count, unit);
      double position = seconds.shareOf((double) Duration.between(origin, moment).toSeconds());
      if (position > 1) {
        return ticks;
      }
      if (position >= 0) {
        ticks.add(new Scale.Tick(position, format.format(moment)));
      }
    }
  }
}
