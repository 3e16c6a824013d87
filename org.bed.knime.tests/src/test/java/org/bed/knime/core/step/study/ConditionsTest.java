package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;

/** Conditions and scenarios. One reading of a·x·w with unit noise gives ½·log(1 + x²w²). */
final class ConditionsTest {
  private static Run line(String command, String conditions) {
    return Run.of(command)
        .formula("a*x*w", 1)
        .priors("a,normal,0,1")
        .table("conditions", conditions);
  }

  private static double nats(double squares) {
    return 0.5 * Math.log(1 + squares);
  }

  @Test
  void everyRunIsReadUnderEveryRow() {
    StepResult result = line("eig", "w|1|2").table("design", "x|1|3").limits("x,0,4").result();
    Run.assertEig(nats(50), result);
    assertArrayEquals(
        new double[] {5 / 51.0, 15 / 51.0}, result.table("gradient").numbers("gradient"), 1e-6);
  }

  @Test
  void aStudyGivesWhatItsSpelledOutFormGives() {
    Supplier<Run> decay =
        () ->
            Run.of("eig")
                .formula("c' = -k*x*c; c(0) = 1; c", 0.1)
                .priors("k,lognormal,0,0.5")
                .limits("x,0,4")
                .samples(512, 256);
    StepResult runs = decay.get().table("design", "x|1|2").table("conditions", "t|0.3|1").result();
    StepResult spelled = decay.get().table("design", "x,t|1,0.3|1,1|2,0.3|2,1").result();
    double[] slopes = spelled.table("gradient").numbers("gradient");
    assertEquals(
        Models.first(spelled, "estimate", "eig"), Models.first(runs, "estimate", "eig"), 1e-9);
    assertArrayEquals(
        new double[] {slopes[0] + slopes[1], slopes[2] + slopes[3]},
        runs.table("gradient").numbers("gradient"),
        1e-9);
  }

  @Test
  void scenariosAreWeighedByTheirFrequencies() {
    StepResult result =
        line("eig", "scenario,frequency,w|a,3,1|b,1,4|a,3,2|c,0,9")
            .table("design", "x|1")
            .limits("x,0,4")
            .result();
    Run.assertEig(0.75 * nats(5) + 0.25 * nats(16), result);
    Run.assertGradient(0.75 * 5 / 6 + 0.25 * 16 / 17, 0, result);
    assertEquals(
        Math.sqrt(0.75 / 6 + 0.25 / 17), Models.first(result, "precision", "expected_sd"), 0.015);
    Run.assertEig(
        (nats(1) + 2 * nats(4)) / 3,
        line("eig", "frequency,w|1,1|2,2").table("design", "x|1").result());
  }

  @Test
  void aMapIsTheMeanOverScenarios() {
    Table map = line("map", "frequency,w|1,1|3,2").limits("x,0,1").set("points", 2).output("map");
    assertEquals(0.25 * nats(1) + 0.75 * nats(4), map.numbers("eig")[1], 0.03);
  }

  @Test
  void theErrorOfASampledRecordHoldsTheTruth() {
    double[] winds = new SplittableRandom(5).doubles(2000, 0, 4).toArray();
    double exact =
        IntStream.range(0, 1000)
            .mapToDouble(at -> nats(Math.pow(winds[2 * at], 2) + Math.pow(winds[2 * at + 1], 2)))
            .average()
            .orElseThrow();
    Table record = Table.of("conditions", List.of(Column.numbers("w", winds)));
    int held = 0;
    for (int seed = 1; seed <= 20; seed++) {
      StepResult result =
          line("eig", "w|1")
              .table("conditions", record)
              .table("design", "x|1")
              .set("episode", 2)
              .set("seed", seed)
              .samples(1024, 64)
              .result();
      double error = Models.first(result, "estimate", "std_error");
      assertTrue(error < 0.15, "standard error " + error);
      held += Math.abs(Models.first(result, "estimate", "eig") - exact) < 2 * error ? 1 : 0;
    }
    assertTrue(held >= 17, held + " of 20");
  }

