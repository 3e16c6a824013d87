package org.bed.knime.core.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Limits;
import org.bed.knime.core.design.space.Line;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.design.space.Rule;
import org.bed.knime.core.design.space.Values;
import org.bed.knime.core.eig.LinearProblem;
import org.bed.knime.core.eig.Quadrature;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** For linear models the best design maximises a determinant, which theory or enumeration gives. */
class DesignSearchTest {
  private static final String QUADRATIC = "a,normal,0,1|b,normal,0,1|c,normal,0,1";

  private static Run design(String formula, double noise, String priors) {
    return Run.of("design").formula(formula, noise).priors(priors).samples(1024, 256);
  }

  @Test
  void aStartWithZeroGradientOnALowHillIsLeft() {
    StepResult result =
        design("a*(exp(-x^2) + 2*exp(-(4*(x - 7))^2))", 0.5, "a,normal,0,1")
            .table("design", "x|0")
            .limits("x,-10,10")
            .result();
    assertEquals(7, result.table("design").numbers("x")[0], 0.02);
    Run.assertEig(0.5 * Math.log(17), result);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1e-4})
  void aParabolaIsMeasuredAtItsEndsAndItsMiddle(double noise) {
    Table design =
        design("a + b*x + c*x^2", noise, QUADRATIC)
            .limits("x,-1,1")
            .set("count", 3)
            .output("design");
    assertArrayEquals(new double[] {-1, 0, 1}, design.numbers("x"), 0.05);
  }

  @Test
  void rowsThatStartAtOnePlacePartWithoutAScan() {
    Table design =
        design("a + b*x", 0.3, "a,normal,0,1|b,normal,0,1")
            .limits("x,-1,1")
            .set("count", 2)
            .set("starts", 1)
            .output("design");
    assertArrayEquals(new double[] {-1, 1}, design.numbers("x"), 0.02);
  }

  @Test
  void aFastWaveIsNotPreferredForItsSteepness() {
    // Locally a later time always seems better, but past one period the rate is ambiguous.
    Table estimate = design("sin(w*x)", 0.1, "w,uniform,,,0,1").limits("x,0,40").output("estimate");
    double best =
        IntStream.rangeClosed(1, 16)
            .mapToDouble(step -> Quadrature.eig(w -> Math.sin(w * step / 2), 0.1, 0))
            .max()
            .orElseThrow();
    assertEquals(best, estimate.numbers("eig")[0], 0.06);
  }

  @Test
  void movesAndGapsAreKeptAndOtherColumnsPassThrough() {
    Table design =
        design("a*x*t", 1, "a,normal,0,1")
            .table("design", "name,x,t|first,1,2|second,2.5,1|third,2.9,1")
            .limits("x,0,3,0.7,0.5")
            .output("design");
    assertArrayEquals(
        new double[] {1.7, 2.5, 3}, Arrays.stream(design.numbers("x")).sorted().toArray(), 1e-3);
    assertArrayEquals(new double[] {2, 1, 1}, design.numbers("t"));
    assertEquals("second", design.require("name").text(1));
  }

  @ParameterizedTest
  @CsvSource({"physical,0", "error,1"})
  void theTargetDecidesWhereToMeasure(String target, double best) {
    Table design =
        design("a*(1 - x) + b*x", 0.3, "a,normal,0,1|b,normal,0,1,,,error")
            .limits("x,0,1")
            .set("target", target)
            .output("design");
    assertEquals(best, design.numbers("x")[0], 0.03);
  }

  @Test
  void whatHasBeenMeasuredIsNotMeasuredAgain() {
    Table design =
        design("2*a*(1 - x) + b*x", 0.3, "a,normal,0,1|b,normal,0,1")
            .limits("x,0,1")
            .table("measurements", "x,value|0,0.4")
            .output("design");
    assertEquals(1, design.numbers("x")[0], 0.02);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 25})
  void theBestSitesAreThoseThatEnumerationFinds(int count) {
    SplittableRandom random = new SplittableRandom(count);
    LinearProblem problem = LinearProblem.random(4, 0.3, random);
    double[] sites = random.doubles(count, -3, 3).toArray();
    double best = 0;
    for (int first = 0; first < count; first++) {
      for (int second = 0; second < first; second++) {
        for (int third = 0; third < second; third++) {
          best = Math.max(best, problem.eig("all", sites[first], sites[second], sites[third]));
        }
      }
    }
    double[] chosen =
        problem
            .run("design")
            .table("sites", LinearProblem.design(sites))
            .set("count", 3)
            .samples(2048, 512)
            .output("design")
            .numbers("x");
    assertEquals(3, Arrays.stream(chosen).distinct().count());
    assertEquals(best, problem.eig("all", chosen), 0.05);
  }

  @Test
  void sitesOutsideTheLimitsAreCounted() {
    Run run =
        design("a*x", 1, "a,normal,0,1")
            .table("sites", "x,name|1,near|2,far|3,beyond")
            .limits("x,0,2");
    assertEquals("far", run.output("design").require("name").text(0));
    run.assertWarned("1 of the 3 sites lie outside");
  }

  @Test
  void placesWhereTheModelFailsAreAvoided() {
    Table design =
        design("a*sqrt(1 - x^2)*(2 + x)", 0.5, "a,normal,0,1")
            .table("design", "x|1.5")
            .limits("x,-3,3")
            .output("design");
    assertEquals((Math.sqrt(3) - 1) / 2, design.numbers("x")[0], 0.04);
  }

  @Test
  void limitsThatCannotBeKeptAreRefused() {
    Run run = design("a*x", 1, "a,normal,0,1").table("design", "x|0|1|2");
    run.assertRefused("limits", "no variable is free");
    run.limits("x,0,1,,0.6").assertRefused("limits (x)", "min_gap");
    run.limits("x,0,1,0.5").assertRefused("design, row 3", "max_move");
    run.limits("x,0").assertRefused("limits (x)", "lower or upper is missing");
    run.limits("z,0,1").assertRefused("limits (z)", "not a design variable");
    run.limits("x,0,1").table("sites", "x|0|1").assertRefused("sites", "only 2 sites");
  }

  @Test
  void theMapMatchesTheClosedFormEvenWhereItIsSharp() {
    Table map =
        Run.of("map")
            .formula("a*x*y^4", 0.01)
            .priors("a,normal,0,1")
            .limits("x,0,1|y,0,4")
            .set("points", 4)
            .output("map");
    assertEquals(16, map.rowCount());
    for (int row = 0; row < 16; row++) {
      double signal = map.numbers("x")[row] * Math.pow(map.numbers("y")[row], 4) / 0.01;
      assertEquals(0.5 * Math.log1p(signal * signal), map.numbers("eig")[row], 0.08);
    }
  }

  @Test
  void projectionKeepsEveryLimitAndIsNoFurtherThanAnyPermittedDesign() {
    SplittableRandom random = new SplittableRandom(3);
    Line line = new Line(1, "x", Set.of());
    Region region =
        new Region(
            new Limits(
                List.of(new Limit("x", 0, 0, 4, 1.5, Limit.Spread.LINEAR)),
                List.of(
                    new Rule.Range(line, 0, Values.between(0, 4), 1.5),
                    new Rule.Gap(line, new int[] {0}, 0.4))),
            Design.of(new double[][] {{0.5}, {1}, {2}, {2.2}, {3.5}}));
    for (int trial = 0; trial < 200; trial++) {
      double[] wanted = random.doubles(5, -1, 5).sorted().toArray();
      double[] found =
          Vectors.column(
              region.project(Design.of(Vectors.transpose(new double[][] {wanted}))).rows(), 0);
      double[] other = Vectors.column(region.random(new Seed(trial)).rows(), 0);
      for (int row = 0; row < 5; row++) {
        assertTrue(
            region.admits(row, new double[] {found[row]})
                && (row == 0 || found[row] - found[row - 1] > 0.4 - 1e-9));
      }
      assertTrue(squaredDistance(wanted, found) <= squaredDistance(wanted, other) + 1e-9);
    }
  }

  private static double squaredDistance(double[] first, double[] second) {
    double[] difference = Vectors.plus(first, -1, second);
    return Vectors.dot(difference, difference);
  }
}
