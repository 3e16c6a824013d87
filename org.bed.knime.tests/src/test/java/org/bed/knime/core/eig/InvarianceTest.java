package org.bed.knime.core.eig;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must not change the answer. */
class InvarianceTest {
  private static final String PRIORS = "a,lognormal,0,0.4|b,uniform,,,0.2,1.5|c,normal,0,0.5,-0.4";
  private static final String FORMULA = "a*exp(-b*x) + c";

  private static Run usual(String command) {
    return Run.of(command)
        .formula(FORMULA, 0.05)
        .priors(PRIORS)
        .table("design", "x|0.2|1|3")
        .limits("x,0,4")
        .samples(1024, 512);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e9})
  void unitsAndOffsetsOfTheReading(double scale) {
    assertAlike(usual("eig").formula(scale + "*(1000 + " + FORMULA + ")", 0.05 * scale), 0, 1);
  }

  @Test
  void unitsAndOffsetsOfTheParametersAndTheDesign() {
    assertAlike(
        usual("eig")
            .formula("a*exp(-(b - 5e6)/1e6*(x/60)) + c*1e7", 0.05)
            .priors("a,lognormal,0,0.4|b,uniform,,,5.2e6,6.5e6|c,normal,0,0.5e-7,-0.4e-7")
            .table("design", "x|12|60|180")
            .limits("x,0,240"),
        0,
        60);
  }

  @Test
  void theOrderOfRowsAndParameters() {
    assertAlike(
        usual("eig")
            .priors("c,normal,0,0.5,-0.4|a,lognormal,0,0.4|b,uniform,,,0.2,1.5")
            .table("design", "x|3|1|0.2"),
        2,
        1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"eig", "design", "map"})
  void theNumberOfThreads(String command) {
    Run run = usual(command).table("measurements", "x,value|0.5,0.8").samples(128, 64);
    assertEquals(Run.cells(run.threads(1).result()), Run.cells(run.threads(5).result()));
  }

  /** Compares with the usual run, whose first measurement stands in the given row. */
  private static void assertAlike(Run changed, int row, double designScale) {
    StepResult first = usual("eig").result();
    StepResult second = changed.result();
    assertAgree(first.table("estimate"), second.table("estimate"), "eig", 0, 1);
    assertAgree(first.table("gradient"), second.table("gradient"), "gradient", row, designScale);
  }

  private static void assertAgree(Table first, Table second, String column, int row, double scale) {
    double error =
        Math.hypot(first.numbers("std_error")[0], scale * second.numbers("std_error")[row]);
    assertEquals(first.numbers(column)[0], scale * second.numbers(column)[row], 3 * error);
    assertTrue(error < 0.05, "standard error " + error);
  }
}