  @Test
  void theSearchServesTheFrequentScenario() {
    for (String shared : List.of("0", "0.1")) {
      Table design =
          Run.of("design")
              .table(
                  "model",
                  Models.formula("a*exp(-(x - w)^2)", "noise_sd=0.3", "shared_sd=" + shared))
              .priors("a,normal,0,1")
              .table("conditions", "scenario,frequency,w|p,1,0|q,4,6|q,4,6.2")
              .table("sites", "x|0|3|6")
              .samples(256, 128)
              .output("design");
      assertArrayEquals(new double[] {6}, design.numbers("x"));
    }
  }

  @Test
  void aColumnThatTheModelReadsStaysAVariable() {
    Run.assertEig(
        nats(5),
        Run.of("eig")
            .formula("a*x*frequency", 1)
            .priors("a,normal,0,1")
            .table("conditions", "frequency|1|2")
            .table("design", "x|1")
            .result());
  }

  @Test
  void aRunSheetKeepsBlocksTogetherInARandomOrder() {
    Set<String> orders = new HashSet<>();
    for (int seed = 1; seed <= 4; seed++) {
      Table sheet =
          Run.of("design")
              .table(
                  "model", Models.formula("a*x", "noise_sd=1", "shared_sd=0.5", "shared_by=plate"))
              .priors("a,normal,0,1")
              .table("design", "x,plate,tube|1,p,1|1,q,2|1,p,3|1,q,4")
              .limits("x,-1,1")
              .set("seed", seed)
              .samples(64, 64)
              .output("run_sheet");
      Column plates = sheet.require("plate");
      assertEquals(plates.text(0), plates.text(1));
      orders.add(Arrays.toString(sheet.numbers("tube")));
    }
    assertTrue(orders.size() > 1);
  }

  @Test
  void nearlyEqualSettingsBecomeRepeats() {
    Table design =
        Run.of("design")
            .formula("exp(-k*t)", 0.05)
            .priors("k,lognormal,0,0.1")
            .table("design", "t|1.00001|1.00002|1.5")
            .limits("t,0,3")
            .set("starts", 1)
            .set("steps", 0)
            .samples(64, 64)
            .output("design");
    assertEquals(2, Arrays.stream(design.numbers("t")).distinct().count());
  }

  @Test
  void theStepsOfTheMethodSumARunsGradient() {
    Table ensemble =
        Run.of("prior-ensemble").priors("a,normal,0,1").samples(1024, 1024).output("ensemble");
    Function<Table, Run> forward =
        members ->
            line("forward-model", "w|1|2")
                .table("design", "x|1")
                .limits("x,0,4")
                .table("ensemble", members);
    StepResult pooled =
        Run.of("pooled-eki")
            .table(
                "grouped",
                Run.of("ess-grouping")
                    .table("predictions", forward.apply(ensemble).output("predictions"))
                    .output("grouped"))
            .result();
    StepResult result =
        Run.of("eig-gradient")
            .table("weighted", pooled.table("weighted"))
            .table("predictions", forward.apply(pooled.table("proposals")).output("predictions"))
            .result();
    assertEquals(1, result.table("gradient").rowCount());
    Run.assertGradient(5 / 6.0, 0, result);
    forward
        .apply(ensemble)
        .table("conditions", "frequency,w|1,1|1,2")
        .assertRefused("scenarios", "EIG Estimate");
  }

  @Test
  void badInputNamesItsPlace() {
    line("eig", "w,x|1,1")
        .table("design", "x|1")
        .assertRefused("\"x\" is in both design and conditions");
    line("design", "w|1")
        .limits("x,0,1|w,0,1")
        .assertRefused("\"w\" is in both limits and conditions");
    line("eig", "frequency,w|1,1|-1,2")
        .table("design", "x|1")
        .assertRefused("conditions, row 2", "below 0");
    line("eig", "scenario,frequency,w|a,1,1|a,2,2")
        .table("design", "x|1")
        .assertRefused("conditions, row 2", "row 1");
    line("eig", "w,note|1,a|,b")
        .table("design", "x|1")
        .assertRefused("conditions, row 2", "w is missing");
    line("eig", "w|1").table("design", "x|1").set("episode", 2).assertRefused("episode is 2");
    line("design", "w|1")
        .table("conditions", Table.of("conditions", List.of(Column.numbers("w", new double[4000]))))
        .limits("x,0,1")
        .set("count", 3)
        .assertRefused("10,000 readings", "episode");
  }
}
