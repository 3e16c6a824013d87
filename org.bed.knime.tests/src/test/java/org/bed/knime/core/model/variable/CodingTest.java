package org.bed.knime.core.model.variable;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;

class CodingTest {
  @Test
  void everyTimeSurvivesTheWayThereAndBackInEveryUnit() {
    LocalDateTime start = LocalDateTime.of(2024, 3, 1, 7, 30);
    List<LongFunction<Object>> kinds =
        List.of(
            LocalDate.of(1960, 1, 1)::plusDays,
            start::plusSeconds,
            steps -> start.atZone(ZoneId.of("Europe/Berlin")).plusHours(steps),
            LocalTime::ofSecondOfDay,
            Duration::ofMillis);
    SplittableRandom random = new SplittableRandom(1);
    for (LongFunction<Object> kind : kinds) {
      for (ChronoUnit unit : List.of(ChronoUnit.SECONDS, ChronoUnit.DAYS, ChronoUnit.YEARS)) {
        List<Object> values = random.longs(50, 0, 86_400).mapToObj(kind).toList();
        Times times = Times.of(values, Optional.of(unit), Optional.of(start));
        for (Object value : values) {
          assertEquals(value, times.value(times.number(value.toString())));
        }
      }
    }
  }

  @Test
  void wordsMatchInAnyCaseAndComeBackAsFirstSpelled() {
    Words words = Words.categories(List.of("Iron", "nickel", " IRON", "NA"));
    assertEquals(List.of("Iron", "nickel", "NA"), words.words());
    assertEquals("nickel", words.text(words.number("Nickel ")));
    assertEquals(Double.NaN, words.number("zinc"));
    assertEquals(List.of("No", "Yes"), Words.yesOrNo(List.of("Yes", "0")).orElseThrow().words());
  }

  @Test
  void aSentenceHasTheDigitsThatPlaceAValueInItsRange() {
    assertEquals("4649776", Reals.ANY.text(4649776));
    assertEquals("4649776", Reals.ANY.text(4649776 + 1 / 3.0));
    assertEquals("52.520008", Reals.ANY.text(52.520008));
    assertEquals("0.3333", new Reals(1).text(1 / 3.0));
    assertEquals("52.52333", new Reals(0.02).text(52.52 + 0.01 / 3));
  }
}
