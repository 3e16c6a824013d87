package org.bed.knime.core.eig.precision;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected sd, against the linear closed form and against repeated simulation on a grid. */
class PrecisionTest {
  private static final long SEED = Long.getLong("precision.seed", 1);

  /** The information is not looked at here, so any accuracy will do for it. */
  private static Run quick() {
    return Run.of("eig").set("seed", SEED).set("accuracy", 1);
  }

  private static Run eig(String formula, double noise, String priors, double... places) {
    return quick()
        .formula(formula, noise)
        .priors(priors)
        .table(
            "design",
            Arrays.stream(places).mapToObj(x -> "|" + x).collect(Collectors.joining("", "x", "")));
  }

  private static void assertSd(double expected, double share, Table precision, int row) {
    assertEquals(expected, precision.numbers("expected_sd")[row], share * expected);
    assertEquals("true", precision.require("reliable").text(row));
  }

  /** The root of the mean posterior variance of a function of one standard normal. */
  private static double simulated(
      DoubleUnaryOperator quantity, DoubleBinaryOperator model, double noise, double... places) {
    SplittableRandom random = new SplittableRandom(7);
    int cells = 1200;
    double[] grid = new double[cells];
    Arrays.setAll(grid, cell -> 12.0 * (cell + 0.5) / cells - 6);
    double[] values = Arrays.stream(grid).map(quantity).toArray();
    double[][] signals = new double[cells][];
    Arrays.setAll(
        signals,
        cell -> Arrays.stream(places).map(x -> model.applyAsDouble(grid[cell], x)).toArray());
    double mean = 0;
    for (int trial = 0; trial < 4 * cells; trial++) {
      int truth = trial % cells;
      double[] read =
          Arrays.stream(signals[truth]).map(f -> f + noise * random.nextGaussian()).toArray();
      double[] sums = new double[3];
      for (int cell = 0; cell < cells; cell++) {
        double squares = grid[cell] * grid[cell];
        for (int k = 0; k < read.length; k++) {
          squares += Math.pow((read[k] - signals[cell][k]) / noise, 2);
        }
        double weight = Math.exp(-0.5 * squares);
        sums[0] += weight;
        sums[1] += weight * values[cell];
        sums[2] += weight * values[cell] * values[cell];
      }
      double chance =
          Math.exp(-0.5 * grid[truth] * grid[truth]) / Math.sqrt(2 * Math.PI) * 3 / cells;
      mean += chance * (sums[2] / sums[0] - Math.pow(sums[1] / sums[0], 2));
    }
    return Math.sqrt(mean);
  }

