package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.picture.LazyPicture;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;

/** Responses, against closed forms and against the same study spelled out without them. */
final class ResponsesTest {
  private static final String LINES = "up = a + b*x; down = a - b*x^2";
  private static final String NORMALS = "a,normal,0,1|b,normal,0,1";
  private static final String DECAY = "level = 10*exp(-k*t); share = level/(level + 3)";
  private static final String RATE = "k,lognormal,-1.4,0.4";

  private static Run lines(String command, String... more) {
    return Run.of(command)
        .priors(NORMALS)
        .table(
            "model",
            Models.formula(
                LINES,
                Stream.concat(
                        Stream.of("responses=up, down", "noise_sd[up]=0.2", "noise_sd[down]=0.7"),
                        Stream.of(more))
                    .toArray(String[]::new)));
  }

  private static Run decay(String command, String... noise) {
    return Run.of(command)
        .priors(RATE)
        .table(
            "model",
            Models.formula(
                DECAY,
                Stream.concat(Stream.of("responses=level, share"), Stream.of(noise))
                    .toArray(String[]::new)));
  }

  @Test
  void aRunGivesWhatItsSpelledOutReadingsGive() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 3; trial++) {
      double t = 1 + 5 * random.nextDouble();
      StepResult runs =
          decay("eig", "noise_sd[level]=1", "noise_sd[share]=0.1")
              .table("design", "t|" + t)
              .limits("t,0,10")
              .samples(512, 256)
              .result();
      StepResult spelled =
          Run.of("eig")
              .priors(RATE)
              .formula(DECAY + "; if(which == 0, level, share)", 1)
              .table("design", "t,which,sd|" + t + ",0,1|" + t + ",1,0.1")
              .limits("t,0,10")
              .samples(512, 256)
              .result();
      assertEquals(
          Models.first(spelled, "estimate", "eig"), Models.first(runs, "estimate", "eig"), 1e-9);
      assertArrayEquals(
          new double[] {Arrays.stream(spelled.table("gradient").numbers("gradient")).sum()},
          runs.table("gradient").numbers("gradient"),
          1e-9);
    }
  }

  @Test
  void aColumnNamesTheOneResponseThatIsRead() {
    Run.assertEig(
        0.5 * Math.log(1 + 2 / 0.49), lines("eig").table("design", "x,response|1,down").result());
  }

  @Test
  void aSharedErrorStaysWithinItsResponse() {
    // At x = 0 both read a. Two readings of up have the variance 0.09 + 0.04/2 in their mean.
    Run.assertEig(
        0.5 * Math.log(1 + 1 / 0.11 + 2 / 0.49),
        lines("eig", "shared_sd[up]=0.3").table("design", "x|0|0").result());
  }

  @Test
  void theGradientOfMixedKindsMatchesDifferences() {
    DoubleFunction<StepResult> at =
        t ->
            decay("eig", "noise_sd[level]=1.5", "noise[share]=binomial", "trials[share]=8")
                .table("design", "t|" + t)
                .limits("t,0,10")
                .samples(4096, 256)
                .result();
    double difference =
        (Models.first(at.apply(1.7), "estimate", "eig")
                - Models.first(at.apply(1.3), "estimate", "eig"))
            / 0.4;
    assertEquals(difference, Models.first(at.apply(1.5), "gradient", "gradient"), 0.03);
  }

  @Test
  void wideAndLongMeasurementsAgree() {
    StepResult wide =
        lines("belief").table("measurements", "x,up,down|1,0.4,-1|0.5,,0.3|-1,0.9,").result();
    StepResult tall =
        lines("belief")
            .table("measurements", "x,response,value|1,up,0.4|1,down,-1|0.5,down,0.3|-1,up,0.9")
            .result();
    assertArrayEquals(
        tall.table("summary").numbers("mean"), wide.table("summary").numbers("mean"), 1e-12);
    assertEquals(
        tall.table("fit").numbers("predicted")[2],
        wide.table("fit").optionalNumbers("predicted[down]")[1],
        1e-12);
    assertEquals(4, ((LazyPicture) wide.pictures().get("fit")).figure().cells().size());
  }

  @Test
  void anUnknownNoiseIsLearnedForEachResponse() {
    Table summary =
        decay("belief", "noise_level=unknown")
            .table(
                "measurements",
                "t,level,share|1,7.5,0.73|2,6.6,0.66|4,3.3,0.55|6,2.6,0.43|8,1.1,0.32")
            .output("summary");
    assertEquals("noise_sd[share]", summary.require("parameter").text(2));
    assertTrue(summary.numbers("mean")[1] > 10 * summary.numbers("mean")[2]);
  }

  @Test
  void aMisfitNamesTheResponseAndItsSetting() {
    SplittableRandom random = new SplittableRandom(1);
    String rows =
        IntStream.range(0, 30)
            .mapToObj(
                row ->
                    row / 30.0
                        + ","
                        + 0.2 * random.nextGaussian()
                        + ","
                        + 2.1 * random.nextGaussian())
            .collect(Collectors.joining("|"));
    Run run = lines("belief").table("measurements", "x,up,down|" + rows);
    run.result();
    run.assertWarned("For down: The noise looks too small");
    run.assertWarned("noise_sd[down] = ");
  }

  @Test
  void aFilledRunSheetIsReadBackWhole() {
    Table sheet =
        lines("design")
            .table("conditions", "x|0.5|1")
            .table(
                "model",
                Models.formula(
                    "up = a + b*x*z; down = a - b*z^2", "responses=up, down", "noise_sd=0.3"))
            .limits("z,-1,1")
            .set("count", 3)
            .samples(256, 128)
            .output("run_sheet");
    assertEquals(List.of("run", "z", "x", "up", "down"), sheet.columnNames());
    assertArrayEquals(new double[] {1, 1, 2, 2, 3, 3}, sheet.numbers("run"));
    Table filled =
        sheet.with(
            List.of(
                Column.numbers("up", 0.1, 0.2, 0, 0.1, 0.3, 0.2),
                Column.numbers("down", 0, 0.1, 0.2, 0.3, 0, 0.1)));
    Run back =
        Run.of("belief")
            .priors(NORMALS)
            .table(
                "model",
                Models.formula(
                    "up = a + b*x*z; down = a - b*z^2", "responses=up, down", "noise_sd=0.3"))
            .table("measurements", filled);
    Table fit = back.output("fit");
    assertEquals(12, fit.numbers("residual[up]").length + fit.numbers("residual[down]").length);
    assertEquals("", back.warnings());
  }

  @Test
  void simulatedReadingsContinueAWideTable() {
    Table taken =
        Run.of("simulate-measurement")
            .table("truth", Models.formula("up = x; down = -x", "responses=up, down", "noise_sd=0"))
            .table("design", "x|2|2")
            .table("measurements", "x,up,down|1,1,-1")
            .output("measurements");
    assertArrayEquals(new double[] {-1, -2, -2}, taken.numbers("down"));
  }

  @Test
  void aCampaignReadsEveryResponse() {
    StepResult result =
        lines("campaign")
            .table(
                "truth",
                Models.formula(
                    "up = 0.5 + x; down = 0.5 - x^2", "responses=up, down", "noise_sd=0.01"))
            .table("design", "x|0")
            .limits("x,-1,1")
            .set("stages", 2)
            .result();
    assertEquals(4, result.table("history").rowCount());
    assertEquals(1, result.table("summary").numbers("mean")[1], 0.25);
  }

  @Test
  void anEmulatorHasResponsesToo() {
    SplittableRandom random = new SplittableRandom(2);
    StringBuilder runs = new StringBuilder("a,b,response,value");
    for (int run = 0; run < 40; run++) {
      double a = 1.3 * random.nextGaussian();
      double b = 1.3 * random.nextGaussian();
      runs.append("|" + a + "," + b + ",down," + b + "|" + a + "," + b + ",up," + a);
    }
    Table model = lines("emulator").table("runs", runs.toString()).output("model");
    Run.assertEig(
        0.5 * Math.log(1 + 1 / 0.04),
        Run.of("eig")
            .priors(NORMALS)
            .table("model", model)
            .table("design", "response|up")
            .result());
  }

  @Test
  void badInputNamesItsPlace() {
    lines("eig", "noise_df[dwon]=3")
        .table("design", "x|1")
        .assertRefused("model", "noise_df[dwon]", "Did you mean \"down\"");
    lines("eig")
        .table("design", "x,response|1,up|1,left")
        .assertRefused("design, row 2", "up, down");
    lines("eig")
        .priors(NORMALS + "|noise_sd[left],lognormal,0,1")
        .table("design", "x|1")
        .assertRefused("priors", "\"left\"");
    lines("belief")
        .table("measurements", "x,value|1,2")
        .assertRefused("measurements", "response and value");
    lines("eig")
        .table("model", Models.formula(LINES, "responses=up, dawn"))
        .table("design", "x|1")
        .assertRefused("\"dawn\"", "does not define");
  }
}
