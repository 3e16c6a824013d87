package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.step.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The warnings that compare ODEs with the tables. */
class OdeSlipsTest {
  private static final String HEATED = "c' = -k*heat*c; c(0) = 1; c";

  private static String warnings(String formula, String design) {
    Run run =
        Run.of("forward-model")
            .formula(formula, 1)
            .table("ensemble", "k|0.00001")
            .table("design", design);
    run.result();
    return run.warnings();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '/',
      quoteCharacter = '"',
      textBlock =
          """
          n' = k*n; n(0) = 1; n              / t|2026|2040    / true
          n' = k; n                          / t|45000|45100  / true
          n' = k*n; n(2025) = 1; n           / t|2026|2040    / false
          n' = k*n; n(0) = 1; n              / t|60|2000      / false
          n' = k*n; n(0) = 1; n              / t|86400        / false
          n' = -k*n; dose(n, 1, 0, 24); n    / t|2016|2028    / false
          k*t                                / t|2026|2040    / false
          """)
  void doubtsAStartFarBeforeTheReadings(String formula, String design, boolean warns) {
    assertEquals(warns, warnings(formula, design).contains("The ODEs start at t = 0"));
  }

  @Test
  void findsAHistoryInOneRunOrSeveral() {
    assertTrue(warnings(HEATED, rows(8, row -> row + "," + (20 + row))).contains("heat seems"));
    String cycles = rows(36, row -> row % 12 + "," + (row / 12 * 10 + Math.sin(row % 12 / 2.0)));
    assertTrue(warnings(HEATED, cycles).contains("heat seems"));
  }

  @Test
  void takesPlannedRunsAndAColumnOfTheResultAsTheyAre() {
    assertEquals("", warnings(HEATED, rows(24, row -> row % 6 + "," + row / 6)));
    assertEquals("", warnings(HEATED, rows(24, row -> row / 4 + "," + row % 4)));
    assertEquals("", warnings("c' = k; c*heat", rows(12, row -> row + "," + row)));
    SplittableRandom random = new SplittableRandom(1);
    long alarms =
        IntStream.range(0, 100)
            .mapToObj(table -> rows(6 + table / 5, row -> row + "," + random.nextDouble()))
            .filter(design -> !warnings(HEATED, design).isEmpty())
            .count();
    assertTrue(alarms <= 3, alarms + " of 100");
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("|", "t,heat|", ""));
  }
}
