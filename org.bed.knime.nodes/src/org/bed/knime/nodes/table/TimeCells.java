package org.bed.knime.nodes.table;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataType;
import org.knime.core.data.time.duration.DurationCellFactory;
import org.knime.core.data.time.duration.DurationValue;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;
import org.knime.core.data.time.localtime.LocalTimeCellFactory;
import org.knime.core.data.time.period.PeriodValue;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeCellFactory;

/** KNIME's cells for dates, times and durations. Steps read them as ISO text. */
final class TimeCells {
  private static final List<Kind<?>> KINDS =
      List.of(
          new Kind<>(LocalDate.class, LocalDateCellFactory.TYPE, LocalDateCellFactory::create),
          new Kind<>(
              LocalDateTime.class, LocalDateTimeCellFactory.TYPE, LocalDateTimeCellFactory::create),
          new Kind<>(LocalTime.class, LocalTimeCellFactory.TYPE, LocalTimeCellFactory::create),
          new Kind<>(
              ZonedDateTime.class, ZonedDateTimeCellFactory.TYPE, ZonedDateTimeCellFactory::create),
          new Kind<>(Duration.class, DurationCellFactory.TYPE, DurationCellFactory::create));

  private TimeCells() {}

  /** The type of a column whose origin is a class of {@code java.time}. */
  static Optional<DataType> type(@Nullable Object origin) {
    return KINDS.stream().filter(kind -> kind.values().equals(origin)).map(Kind::type).findFirst();
  }

  /** The cell for a value of {@code java.time}, or for what {@link #forStep} gave. */
  static Optional<DataCell> cell(@Nullable Object value) {
    if (value instanceof Spelled spelled) {
      return Optional.of(spelled.cell());
    }
    if (value instanceof Supplier<?> written) {
      // A step wraps a time that it spells as the user did.
      return cell(written.get());
    }
    return KINDS.stream()
        .filter(kind -> kind.values().isInstance(value))
        .findFirst()
        .map(kind -> kind.cell(Objects.requireNonNull(value)));
  }

  /** A cell whose text a step can read. KNIME spells durations in a short form of its own. */
  static Object forStep(DataCell cell) {
    if (cell instanceof DurationValue duration) {
      return new Spelled(cell, duration.getDuration());
    }
    return cell instanceof PeriodValue period ? new Spelled(cell, period.getPeriod()) : cell;
  }

  private record Kind<T>(Class<T> values, DataType type, Function<T, DataCell> factory) {
    DataCell cell(Object value) {
      return factory.apply(values.cast(value));
    }
  }

  private record Spelled(DataCell cell, Object iso) {
    @Override
    public String toString() {
      return iso.toString();
    }
  }
}
