package org.bed.knime.core.model.variable;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Dates, times of day or durations, which stand for the time since an origin, in one unit.
 *
 * @param type the class of {@code java.time} in which values come back
 * @param origin the value that stands for 0, as {@link IsoTime} reads it
 * @param unit the time that stands for 1
 * @param grain what values are rounded to on their way back
 * @param spelling how they are written then
 */
public record Times(
    Class<?> type, Object origin, ChronoUnit unit, ChronoUnit grain, TimeSpelling spelling)
    implements Coding {
  private static final ZonedDateTime EPOCH = LocalDate.EPOCH.atStartOfDay(ZoneOffset.UTC);

  /** Rounding to seconds moves a value by under a ten-thousandth of any longer range. */
  private static final Duration LONG_RANGE = Duration.ofSeconds(5000);

  /**
   * The coding for the values of one variable, of which the first sets the kind. Unless they are
   * given, dates count days since the earliest of them, and other times count hours since 0:00.
   */
  public static Times of(List<Object> values, Optional<ChronoUnit> unit, Optional<Object> origin) {
    Object first = values.get(0);
    List<Object> sorted =
        values.stream()
            .filter(value -> comparable(first, value))
            .sorted(Comparator.comparing(Times::sinceEpoch))
            .toList();
    boolean dates = isDate(first);
    Class<?> mixed = dates ? LocalDateTime.class : Duration.class;
    Class<?> type =
        sorted.stream().allMatch(first.getClass()::isInstance) ? first.getClass() : mixed;
    Duration range = sinceEpoch(sorted.get(sorted.size() - 1)).minus(sinceEpoch(sorted.get(0)));
    boolean seconds =
        range.compareTo(LONG_RANGE) >= 0
            && sorted.stream().allMatch(value -> sinceEpoch(value).toNanosPart() == 0);
    return new Times(
        type,
        origin
            .filter(given -> comparable(first, given))
            .orElse(dates ? sorted.get(0) : LocalTime.MIDNIGHT),
        unit.orElse(dates ? ChronoUnit.DAYS : ChronoUnit.HOURS),
        type == LocalDate.class
            ? ChronoUnit.DAYS
            : seconds ? ChronoUnit.SECONDS : ChronoUnit.MICROS,
        TimeSpelling.ISO);
  }

  /** This coding, with values that come back in the manner of the given texts. */
  public Times writtenLike(List<String> texts) {
    return new Times(type, origin, unit, grain, TimeSpelling.of(texts));
  }

  /** A table's cell for the {@link #value}, which reads as its {@link #text}. */
  public Object cell(double number) {
    return TimeSpelling.cell(value(number), text(number));
  }

  /** Whether the values are days of the calendar, so that no origin is natural. */
  public boolean areDates() {
    return isDate(origin);
  }

  @Override
  public double number(String text) {
    return IsoTime.parse(text)
        .filter(value -> comparable(origin, value))
        .map(value -> units(sinceEpoch(value).minus(sinceEpoch(origin))))
        .orElse(Double.NaN);
  }

  /** A duration such as {@code PT30M} or {@code 0:30} in units, or NaN if the text spells none. */
  public double length(String text) {
    return IsoTime.parse(text)
        .filter(value -> !isDate(value))
        .map(value -> units(sinceEpoch(value)))
        .orElse(Double.NaN);
  }

  /** The least difference that a value can show, in units. */
  public double resolution() {
    return units(grain.getDuration());
  }

  /** The date, time or duration that a number stands for, as an instance of {@link #type}. */
  public Object value(double number) {
    Duration start = sinceEpoch(origin);
    Duration whole = start.truncatedTo(grain);
    long grains = Math.round((number + units(start.minus(whole))) / resolution());
    Duration elapsed = whole.plus(grain.getDuration().multipliedBy(grains));
    ZonedDateTime moment = EPOCH.plus(elapsed);
    if (origin instanceof ZonedDateTime zoned) {
      return moment.withZoneSameInstant(zoned.getZone());
    }
    if (areDates()) {
      return type == LocalDate.class ? moment.toLocalDate() : moment.toLocalDateTime();
    }
    return type == LocalTime.class ? moment.toLocalTime() : elapsed;
  }

  @Override
  public String text(double value) {
    return spelling.text(value(value));
  }

  @Override
  public String expected() {
    if (origin instanceof ZonedDateTime) {
      return "a date and time with a zone, such as 2024-03-31T08:30+01:00";
    }
    return areDates()
        ? "a date without a zone, such as 2024-03-31 or 2024-03-31T08:30"
        : "a time or a duration, such as 08:30 or PT2H30M";
  }

  /** What the numbers count, such as {@code days since 2024-03-01}. */
  public String meaning() {
    boolean plain = type == Duration.class && sinceEpoch(origin).isZero();
    return unit.name().toLowerCase(Locale.ROOT) + (plain ? "" : " since " + origin);
  }

  private double units(Duration length) {
    Duration one = unit.getDuration();
    return (length.getSeconds() + length.getNano() / 1e9)
        / (one.getSeconds() + one.getNano() / 1e9);
  }

  /** Whether the time between two values is known. A date without a zone is no one instant. */
  private static boolean comparable(Object first, Object second) {
    return isDate(first) == isDate(second)
        && (first instanceof ZonedDateTime) == (second instanceof ZonedDateTime);
  }

  private static boolean isDate(Object value) {
    return !(value instanceof LocalTime || value instanceof Duration);
  }

  private static Duration sinceEpoch(Object value) {
    if (value instanceof ZonedDateTime zoned) {
      return Duration.between(EPOCH, zoned);
    }
    if (value instanceof LocalDateTime local) {
      return sinceEpoch(local.atZone(ZoneOffset.UTC));
    }
    if (value instanceof LocalDate day) {
      return Duration.ofDays(day.toEpochDay());
    }
    return value instanceof LocalTime time
        ? Duration.ofNanos(time.toNanoOfDay())
        : (Duration) value;
  }
}
