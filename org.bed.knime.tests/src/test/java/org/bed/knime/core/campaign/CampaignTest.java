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

  /** The stage's figure rests on 128 members, with the error parameter linearised about each. */
  @ParameterizedTest
  @ValueSource(strings = {"height", "3*exp(0.3*(height - 3))"})
  void theLinearisedChoiceAgreesWithSampling(String height) {
    String formula = height + "*exp(-((x - centre)/0.25)^2)";
    Table stages = campaign("integrated").formula(formula, 0.05).set("stages", 1).output("stages");
    Table sampled =
        Run.of("eig")
            .formula(formula, 0.05)
            .priors("centre,uniform,,,0,1|height,normal,3,1,,,error")
            .table("design", "x|" + stages.numbers("x")[0])
            .set("target", "physical")
            .samples(1024, 512)
            .output("estimate");
    assertEquals(sampled.numbers("eig")[0], stages.numbers("eig")[0], 0.15);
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
