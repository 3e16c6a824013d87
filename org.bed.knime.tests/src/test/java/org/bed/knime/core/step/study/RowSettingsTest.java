package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;

/** What a row says of its own reading. With a·x, a reading is worth ½·ln(1 + x²/sd²). */
class RowSettingsTest {
  private static Run line(String command) {
    return Run.of(command).formula("a*x", 1).priors("a,normal,0,1");
  }

  private static Readings readings(String... cells) {
    return Readings.of(Table.of("measurements", List.of(Column.texts("value", List.of(cells)))));
  }

  private static void assertRefused(String words, String... cells) {
    String message = assertThrows(BadInputException.class, () -> readings(cells)).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void aPlannedRowHasItsOwnSd() {
    Run.assertEig(0.5 * Math.log(1 + 4 + 1), line("eig").table("design", "x,sd|1,0.5|1,").result());
  }

  @Test
  void sitesArePickedByTheirOwnSd() {
    StepResult result = line("design").table("sites", "x,sd|3,10|1,0.25|2,").result();
    assertArrayEquals(new double[] {0.25}, result.table("design").numbers("sd"));
    Run.assertEig(0.5 * Math.log(1 + 16), result);
  }

  @Test
  void aSearchAndAMapKeepTheSdOfTheFirstGuess() {
    StepResult result = line("design").table("design", "x,sd|1,0.5").limits("x,0,2").result();
    assertArrayEquals(new double[] {0.5}, result.table("design").numbers("sd"));
    Run.assertEig(0.5 * Math.log(1 + 16), result);
    Table map =
        line("map").table("design", "x,sd|1,0.5").limits("x,1,2").set("points", 2).output("map");
    assertArrayEquals(
        new double[] {0.5 * Math.log(5), 0.5 * Math.log(17)}, map.numbers("eig"), 0.05);
  }

  @Test
  void aSimulatedReadingHasItsRowsSd() {
    Table taken =
        Run.of("simulate-measurement")
            .truth("2*x", 100)
            .table("design", "x,sd|3,1e-6")
            .output("measurements");
    assertEquals(6, taken.numbers("value")[0], 1e-5);
  }

  @Test
  void aCampaignMeasuresWithTheSdOfItsSchedule() {
    Table history =
        line("campaign")
            .truth("0.5*x", 100)
            .table("design", "x|1")
            .limits("x,1,2")
            .table("schedule", "sd|0.02|0.01")
            .output("history");
    assertArrayEquals(new double[] {0.02, 0.01}, history.numbers("sd"));
    assertEquals(0.5 * history.numbers("x")[1], history.numbers("value")[1], 0.05);
  }

  @Test
  void aColumnThatTheModelReadsStaysAVariable() {
    Run.assertEig(
        0.5 * Math.log(1.25),
        line("eig").formula("a*trials", 1).table("design", "trials|0.5").result());
  }

  @Test
  void anImpossibleSettingIsRefusedInItsRow() {
    line("eig")
        .table("design", "x,sd|1,1|2,0")
        .assertRefused("design, row 2", "sd must be above 0");
    line("design").table("sites", "x,sd|1,1|2,low").assertRefused("sites, row 2", "a number");
  }

  @Test
  void boundsAreReadWithEitherDecimalMark() {
    for (Readings read :
        List.of(
            readings("9.1", "<0.5", "> 1e2", "≤1.250", ">=-2", "Yes"),
            readings("9,1", "<0,5", "> 1e2", "≤1,250", ">=-2", "Yes"))) {
      assertArrayEquals(new double[] {9.1, 0.5, 100, 1.25, -2, 1}, read.values());
      assertArrayEquals(new double[] {0, -1, 1, -1, 1, 0}, read.sides());
    }
  }

  @Test
  void aReadingThatIsNoNumberOrHasTwoMeaningsIsRefused() {
    assertRefused("row 2: value must be a number", "1", "<LOD");
    assertRefused("row 2: value is missing", "<1", "NA");
    assertRefused("row 1: value is \">1,000\"", ">1,000", "5");
    assertRefused("row 1: value is \">1.000\"", ">1.000", "0,5");
  }
}
