package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Priors typed as a range, with correlations, and with cells that would be ignored. */
class PriorsTableTest {
  private static final String NUMBERS = "parameter,distribution,mean,sd,lower,upper,q025,q975|";
  private static final String LINKED = "parameter,distribution,mean,sd,correlation,role|";

  private static Run draw(String priors) {
    return Run.of("prior-ensemble").table("priors", priors);
  }

  private static Run pair(String command, String role) {
    return Run.of(command)
        .formula("a + b*x", 0.5)
        .table("priors", LINKED + "a,normal,0,1,b=-0.8," + role + "|b,normal,0,1,,")
        .table("design", "x|2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "normal,,,,",
        "lognormal,,,,",
        "uniform,,,,",
        "loguniform,,,,",
        "normal,,,9,",
        "lognormal,,,8,42"
      })
  void aRangeHoldsTheMiddle95Percent(String cells) {
    Run run = draw(NUMBERS + "v," + cells + ",10,40");
    double[] values = run.output("ensemble").numbers("v");
    assertEquals(0.025 * values.length, Arrays.stream(values).filter(v -> v < 10).count(), 16);
    assertEquals(0.025 * values.length, Arrays.stream(values).filter(v -> v > 40).count(), 16);
    assertEquals("", run.warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "normal,1,1,,,0,2; the row has both",
        "uniform,,,0,3,1,2; the row has both",
        "normal,,,,,1,; q975 is missing",
        "normal,,,,,2,1; q025 must be below q975",
        "lognormal,,,,,-1,1; own units",
        "normal,,,0,,-1,1; within lower and upper"
      })
  void anImpossibleRangeIsRefused(String cells, String words) {
    draw(NUMBERS + "v," + cells).assertRefused("priors, row 1 (v)", words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "lognormal,20,5,,,,; natural logarithm",
        "lognormal,20,0.3,,,,; natural logarithm",
        "lognormal,5,2,,,,; natural logarithm",
        "lognormal,0.1,0.02,,,,; natural logarithm",
        "lognormal,3,1,1,10,,; natural logarithm",
        "uniform,5,1,0,10,,; mean and sd are ignored",
        "normal,10,1,0,5,,; far outside",
        "fixed,5,1,,,,; sd is ignored",
        "normal,,,0,,0.001,10; so near its bounds"
      })
  void aDoubtfulRowIsWarnedOf(String cells, String words) {
    Run run = draw(NUMBERS + "a,normal,0,1|v," + cells);
    run.result();
    run.assertWarned("priors, row 2 (v)");
    run.assertWarned(words);
  }

  @Test
  void usualLognormalsAndRemarksPassWithoutAWord() {
    Run run =
        draw(
            "parameter,distribution,mean,sd,unit,Notes,spare|a,lognormal,3,0.3,l,guess,NA"
                + "|b,lognormal,0,2|c,lognormal,-2.3,0.2|d,lognormal,20.723,1|e,lognormal,1,0.5");
    run.result();
    assertEquals("", run.warnings());
  }

  @Test
  void anUnknownColumnIsNamed() {
    Run run = draw("parameter,distribution,mean,sd,lowr|a,normal,0,1,0");
    run.result();
    run.assertWarned("the column \"lowr\" is ignored. Did you mean \"lower\"?");
  }

  /**
   * The reading's variance is 1 + 4 − 3.2 from the priors, and 0.36 of it is left once b is known.
   */
  @Test
  void correlationsEnterTheInformation() {
    Run.assertEig(0.5 * Math.log(2.05 / 0.25), pair("eig", "").result());
    Run.assertEig(
        0.5 * Math.log(2.05 / 0.61), pair("eig", "error").set("target", "physical").result());
    pair("eig", "error").set("target", "error").assertRefused("priors", "correlated");
  }

  /** A reading of a alone, with variance 1.25, moves b by their covariance. */
  @Test
  void aBeliefLearnsOfOneParameterThroughAnother() {
    StepResult result = pair("belief", "").table("measurements", "x,value|0,1").result();
    Table summary = result.table("summary");
    assertEquals(-0.8 / 1.25, summary.numbers("mean")[1], 0.03);
    assertEquals(-0.8 / 1.25, summary.numbers("map")[1], 0.03);
    assertEquals(Math.sqrt(1 - 0.64 / 1.25), summary.numbers("sd")[1], 0.03);
  }

  @Test
  void anEnsembleIsDrawnWithItsCorrelations() {
    Table drawn = draw(LINKED + "a,normal,0,1,,|b,lognormal,0,1,A = 0.7,").output("ensemble");
    double[] logs = Arrays.stream(drawn.numbers("b")).map(Math::log).toArray();
    assertEquals(0.7, Vectors.dot(drawn.numbers("a"), logs) / logs.length, 0.02);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "0.5! Write it like",
        "z=0.5! not a parameter",
        "c=0.5! own parameter",
        "b=1! between -1 and 1",
        "b=0.5;b=0.4! given twice",
        "a=0.9;b=-0.9;d=0.01! among a, b, c cannot all hold"
      })
  void impossibleCorrelationsAreRefused(String cell, String words) {
    draw(LINKED + "a,normal,0,1,,|b,normal,0,1,a=0.9,|c,normal,0,1," + cell + ",|d,normal,0,1,,")
        .assertRefused("priors, row 3 (c)", words);
  }

  @Test
  void fixingAParameterDropsItsRangeAndItsLinks() {
    Table priors =
        Run.tableOf(
            "priors",
            "parameter,distribution,q025,q975,correlation|a,normal,0,1,b=0.5;c=0.2|b,normal,0,1,"
                + "|c,normal,0,1,b=0.1");
    Table fixed = PriorsTable.fixing(priors, Map.of("b", 3.0));
    assertEquals("c=0.2", fixed.require("correlation").text(0));
    assertTrue(fixed.require("correlation").isMissing(2) && fixed.require("q025").isMissing(1));
    assertEquals(Map.of("b", 3.0), PriorsTable.read(fixed).prior().constants());
  }
}
