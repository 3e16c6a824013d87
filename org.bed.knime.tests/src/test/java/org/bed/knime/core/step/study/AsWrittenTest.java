package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.IsoTime;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.model.TimeSettings;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Words and times mean what they plainly say, and come back as they were written. */
class AsWrittenTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "8:30|12:30|4|9:30",
        "08:30:00|12:30:00|4|09:30:00",
        "12:00|60:00|48|24:00",
        "0 days 01:30:00|4 days 01:30:00|96|1 days 01:30:00",
        "-1 days +20:00:00|0 days 00:00:00|4|-1 days +21:00:00",
        "1:00:00|1 day, 1:00:00|24|7:00:00",
        "30 mins|2.5 hours|2|60 mins",
        "1 days|1 weeks|144|2.5 days",
        "5400s (~1.5 hours)|5H 30M 0S|4|PT2H30M",
        "PT1H|1d 1H 0M 0S|24|PT7H",
        "2024-03-01 08:00:00|2024-03-05 08:00:00|4|2024-03-02 08:00:00",
        "2024-03-30 12:00:00 CET|2024-03-31 13:00:00 CEST|1|2024-03-30 18:00:00 CET",
        "2024-03-30 12:00:00+0100|2024-03-31 13:00:00+02|1|2024-03-30 18:00:00+0100",
        "2024-03-01 UTC|2024-03-02 01:00:00+01:00|1|2024-03-01 07:00:00+01:00",
        "2024-03-30 23:00 Europe/Berlin|2024-03-31T22:00Z|1|2024-03-31 06:00 Europe/Berlin"
      })
  void timesAreReadAndWrittenInTheUsersManner(
      String first, String last, double apart, String quarter) {
    Table table = Table.of("design", List.of(Column.texts("t", List.of(first, last))));
    Coding coding =
        new Codings(List.of(table), Optional.empty(), TimeSettings.USUAL)
            .of(List.of("t"), List.of(), name -> false)
            .coding("t");
    double start = coding.number(first);

    assertEquals(apart, coding.number(last) - start, 1e-9);
    Column back = DesignTable.column("t", coding, start, start + apart, start + apart / 4);
    assertEquals(List.of(first, last), List.of(back.text(0), back.text(1)));
    assertEquals(quarter, back.text(2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"2024-03-01 08:00 CST", "2024-03-01 08:00 IST", "2024-03-01-02", "3 months"})
  void whatHasSeveralMeaningsIsNoTime(String text) {
    assertEquals(Optional.empty(), IsoTime.parse(text));
  }

  private static Run simulate(String formula, String design) {
    return Run.of("simulate-measurement").truth(formula, 0).table("design", design);
  }

  @Test
  void aFormulaThatHoldsBothCasesTellsThemApart() {
    Run run = simulate("if(g == \"AA\", 1, if(g == 'Aa', 2, 3))", "g|aa|Aa|AA");
    assertArrayEquals(new double[] {3, 2, 1}, run.output("measurements").numbers("value"));
    assertEquals("", run.warnings());
  }

  @Test
  void symbolsThatAreMergedAreNamed() {
    Run run =
        Run.of("eig")
            .formula("if(g == \"AA\", a, 0)", 1)
            .priors("a,normal,0,1")
            .table("design", "g|AA|Aa|b");
    run.result();
    run.assertWarned("\"AA\", \"Aa\" of g differ only in letter case");
  }

  @Test
  void aTimeThatIsCalculatedWithStaysATime() {
    Run words = simulate("if(g == \"1:10\", 7, 9)", "g|1:10|1:20");
    assertArrayEquals(new double[] {7, 9}, words.output("measurements").numbers("value"));
    assertEquals("", words.warnings());

    Run times = simulate("if(g == \"1:30\", 7, g)", "g|1:30|2:30");
    assertArrayEquals(new double[] {7, 2.5}, times.output("measurements").numbers("value"));
    times.assertWarned("hours");
  }

  @Test
  void platesWithLettersShareASimulatedError() {
    double[] read =
        Run.of("simulate-measurement")
            .table(
                "truth",
                "setting,value|kind,formula|formula,0*x|noise_sd,1e-6|shared_sd,1|shared_by,plate")
            .table("design", "x,plate|1,B|1,C|1,B")
            .output("measurements")
            .numbers("value");
    assertEquals(read[0], read[2], 1e-4);
    assertTrue(Math.abs(read[0] - read[1]) > 1e-2);
  }

  @ParameterizedTest
  @CsvSource({"'wind|0|1',true", "'wind|1|1',false", "'wind,x|1,0|1,1',false"})
  void rowsOfTheDesignThatSitesLeaveUnusedAreNamed(String design, boolean warns) {
    Run run =
        Run.of("design")
            .formula("a*(x + wind)", 1)
            .priors("a,normal,0,1")
            .table("sites", "x|0|1|2")
            .table("design", design);
    run.result();
    assertEquals(warns, run.warnings().contains("only the first row's wind"), run.warnings());
  }
}
