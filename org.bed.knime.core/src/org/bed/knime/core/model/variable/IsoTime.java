package org.bed.knime.core.model.variable;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bed.knime.core.support.Names;

/**
 * Reads dates, times and durations as ISO 8601 writes them, and as spreadsheets, pandas and R bend
 * that.
 */
public final class IsoTime {
  /** The day, what follows it, the hour, the rest of the time, and the zone with its space. */
  static final Pattern DATE =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:([T ])(\\d\\d?)(:[\\d:.]++))?+(.*+)");

  static final Pattern CLOCK =
      Pattern.compile("(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d{1,9})?+))?+");

  /** As pandas writes {@code 1 days 02:30:00} and {@code -1 days +23:00:00}. */
  static final Pattern DAYS_AND_CLOCK = Pattern.compile("(-?\\d{1,6}) days?,? \\+?(\\d.*+)");

  /** As R writes {@code 90 mins}. */
  static final Pattern AMOUNT =
      Pattern.compile("(-?\\d{1,12}(?:\\.\\d{1,20})?+) (sec(?:ond)?|min(?:ute)?|hour|day|week)s?");

  /** As R's lubridate writes {@code 5400s (~1.5 hours)}. */
  private static final Pattern SECONDS = Pattern.compile("(-?[\\d.]++)s \\(~.*\\)");

  /** And {@code 1d 2H 30M 0S}. */
  private static final Pattern PARTS =
      Pattern.compile("(?:(\\d++d) )?+((?:\\d++H )?+\\d++M [\\d.]++S)");

  /** The hours east of Greenwich. CST and IST are left out, as each names several large zones. */
  private static final Map<String, Integer> ZONES =
      Map.ofEntries(
          Map.entry("UTC", 0),
          Map.entry("GMT", 0),
          Map.entry("WET", 0),
          Map.entry("WEST", 1),
          Map.entry("BST", 1),
          Map.entry("CET", 1),
          Map.entry("CEST", 2),
          Map.entry("EET", 2),
          Map.entry("EEST", 3),
          Map.entry("JST", 9),
          Map.entry("AEST", 10),
          Map.entry("AEDT", 11),
          Map.entry("NZST", 12),
          Map.entry("NZDT", 13),
          Map.entry("EDT", -4),
          Map.entry("EST", -5),
          Map.entry("MDT", -6),
          Map.entry("MST", -7),
          Map.entry("PDT", -7),
          Map.entry("PST", -8));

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
        return Optional.of(timeOrLength(length(clock)));
      }
      Optional<Object> worded = worded(plain);
      if (worded.isPresent()) {
        return worded;
      }
      String capitals = plain.toUpperCase(Locale.ROOT);
      return DURATION.matcher(capitals).matches() ? duration(capitals) : Optional.empty();
    } catch (DateTimeException | ArithmeticException impossible) {
      return Optional.empty();
    }
  }

  /** The length of one of the units of an {@link #AMOUNT}. */
  static Duration unit(String word) {
    return switch (word.charAt(0)) {
      case 's' -> Duration.ofSeconds(1);
      case 'm' -> Duration.ofMinutes(1);
      case 'h' -> Duration.ofHours(1);
      case 'd' -> Duration.ofDays(1);
      default -> Duration.ofDays(7);
    };
  }

  private static Object date(Matcher parts) {
    LocalDate day = LocalDate.parse(parts.group(1));
    String zone = parts.group(5).strip();
    if (parts.group(2) == null) {
      // R leaves out a time of 0:00, but not its zone.
      if (!zone.isEmpty() && !parts.group(5).startsWith(" ")) {
        throw new DateTimeException(zone);
      }
      return zone.isEmpty() ? day : zoned(day.atStartOfDay(), zone);
    }
    LocalDateTime local =
        day.atTime(
            LocalTime.parse(
                (parts.group(3).length() < 2 ? "0" : "") + parts.group(3) + parts.group(4)));
    return zone.isEmpty() ? local : zoned(local, zone);
  }

  private static ZonedDateTime zoned(LocalDateTime local, String zone) {
    Integer hours = ZONES.get(zone);
    if (hours != null) {
      return local.atZone(ZoneOffset.ofHours(hours));
    }
    if (zone.contains("[")) {
      return ZonedDateTime.parse(local + zone);
    }
    return local.atZone(zone.contains("/") ? ZoneId.of(zone) : ZoneOffset.of(zone));
  }

  private static Duration length(Matcher clock) {
    String seconds = clock.group(3) == null ? "0" : clock.group(3);
    return Duration.parse("PT" + clock.group(1) + "H" + clock.group(2) + "M" + seconds + "S");
  }

  private static Object timeOrLength(Duration length) {
    return length.toDays() == 0 ? LocalTime.MIDNIGHT.plus(length) : length;
  }

  private static Optional<Object> worded(String text) {
    Matcher days = DAYS_AND_CLOCK.matcher(text);
    if (days.matches()) {
      Matcher clock = CLOCK.matcher(days.group(2));
      return clock.matches()
          ? Optional.of(length(clock).plusDays(Long.parseLong(days.group(1))))
          : Optional.empty();
    }
    Matcher amount = AMOUNT.matcher(text);
    if (amount.matches()) {
      BigDecimal seconds =
          new BigDecimal(amount.group(1))
              .multiply(BigDecimal.valueOf(unit(amount.group(2)).toSeconds()));
      return Optional.of(
          Duration.parse("PT" + seconds.setScale(6, RoundingMode.HALF_UP).toPlainString() + "S"));
    }
    Matcher seconds = SECONDS.matcher(text);
    if (seconds.matches()) {
      return Optional.of(Duration.parse("PT" + seconds.group(1) + "S"));
    }
    Matcher parts = PARTS.matcher(text);
    return parts.matches()
        ? Optional.of(
            Duration.parse(
                "P" + Objects.toString(parts.group(1), "") + "T" + parts.group(2).replace(" ", "")))
        : Optional.empty();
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
