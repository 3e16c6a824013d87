package org.bed.knime.core.model.variable;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bed.knime.core.support.Names;

/** Reads dates, times and durations as ISO 8601 writes them, and as spreadsheets bend that. */
public final class IsoTime {
  private static final Pattern DATE =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d?)(:[\\d:.]++) ?+(.*+))?+");
  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d{1,9})?+))?+");
  private static final Pattern DURATION = Pattern.compile("-?P[T\\d-].*+");

  private IsoTime() {}

  /**
   * The {@link LocalDate}, {@link LocalDateTime}, {@link ZonedDateTime}, {@link LocalTime} or
   * {@link Duration} that the text spells, if any. A clock past 24:00 is a duration.
   */
  public static Optional<Object> parse(String text) {
    String plain = Names.trim(text);
    try {
      Matcher date = DATE.matcher(plain);
      if (date.matches()) {
        return Optional.of(date(date));
      }
      Matcher clock = CLOCK.matcher(plain);
      if (clock.matches()) {
        return Optional.of(clock(clock));
      }
      String capitals = plain.toUpperCase(Locale.ROOT);
      return DURATION.matcher(capitals).matches() ? duration(capitals) : Optional.empty();
    } catch (DateTimeException | ArithmeticException impossible) {
      return Optional.empty();
    }
  }

  private static Object date(Matcher parts) {
    if (parts.group(2) == null) {
      return LocalDate.parse(parts.group(1));
    }
    String local =
        parts.group(1)
            + (parts.group(2).length() < 2 ? "T0" : "T")
            + parts.group(2)
            + parts.group(3);
    String zone = parts.group(4).equals("UTC") ? "Z" : parts.group(4);
    return zone.isEmpty() ? LocalDateTime.parse(local) : ZonedDateTime.parse(local + zone);
  }

  private static Object clock(Matcher parts) {
    String seconds = parts.group(3) == null ? "0" : parts.group(3);
    Duration length =
        Duration.parse("PT" + parts.group(1) + "H" + parts.group(2) + "M" + seconds + "S");
    return length.toDays() == 0 ? LocalTime.MIDNIGHT.plus(length) : length;
  }

  private static Optional<Object> duration(String text) {
    if (text.contains("T")) {
      return Optional.of(Duration.parse(text));
    }
    // Months and years have no fixed length.
    Period period = Period.parse(text);
    return period.toTotalMonths() == 0
        ? Optional.of(Duration.ofDays(period.get(ChronoUnit.DAYS)))
        : Optional.empty();
  }
}
