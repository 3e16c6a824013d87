package org.bed.knime.core.campaign;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bump at 0.3 of height 2 is sought with a model whose height is believed to be near 3. */
class CampaignTest {
  private static Run campaign(String scheme) {
    return Run.of("campaign")
        .formula("height*exp(-((x - centre)/0.25)^2)", 0.05)
        .truth("2*exp(-((x - 0.3)/0.25)^2)", 0)
        .priors("centre,uniform,,,0,1|height,normal,3,1,,,error")
        .table("design", "x|0.6")
        .limits("x,0,1,0.2")
        .set("scheme", scheme)
        .set("stages", 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kl", "wasserstein"})
  void integratingOutFindsBothNumbersWithinTheMoves(String utility) {
    StepResult result = campaign("integrated").set("utility", utility).result();
    assertArrayEquals(new double[] {0.3, 2}, result.table("summary").numbers("map"), 0.01);
    Table stages = result.table("stages");
    double[] first = stages.numbers("x");
    for (int stage = 0; stage < 5; stage++) {
      assertTrue(Math.abs(first[stage] - (stage == 0 ? 0.6 : first[stage - 1])) <= 0.2 + 1e-12);
      assertTrue(Math.abs(stages.numbers("x_error")[stage] - first[stage]) <= 0.35 + 1e-12);
      assertEquals(
          2 * Math.exp(-Math.pow((first[stage] - 0.3) / 0.25, 2)),
          stages.numbers("value")[stage],
          1e-12);
    }
    assertEquals(10, result.table("history").rowCount());
    assertTrue(stages.numbers("centre_sd")[4] < stages.numbers("centre_sd")[0]);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aSensorThatSeesNothingWithinReachHeadsForWhereItWould(int seed) {
    Table stages =
        campaign("integrated")
            .table("design", "x|4.2")
            .limits("x,0,10,1")
            .set("seed", seed)
            .output("stages");
    assertEquals(0.3, stages.numbers("centre_map")[4], 0.03);
  }

  /** A reading of a + b·x with unit priors teaches ½·ln(1 + 1/(x² + sd²)) about a. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1e-3})
  void theStagesInformationLeavesOutTheErrorParameters(double noise) {
    Table stages =
        campaign("integrated")
            .formula("a + b*x", noise)
            .truth("1", 0)
            .priors("a,normal,0,1|b,normal,0,1,,,error")
            .table("design", "x|1")
            .limits("x,0.4,2")
            .set("stages", 1)
            .output("stages");
    assertEquals(0.4, stages.numbers("x")[0], 0.02);
    assertInformation(0.5 * Math.log1p(1 / (0.16 + noise * noise)), stages, 0);
  }

  /** After n readings of a·x at x = 1, one more teaches ½·ln(1 + 1/(n + sd²)). */
  @ParameterizedTest
  @ValueSource(strings = {"kl", "wasserstein"})
  void aSharpReadingIsPlacedAndValuedRightly(String utility) {
    Table stages =
        campaign("integrated")
            .formula("a*x", 1e-5)
            .truth("0.4*x", 0)
            .priors("a,normal,0,1")
            .limits("x,0,1")
            .set("stages", 3)
            .set("utility", utility)
            .output("stages");
    for (int stage = 0; stage < 3; stage++) {
      assertEquals(1, stages.numbers("x")[stage], 0.03);
      assertInformation(0.5 * Math.log1p(1 / (stage + 1e-10)), stages, stage);
    }
  }

  static void assertInformation(double expected, Table stages, int stage) {
    double error = stages.numbers("eig_std_error")[stage];
    assertTrue(error < 0.1, "The error is " + error);
    assertEquals(expected, stages.numbers("eig")[stage], 4 * error);
  }

  @Test
  void thePapersSchemeMovesTheHeightTowardsTheTruthAndNoCorrectionLeavesIt() {
    assertEquals(2, campaign("paper").output("stages").numbers("height")[4], 0.4);
    Table stages = campaign("none").output("stages");
    assertArrayEquals(new double[] {3, 3, 3, 3, 3}, stages.numbers("height"));
    assertTrue(stages.require("x_error").isMissing(0));
    assertTrue(
        Math.abs(stages.numbers("centre_map")[4] - 0.3) > 2 * stages.numbers("centre_sd")[4]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"integrated", "paper", "random"})
  void threadsChangeNothing(String scheme) {
    Run run = campaign(scheme).set("stages", 2);
    assertEquals(Run.cells(run.threads(1).result()), Run.cells(run.threads(3).result()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"integrated", "paper", "random"})
  void everyMeasurementKeepsTheLevelsStepsAndBounds(String scheme) {
    Table history =
        campaign(scheme)
            .formula("if(probe == 'fine', 1, 0.2)*height*exp(-((x + y - centre)/0.25)^2)", 0.05)
            .table("design", "x,y,probe|0.5,0,coarse")
            .table(
                "limits",
                "variable,lower,upper,step,levels|x,0,1,0.125|y,0,1|x + y,0.25,0.75"
                    + "|probe,,,,coarse; fine")
            .set("stages", 2)
            .output("history");
    for (int row = 0; row < 4; row++) {
      assertEquals(0, history.numbers("x")[row] % 0.125);
      assertEquals(0.5, history.numbers("x")[row] + history.numbers("y")[row], 0.25 + 1e-9);
    }
    assertEquals("fine", history.require("probe").text(0));
  }

  @Test
  void aLineOfTheLimitsHoldsInTheStagesThatItNames() {
    String limits = "variable,lower,upper,measurement,min_gap|x,0.7,0.8,1|x,0,0.2,2-3,0.01";
    Run run = campaign("integrated").table("limits", limits);
    Table history = run.set("stages", 3).output("history");
    assertArrayEquals(new double[] {0.75, 0.75}, Arrays.copyOf(history.numbers("x"), 2), 0.051);
    assertTrue(Arrays.stream(history.numbers("x")).skip(2).allMatch(x -> x <= 0.2));
    run.assertWarned("min_gap");
    run.set("stages", 2).assertRefused("stage 3");
    run.set("stages", 4).assertRefused("measurement 4");
  }

  @Test
  void aRangeOfManyDecadesIsSearchedWhereTheModelChanges() {
    Table stages =
        campaign("integrated")
            .formula("x/(x + half)", 0.05)
            .truth("x/(x + 0.001)", 0)
            .priors("half,lognormal,-6.9,0.3")
            .limits("x,0,1000")
            .set("stages", 1)
            .output("stages");
    assertEquals(-6.9, Math.log(stages.numbers("x")[0]), 0.5);
  }

  /** Where the rough network would not do, the result is that of a belief from the exact one. */
  @Test
  void fineReadingsOfTheNetworkAreTakenInWithTheExactModel() {
    String model = "setting,value|kind,pde|correction,network|noise_sd,1e-4";
    Run run =
        Run.of("campaign")
            .table("model", model)
            .table("truth", model.replace("1e-4", "0|strength,2"))
            .priors("strength,normal,3,1")
            .table("design", "x,y,t|0.3,0.3,0.055")
            .limits("x,0,1,0.05")
            .set("stages", 1);
    Table summary = run.output("summary");
    assertEquals(2, summary.numbers("map")[0], 0.02 * summary.numbers("sd")[0]);
  }

  @Test
  void theScheduleFixesAVariableThatOnlyTheTruthReads() {
    Table stages =
        campaign("integrated").truth("t", 0).table("schedule", "t|0.5|0.25").output("stages");
    assertArrayEquals(new double[] {0.5, 0.25}, stages.numbers("value"));
  }

  @Test
  void simulatedMeasurementsHaveTheTruthsNoiseAndFollowTheEarlierOnes() {
    Table taken =
        Run.of("simulate-measurement")
            .truth("3*x", 0.5)
            .table("design", "x,note" + "|2,new".repeat(4000))
            .table("measurements", "X,value,sd|1,7,0.1")
            .output("measurements");
    double[] values = taken.numbers("value");
    assertEquals(7, values[0]);
    assertEquals(6, Vectors.mean(Arrays.copyOfRange(values, 1, 4001)), 0.03);
    assertEquals(0.25, Vectors.variance(Arrays.copyOfRange(values, 1, 4001)), 0.02);
    assertEquals(List.of("X", "value", "sd", "note"), taken.columnNames());
    assertTrue(taken.require("sd").isMissing(1) && taken.require("note").isMissing(0));
  }
}
