package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the model reads of a word, a date or a time, and what comes back. */
class WordsAndTimesTest {
  private static Run echo(String settings, String cells) {
    return Run.of("simulate-measurement")
        .table("truth", "setting,value|kind,formula|formula,t|noise_sd,0" + settings)
        .table("design", "t|" + cells);
  }

  private static Run line(String command) {
    return Run.of(command).formula("a*t", 1).priors("a,normal,0,1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          2024-02-28|2024-03-01; 0; 2; days since 2024-02-28
          2024-03-02 6:00|2024-03-01; 1.25; 0; days since 2024-03-01
          2024-03-31T00:00+01:00[Europe/Berlin]|2024-03-31T13:00:00+02:00; 0; 0.5; days since
          08:30|9:45:36; 8.5; 9.76; hours since 00:00
          PT2H30M|P2D; 2.5; 48; as hours.
          0:30|36:00; 0.5; 36; as hours.
          """)
  void timesAreCountedAsTheWarningSays(String cells, double first, double second, String told) {
    Run run = echo("", cells);
    assertArrayEquals(
        new double[] {first, second}, run.output("measurements").numbers("value"), 1e-12);
    run.assertWarned(told);
  }

  @Test
  void aGivenUnitAndOriginNeedNoWarning() {
    Run run = echo("|time_unit,hours|time_origin,2024-02-28T12:00", "2024-03-01");
    assertArrayEquals(new double[] {36}, run.output("measurements").numbers("value"), 1e-12);
    assertEquals("", run.warnings());
  }

  @Test
  void yesAndNoAreOneAndZero() {
    assertArrayEquals(
        new double[] {1, 0, 1, 0},
        echo("", "Yes|no|TRUE|0").output("measurements").numbers("value"),
        0);
  }

  @Test
  void anOddCellIsRefusedInItsRow() {
    echo("", "1|2O|3").assertRefused("design, row 2", "t must be a number");
    echo("", "5 mg|7 mg").assertRefused("design, row 1", "t must be a number");
    echo("", "2024-03-01|2024-02-30|2024-03-02").assertRefused("row 2", "must be a date");
    echo("", "2024-03-01|3").assertRefused("row 2", "must be a date");
    echo("", "2024-03-01T08:00|2024-03-01T08:00Z").assertRefused("row 2", "without a zone");
    echo("", "01/03/2024").assertRefused("row 1", "Write a date as 2024-03-31");
    echo("", "1 Mar 2024").assertRefused("row 1", "Write a date as 2024-03-31");
    echo("", "P1D|P1M").assertRefused("row 2", "a time or a duration");
    echo("|time_origin,08:00", "2024-03-01").assertRefused("time_origin must be a date");
    echo("|time_unit,moons", "2024-03-01").assertRefused("time_unit must be one of");
  }

  @Test
  void aChosenDateComesBackAsADate() {
    StepResult result =
        line("design").table("limits", "variable,lower,upper|t,2024-03-01,2024-03-04").result();
    Column chosen = result.table("design").require("t");
    assertEquals(LocalDate.of(2024, 3, 4), chosen.cell(0));
    assertTrue(result.answer().contains("t = 2024-03-04"), result.answer());
    Run.assertEig(0.5 * Math.log(1 + 3 * 3), result);
  }

  @Test
  void aGapMayBeADuration() {
    Column chosen =
        line("design")
            .table(
                "limits", "variable,lower,upper,min_gap|t,2024-03-01T00:00,2024-03-04T00:00,PT6H")
            .set("count", 2)
            .output("design")
            .require("t");
    assertEquals(
        List.of(LocalDateTime.of(2024, 3, 3, 18, 0), LocalDateTime.of(2024, 3, 4, 0, 0)),
        List.of(chosen.cell(0), chosen.cell(1)));
  }

  @Test
  void aCampaignKeepsDatesInItsHistory() {
    Table history =
        line("campaign")
            .truth("0.5*t", 0.1)
            .table("design", "t|2024-03-02")
            .table("limits", "variable,lower,upper|t,2024-03-01,2024-03-04")
            .table("measurements", "t,value|2024-03-03,1")
            .set("stages", 1)
            .output("history");
    assertEquals(LocalDate.of(2024, 3, 3), history.require("t").cell(0));
    assertEquals(LocalDate.of(2024, 3, 4), history.require("t").cell(1));
  }
}
