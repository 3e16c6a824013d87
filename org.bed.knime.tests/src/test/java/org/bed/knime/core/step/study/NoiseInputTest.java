package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.Quadrature;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What users are told when their noise and their tables do not go together. */
class NoiseInputTest {
  private static Run run(String command, String formula, String noise) {
    return Run.of(command)
        .table("model", "setting,value|kind,formula|formula," + formula + "|" + noise)
        .priors("a,uniform,,,0.1,0.9");
  }

  private static Run eig(String formula, String noise) {
    return run("eig", formula, noise).table("design", "x|1|2").samples(256, 256);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "noise,poisson; -1; whole number",
        "noise,poisson; 2.5; whole number",
        "noise,poisson; <0; whole number",
        "noise,binomial|trials,3; 4; more successes than trials",
        "noise,binomial|trials,3; >3; more successes than trials",
        "noise,lognormal|noise_sd,0.1; 0; noise_offset",
        "noise,lognormal|noise_sd,0.1|noise_offset,1; -1; noise_offset"
      })
  void anImpossibleValueIsRefusedByItsRow(String noise, String value, String rule) {
    run("belief", "a*x", noise)
        .table("measurements", "x,value|1,1|1," + value)
        .assertRefused("measurements, row 2", rule);
  }

  @Test
  void anImpossiblePredictionIsRefusedByItsRow() {
    eig("a*x", "noise,binomial").assertRefused("design, row 2", "x = 2", "probability from 0 to 1");
    eig("a - x/4", "noise,poisson").assertRefused("design, row", "mean count");
    eig("a - x/4", "noise,lognormal|noise_sd,0.1").assertRefused("design, row", "noise_offset");
    run("belief", "100*a*x", "noise,binomial")
        .table("measurements", "x,value|0,0|1,1")
        .assertRefused("measurements, row 2", "percentage");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "noise,student|shared_sd,1; shared_sd needs normal or lognormal",
        "noise,lognormal|noise_relative,0.1; relative already",
        "noise,poisson|noise_level,unknown; noise_level",
        "shared_sd,1|detection_limit,0.5; detection_limit and a shared error",
        "shared_sd,1|shared_by,plate; no such column",
        "shared_sd,1|shared_by,x=-2; length above 0",
        "detection_limit,low; must be a number"
      })
  void settingsThatCannotHoldAreRefused(String noise, String cause) {
    eig("a*x", noise).assertRefused("model", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "noise_df,2; noise_df has no effect",
        "trials,10; trials has no effect",
        "shared_by,x=1; shared_by has no effect",
        "noise,poisson|noise_sd,0.3; noise_sd has no effect"
      })
  void aSettingWithoutEffectIsWarnedOf(String noise, String warning) {
    Run run = eig("a*x", noise);
    run.result();
    run.assertWarned(warning);
  }

  @Test
  void aNoisePriorMustStayAboveZeroAndIsNotCalledUnread() {
    Run run = eig("a*x", "noise,normal");
    run.priors("a,normal,0,1|noise_sd,normal,0.1,0.1").assertRefused("priors", "lognormal");
    run.priors("a,normal,0,1|noise_sd,loguniform,,,0.5,1").result();
    assertEquals("", run.warnings());
  }

  @Test
  void tooManyRowsForOneSharedErrorAreRefusedUnlessGrouped() {
    String rows =
        IntStream.range(0, 3001)
            .mapToObj(row -> "|" + row / 3000.0 + "," + row % 100 + "," + row / 6000.0)
            .collect(Collectors.joining("", "x,day,value", ""));
    run("belief", "a*x", "noise_sd,0.1|shared_sd,0.1|shared_by,x=1")
        .table("measurements", rows)
        .assertRefused("measurements", "3,000", "day");
    Table summary =
        run("belief", "a*x", "noise_sd,0.1|shared_sd,0.1|shared_by,day")
            .table("measurements", rows)
            .output("summary");
    assertEquals(0.5, summary.numbers("mean")[0], 0.002);
  }

  /**
   * Two readings on one plate have the variance sd²/2 + shared², and on two plates half of each.
   */
  @Test
  void wordsSayWhichReadingsShareAnError() {
    Run run =
        eig("a*x", "noise_sd,0.2|shared_sd,0.5|shared_by,plate")
            .priors("a,normal,0,1")
            .samples(2048, 512);
    Run.assertEig(0.5 * Math.log(1 + 1 / 0.27), run.table("design", "x,plate|1,A|1,A").result());
    Run.assertEig(0.5 * Math.log(1 + 2 / 0.29), run.table("design", "x,plate|1,A|1,B").result());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 1e6})
  void unknownNoiseIsLearnedInAnyUnits(double unit) {
    SplittableRandom random = new SplittableRandom(1);
    double[] errors = StandardNormal.draw(200, random);
    String rows =
        IntStream.range(0, 200)
            .mapToObj(row -> "|" + row + "," + unit * (0.5 * row + 0.01 * errors[row]))
            .collect(Collectors.joining("", "x,value", ""));
    Run run = run("belief", unit + "*a*x", "noise_level,unknown").table("measurements", rows);
    double spread = 0.01 * unit * Math.sqrt(Vectors.variance(errors));
    assertEquals(spread, run.output("summary").numbers("mean")[1], 0.03 * spread);
    assertEquals("", run.warnings());
  }

  @Test
  void aPlanWithUnknownNoiseSaysWhatItAssumedWhateverTheDesign() {
    Run run = eig("a*x", "noise_level,unknown").limits("x,0,10");
    run.result();
    run.assertWarned("noise_sd is taken to lie between");
    String assumed = run.warnings();
    run.table("design", "x|7|9").result();
    assertEquals(assumed, run.warnings());
  }

  @Test
  void theSixStepsTakeLognormalNoiseAndNameTheStepForAnyOther() {
    DoubleUnaryOperator eig = x -> Quadrature.eig(u -> Math.log(0.6 + (0.1 + 0.8 * u) * x), 0.1, 0);
    String lognormal = "noise,lognormal|noise_sd,0.1|noise_offset,0.6";
    Table ensemble =
        Run.of("prior-ensemble")
            .priors("a,uniform,,,0.1,0.9")
            .samples(2048, 512)
            .output("ensemble");
    Table grouped =
        Run.of("ess-grouping").table("predictions", forward(lognormal, ensemble)).output("grouped");
    StepResult eki =
        Run.of("pooled-eki").table("grouped", grouped).priors("a,uniform,,,0.1,0.9").result();
    StepResult result =
        Run.of("eig-gradient")
            .table("weighted", eki.table("weighted"))
            .table("predictions", forward(lognormal, eki.table("proposals")))
            .result();
    Run.assertEig(eig.applyAsDouble(1), result);
    Run.assertGradient(Quadrature.slope(eig, 1), 0, result);
    for (String noise :
        List.of("noise,binomial", "noise,student", "shared_sd,1", "detection_limit,0.3")) {
      Run.of("ess-grouping")
          .table("predictions", forward(noise, ensemble))
          .assertRefused("EIG Estimate");
    }
  }

  private static Table forward(String noise, Table ensemble) {
    return Run.of("forward-model")
        .table("model", "setting,value|kind,formula|formula,a*x|" + noise)
        .table("ensemble", ensemble)
        .table("design", "x|1")
        .limits("x,0,1")
        .output("predictions");
  }
}
