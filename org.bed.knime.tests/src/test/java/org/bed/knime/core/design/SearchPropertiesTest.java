package org.bed.knime.core.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.Quadrature;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the best design is worth does not depend on how the question is put. */
class SearchPropertiesTest {
  /** The information of a·f(x) with f at its peak of 1, and noise of 0.1. */
  private static final double AT_PEAK = 0.5 * Math.log(101);

  /** One time for exp(−k·t) is worth most near 1/k, which is 0.1. */
  @ParameterizedTest
  @CsvSource({
    "x,0,1",
    "x/3600000,0,3600000",
    "x,0,1e7",
    "exp(x),-30,30",
    "1/x,1e-3,1e9",
    "x - 1e6,1e6,1.1e6",
    "-x,-1e5,0",
    "x^3,0,100"
  })
  void unitsParametrisationAndIdleRangeDoNotMatter(String time, double lower, double upper) {
    Run run =
        Run.of("design")
            .formula("exp(-k*(" + time + "))", 0.02)
            .priors("k,uniform,,,5,15")
            .limits("x," + lower + "," + upper)
            .samples(1024, 256);
    double best =
        IntStream.rangeClosed(8, 13)
            .mapToDouble(
                step -> Quadrature.eig(share -> Math.exp(-(5 + 10 * share) * step / 100), 0.02, 0))
            .max()
            .orElseThrow();

    Run.assertEig(best, run.result());
  }

  @ParameterizedTest
  @CsvSource({"0,1000,637.2,0.5", "-1e6,1e6,-412345,40", "1e-9,1e3,2e-6,1e-7"})
  void aNarrowPeakIsFoundInAWideRange(double lower, double upper, double middle, double width) {
    for (String command : List.of("design", "map")) {
      Run run =
          Run.of(command)
              .formula("a*exp(-((x - " + middle + ")/" + width + ")^2)", 0.1)
              .priors("a,normal,0,1")
              .samples(128, 64)
              .limits("x," + lower + "," + upper);
      double closest =
          Arrays.stream(run.output(command).numbers("x"))
              .map(x -> Math.abs(x - middle) / width)
              .min()
              .orElseThrow();

      assertEquals(
          AT_PEAK, 0.5 * Math.log1p(100 * Math.exp(-2 * closest * closest)), 0.03, command);
    }
  }

  @Test
  void aSmallPlumeIsFoundOnALargeMapBesideABaseline() {
    Table design =
        Run.of("design")
            .formula("b + a*exp(-((x - 7310)^2 + (y - 2240)^2)/900)", 0.01)
            .priors("a,normal,0,1|b,normal,0,1")
            .limits("x,0,10000|y,0,10000")
            .samples(128, 64)
            .set("count", 2)
            .output("design");

    assertTrue(
        Arrays.stream(LinearModel.rows(design))
            .anyMatch(row -> Math.hypot(row[0] - 7310, row[1] - 2240) < 3));
  }

  @Test
  void aStepWithoutASlopeIsFound() {
    Table design =
        Run.of("design")
            .formula("if(x > edge, 1, 0)", 0.05)
            .priors("edge,normal,730,2")
            .limits("x,0,1000")
            .samples(1024, 256)
            .output("design");

    assertEquals(730, design.numbers("x")[0], 0.6);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void noExchangeOfARowImprovesTheDesignForARandomLinearModel(int seed) {
    LinearModel model = LinearModel.waves(4 + seed, 0.01, new SplittableRandom(seed));
    double[][] rows =
        LinearModel.rows(
            model
                .design()
                .limits("x,-1,1|y,-1,1")
                .set("count", 5 + seed)
                .set("starts", 2)
                .output("design"));
    double found = model.eig(rows);

    for (int row = 0; row < rows.length; row++) {
      double[][] other = rows.clone();
      for (int point = 0; point < 41 * 41; point++) {
        other[row] = new double[] {point % 41 / 20.0 - 1, Math.floorDiv(point, 41) / 20.0 - 1};
        assertTrue(
            model.eig(other) < found + 0.003, "row " + row + " at " + Arrays.toString(other[row]));
      }
    }
  }

  @Test
  void readingsThatShareAnErrorAreSpreadOutAndKeepAwayFromEarlierOnes() {
    Run run =
        Run.of("design")
            .table(
                "model",
                "setting,value|kind,formula|formula,a|noise_sd,0.01|shared_sd,0.5|shared_by,x=0.3")
            .priors("a,normal,0,1")
            .limits("x,0,1")
            .samples(256, 128);

    assertArrayEquals(
        new double[] {0, 0.5, 1}, run.set("count", 3).output("design").numbers("x"), 0.05);
    run.table("measurements", "x,value|0,0.1|0.2,0.3").set("count", 1);
    assertEquals(1, run.output("design").numbers("x")[0], 0.02);
  }

  @Test
  void aQuantityGetsTheDesignOfElfving() {
    // To extrapolate a line to x = 2, a quarter of the readings go to −1 and the rest to 1.
    StepResult result =
        Run.of("design")
            .formula("a + b*x", 0.2)
            .priors("a,normal,0,1|b,normal,0,1")
            .limits("x,-1,1")
            .set("count", 8)
            .set("quantity", "a + 2*b")
            .samples(512, 256)
            .result();

    assertArrayEquals(
        new double[] {-1, -1, 1, 1, 1, 1, 1, 1}, result.table("design").numbers("x"), 0.01);
    assertTrue(
        result.answer().contains("% less than with an evenly spread design"), result.answer());
  }

  @Test
  void theGainIsGivenAgainstTheObviousDesignAndTheNumberOfMeasurements() {
    Run run =
        Run.of("design")
            .formula("a*x", 1)
            .priors("a,normal,0,1")
            .limits("x,0,2")
            .samples(2048, 512)
            .set("count", 3);
    Table gain = run.set("counts", "1-2, 5").output("gain");

    assertArrayEquals(new double[] {1, 2, 3, 5}, gain.numbers("count"));
    assertArrayEquals(
        DoubleStream.of(5, 9, 13, 21).map(each -> 0.5 * Math.log(each)).toArray(),
        gain.numbers("eig"),
        0.03);
    assertArrayEquals(
        DoubleStream.of(2, 5, 6, 8.5).map(each -> 0.5 * Math.log(each)).toArray(),
        gain.numbers("obvious_eig"),
        0.08);
    run.set("counts", "").table("design", "x|2|2|2");
    assertTrue(run.result().answer().contains("not clearly better than your own design"));
  }

  @Test
  void theNumberOfThreadsChangesNothing() {
    Run run =
        Run.of("design")
            .formula("a*exp(-k*x)*(1 + y)", 0.1)
            .priors("a,normal,1,0.3|k,lognormal,0,0.5")
            .limits("x,0,100,,0.1|y,0,1")
            .samples(128, 64)
            .set("count", 3);

    assertEquals(Run.cells(run.threads(1).result()), Run.cells(run.threads(3).result()));
  }
}
