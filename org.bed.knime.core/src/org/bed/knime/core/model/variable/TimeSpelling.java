package org.bed.knime.core.model.variable;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import org.bed.knime.core.support.Numbers;

/**
 * Writes times as the user does. A value that was given keeps its text, and any other follows an
 * example, or ISO 8601 where that would not read back as the same value.
 *
 * @param given the first text of each value that was given
 * @param example the text that other values follow
 */
public record TimeSpelling(Map<Object, String> given, String example) {
  /** As {@code java.time} writes. */
  public static final TimeSpelling ISO = new TimeSpelling(Map.of(), "");

  /** A cell that reads as its text, and supplies its value to a front end with cells for times. */
  private record Cell(Object value, String text) implements Supplier<Object> {
    @Override
    public Object get() {
      return value;
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** The spelling of those texts that are times. */
  static TimeSpelling of(List<String> texts) {
    Map<Object, String> given = new LinkedHashMap<>();
    texts.stream()
        .distinct()
        .forEach(
            text -> IsoTime.parse(text).ifPresent(value -> given.putIfAbsent(key(value), text)));
    // A time of day says more than a bare date, and 8:30 more than 12:30.
    String example =
        given.values().stream()
            .filter(text -> text.matches("(.*[T ])?\\d:.*"))
            .findFirst()
            .or(() -> given.values().stream().filter(text -> text.contains(":")).findFirst())
            .or(() -> given.values().stream().findFirst())
            .orElse("");
    return new TimeSpelling(given, example);
  }

  /** A table's cell for a value of {@code java.time} that is written in the given way. */
  public static Object cell(Object value, String text) {
    return text.equals(value.toString()) ? value : new Cell(value, text);
  }

  /** The text for a value of {@code java.time}. */
  String text(Object value) {
    String own = given.get(key(value));
    if (own != null) {
      return own;
    }
    return imitate(value)
        .filter(text -> IsoTime.parse(text).map(TimeSpelling::key).equals(Optional.of(key(value))))
        .orElse(value.toString());
  }

  /** The same for all forms of one moment or length. */
  private static Object key(Object value) {
    if (value instanceof LocalTime time) {
      return Duration.ofNanos(time.toNanoOfDay());
    }
    if (value instanceof LocalDate day) {
      return day.atStartOfDay();
    }
    return value instanceof ZonedDateTime zoned ? zoned.toInstant() : value;
  }

  private Optional<String> imitate(Object value) {
    if (key(value) instanceof Duration length) {
      return imitate(length);
    }
    Matcher date = IsoTime.DATE.matcher(example);
    if (value instanceof LocalDate || !date.matches() || date.group(2) == null) {
      return Optional.empty();
    }
    LocalDateTime local =
        value instanceof ZonedDateTime zoned
                && IsoTime.parse(example).orElse(value) instanceof ZonedDateTime like
            ? zoned.withZoneSameInstant(like.getZone()).toLocalDateTime()
            : LocalDateTime.from((TemporalAccessor) value);
    Duration time = Duration.ofNanos(local.toLocalTime().toNanoOfDay());
    return Optional.of(
        local.toLocalDate()
            + date.group(2)
            + clock(time, date.group(3).length() > 1, date.group(4).length() > 3)
            + date.group(5));
  }

  private Optional<String> imitate(Duration length) {
    Matcher clock = IsoTime.CLOCK.matcher(example);
    if (clock.matches()) {
      return Optional.of(clock(length, clock.group(1).length() > 1, clock.group(3) != null));
    }
    if (IsoTime.DAYS_AND_CLOCK.matcher(example).matches()) {
      long days = Math.floorDiv(length.toSeconds(), Duration.ofDays(1).toSeconds());
      return Optional.of(
          days + (days < 0 ? " days +" : " days ") + clock(length.minusDays(days), true, true));
    }
    Matcher amount = IsoTime.AMOUNT.matcher(example);
    if (!amount.matches()) {
      return Optional.empty();
    }
    double units =
        (length.toSeconds() + length.toNanosPart() / 1e9)
            / IsoTime.unit(amount.group(2)).toSeconds();
    return Optional.of(Numbers.brief(units, Numbers.MOST_DIGITS) + " " + amount.group(2) + "s");
  }

  private static String clock(Duration length, boolean padded, boolean seconds) {
    String text =
        String.format(
            Locale.ROOT,
            padded ? "%02d:%02d" : "%d:%02d",
            length.toHours(),
            length.toMinutesPart());
    BigDecimal rest =
        BigDecimal.valueOf(length.toNanosPart(), 9).add(BigDecimal.valueOf(length.toSecondsPart()));
    return seconds || rest.signum() != 0
        ? text
            + (length.toSecondsPart() < 10 ? ":0" : ":")
            + rest.stripTrailingZeros().toPlainString()
        : text;
  }
}
