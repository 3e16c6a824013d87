package org.bed.knime.core.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import org.bed.knime.core.support.Numbers;
import org.junit.jupiter.api.Test;

class ScaleTest {
  private static List<String> texts(Axis axis, double lower, double upper, int most) {
    return axis.over(new Span(lower, upper)).fit().ticks(most).stream()
        .map(Scale.Tick::text)
        .toList();
  }

  @Test
  void ticksAreRoundNumbers() {
    assertEquals(List.of("0", "0.5", "1.0"), texts(Axis.linear(""), 0, 1, 4));
    assertEquals(List.of("1", "2", "3"), texts(Axis.whole(""), 0.9, 3.1, 9));
    assertEquals(List.of("1", "10", "100", "1000"), texts(Axis.logarithmic(""), 0.5, 2000, 5));
    assertEquals(List.of("0", "1e9", "2e9"), texts(Axis.linear(""), 0, 2e9, 2));
  }

  @Test
  void wordsStandAtTheirIndices() {
    assertEquals(
        List.of(new Scale.Tick(0.25, "iron"), new Scale.Tick(0.75, "nickel")),
        Axis.words("", List.of("iron", "nickel")).fit().ticks(1));
  }

  @Test
  void datesAreDividedByTheCalendar() {
    Axis days = Axis.dates("", LocalDateTime.of(2024, 2, 27, 0, 0), Duration.ofDays(1));
    assertEquals(List.of("2024-02-28", "2024-02-29", "2024-03-01"), texts(days, 0.5, 3.5, 4));
    assertEquals(List.of("Mar 2024", "Apr 2024", "May 2024"), texts(days, 0, 90, 4));
    assertEquals(List.of("27 Feb 12:00", "28 Feb 00:00"), texts(days, 0.1, 1.05, 2));
    assertEquals(List.of("1980", "2000", "2020"), texts(days, -18_000, 0, 3));
    assertEquals(0.3, days.over(new Span(0, 10)).fit().ticks(10).get(3).position(), 1e-12);
  }

  @Test
  void aTinySpreadKeepsItsDigits() {
    assertEquals(
        List.of("2.499999", "2.500000", "2.500001"),
        texts(Axis.linear(""), 2.5 - 1.2e-6, 2.5 + 1.2e-6, 3));
  }

  @Test
  void everyTickStandsWhereItsTextSays() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      double width = Math.pow(10, random.nextDouble(-200, 200));
      double lower = width * random.nextGaussian() * Math.pow(10, random.nextInt(9));
      Scale scale = Axis.linear("").over(new Span(lower, lower + width)).fit();
      List<Scale.Tick> ticks = scale.ticks(6);
      assertTrue(ticks.size() >= 2 && ticks.size() <= 7, ticks::toString);
      for (Scale.Tick tick : ticks) {
        assertEquals((Numbers.parse(tick.text()) - lower) / width, tick.position(), 1e-5);
      }
    }
  }

  @Test
  void anAbsurdValueIsLeftOutAndANarrowPeakIsKept() {
    double[] values = new double[100];
    values[3] = 4;
    values[7] = 1e200;
    assertEquals(new Span(0, 4), Span.withoutOutliers(values, 1));
  }
}