  /** From mild to very sharp, with fewer readings than parameters too, and one taken already. */
  @ParameterizedTest
  @ValueSource(doubles = {2, 0.3, 0.02, 1e-5})
  void linearModelsMatchTheClosedForm(double noise) {
    SplittableRandom random = new SplittableRandom(SEED + Double.hashCode(noise));
    double[] places = random.doubles(random.nextInt(1, 6), -2, 2).toArray();
    Run run =
        eig("a + b*x + c*x^2", noise, "a,normal,0,1|b,normal,0,1|c,normal,0,1", places)
            .set("quantity", "a - 2*c");
    DMatrixRMaj information = CommonOps_DDRM.identity(3);
    for (double x : places) {
      DMatrixRMaj row = new DMatrixRMaj(new double[] {1, x, x * x});
      CommonOps_DDRM.multAddTransB(1 / (noise * noise), row, row, information);
    }
    if (noise == 0.3 || noise == 0.02) {
      run.table("measurements", "x,value,sd|0,0.7,0.5");
      information.add(0, 0, 4);
    }
    CommonOps_DDRM.invert(information);
    Table precision = run.output("precision");
    assertEquals("a - 2*c", precision.require("quantity").text(0));
    double variance = information.get(0, 0) - 4 * information.get(0, 2) + 4 * information.get(2, 2);
    assertSd(Math.sqrt(variance), 0.04, precision, 0);
    for (int parameter = 0; parameter < 3; parameter++) {
      assertSd(Math.sqrt(information.get(parameter, parameter)), 0.04, precision, parameter + 1);
    }
    assertEquals(1, precision.numbers("sd_now")[2], 0.05);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.01})
  void aDecayRateMatchesRepeatedSimulation(double noise) {
    double[] times = {0.5, 2};
    DoubleBinaryOperator decay = (z, t) -> Math.exp(-Math.exp(0.7 * z) * t);
    Table precision = eig("exp(-k*x)", noise, "k,lognormal,0,0.7", times).output("precision");
    assertSd(simulated(z -> Math.exp(0.7 * z), decay, noise, times), 0.1, precision, 0);
    double logarithmic = simulated(z -> 0.7 * z, decay, noise, times);
    assertEquals(logarithmic, precision.numbers("expected_log_sd")[0], 0.05 * logarithmic);
  }

  /** However sharp the reading, it leaves the sign open. */
  @Test
  void twoModesKeepTheirDistance() {
    Table precision =
        eig("a^2 + 0*x", 1e-4, "a,normal,0,1", 1).set("quantity", "abs(a)").output("precision");
    assertSd(1, 0.05, precision, 1);
    assertTrue(precision.numbers("expected_sd")[0] < 1e-3);
  }

  /** The expected variance is the present one less that of the posterior mean, by quadrature. */
  @Test
  void aCurvedRidgeIsFollowed() {
    Table precision = eig("x*(a + b^2)", 1e-3, "a,normal,0,1|b,normal,0,1", 1).output("precision");
    // Given s = a + b², the density of b is that of b and of a = s − b².
    double mean = 0;
    for (double s = -6; s < 30; s += 0.02) {
      double[] sums = new double[2];
      for (double b = -6; b < 6; b += 0.01) {
        double weight = Math.exp(-0.5 * (b * b + Math.pow(s - b * b, 2)));
        sums[0] += weight;
        sums[1] += weight * (s - b * b);
      }
      mean += sums[1] * sums[1] / sums[0] * 0.02 * 0.01 / (2 * Math.PI);
    }
    assertSd(Math.sqrt(1 - mean), 0.05, precision, 0);
    assertEquals(1, precision.numbers("expected_sd")[1], 0.06);
  }

  private static Table underNoise(String settings, String prior, String design) {
    return quick()
        .table("model", "setting,value|kind,formula|formula,a*x|" + settings)
        .priors(prior)
        .table("design", design)
        .output("precision");
  }

  /** With a uniform prior, n trials leave a variance of 1/(6(n + 2)) on average. */
  @ParameterizedTest
  @ValueSource(ints = {1, 20, 100_000})
  void successesMatchTheBetaPosterior(int trials) {
    Table precision = underNoise("noise,binomial", "a,uniform,,,0,1", "x,trials|1," + trials);
    assertSd(Math.sqrt(1 / (6.0 * (trials + 2))), 0.04, precision, 0);
  }

  /** Far from the prior's ends, a count at the exposure x leaves a variance of a/x. */
  @Test
  void largeCountsLeaveTheirOwnVariance() {
    assertSd(Math.sqrt(2e-4), 0.04, underNoise("noise,poisson", "a,uniform,,,1,3", "x|1e4"), 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1e-3})
  void lognormalNoiseIsLinearInTheLogarithm(double sd) {
    Table precision = underNoise("noise,lognormal|noise_sd," + sd, "a,lognormal,0,0.5", "x|1|2");
    double expected = 1 / Math.sqrt(4 + 2 / (sd * sd));
    assertEquals(expected, precision.numbers("expected_log_sd")[0], 0.04 * expected);
  }

  /** Under a far wider prior, the posterior is the noise itself, whose variance is ν/(ν − 2). */
  @Test
  void studentNoiseLeavesItsOwnVariance() {
    String noise = "noise,student|noise_df,8|noise_sd,1e-3";
    assertSd(1e-3 * Math.sqrt(8.0 / 6), 0.05, underNoise(noise, "a,normal,0,1", "x|1"), 0);
  }

  /** Half the readings tell all, and the others leave a half-normal. */
  @Test
  void aReadingBelowTheLimitTellsOnlyThat() {
    Table precision = underNoise("noise_sd,1e-3|detection_limit,0", "a,normal,0,1", "x|1");
    assertSd(Math.sqrt(0.5 * (1 - 2 / Math.PI)), 0.04, precision, 0);
  }

  /** The mean of four readings keeps the plate's error whole, and a quarter of their own. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1e-3})
  void aSharedErrorIsNotAveragedAway(double sd) {
    String noise = "noise_sd," + sd + "|shared_sd," + sd + "|shared_by,plate";
    Table precision = underNoise(noise, "a,normal,0,1", "x,plate|1,P|1,P|1,P|1,P");
    assertSd(1 / Math.sqrt(1 + 1 / (1.25 * sd * sd)), 0.04, precision, 0);
  }

  @Test
  void theAnswerSpeaksInPercentFactorsAndUnits() {
    StepResult result =
        eig(
                "log(k) + 0*x + 0*log(w) + 0*c",
                0.2,
                "k,lognormal,0,0.2|w,lognormal,0,1.1|c,normal,50,4",
                1)
            .result();
    for (String line :
        new String[] {
          "k: ±20% now, ±14% after (it is about 1).",
          "w: a factor of 3 now, a factor of 3 after",
          "c: ±4 now, ±4 after (it is about 50)."
        }) {
      assertTrue(result.answer().contains(line), result.answer());
    }
  }

  @Test
  void theModelsOwnValueCanBeTheQuantity() {
    Run run = eig("a*x", 1, "a,normal,0,1", 1).set("quantity", "value at x = 10");
    assertSd(10 / Math.sqrt(2), 0.03, run.output("precision"), 0);
    run.set("quantity", "value at z=1").assertRefused("quantity", "not a design variable");
  }

  @Test
  void aQuantityWithoutAMeaningOrAVarianceIsNotPassedOff() {
    Run run = eig("a*x", 1, "a,normal,0,1|b,fixed,2", 1);
    run.set("quantity", "log(a)").assertRefused("quantity", "not a number for 50%");
    run.set("quantity", "2*b").assertRefused("quantity", "no uncertain parameter");
    run.set("quantity", "a*x").assertRefused("quantity", "\"x\"");
    assertEquals(
        "false", run.set("quantity", "1/a").output("precision").require("reliable").text(0));
    run.assertWarned("only a rough figure");
  }

  @Test
  void candidatesAreComparedForTheQuantityToo() {
    StepResult result =
        eig("a + b*x", 1, "a,normal,0,1|b,normal,0,1")
            .table("design", "candidate,x|near,0|far,5")
            .set("quantity", "a")
            .result();
    assertTrue(result.answer().startsWith("The best candidate is \"far\""), result.answer());
    assertTrue(result.answer().contains("alone, the best candidate is \"near\""), result.answer());
    assertEquals("near", result.table("precision").require("candidate").text(2));
    assertSd(Math.sqrt(0.5), 0.03, result.table("precision"), 2);
  }

  @Test
  void theThreadsChangeNothing() {
    Run run =
        eig("a*exp(-b*x)", 0.01, "a,normal,1,0.3|b,lognormal,0,0.5", 0.5, 2).samples(256, 256);
    assertEquals(Run.cells(run.threads(1).result()), Run.cells(run.threads(3).result()));
  }
}
