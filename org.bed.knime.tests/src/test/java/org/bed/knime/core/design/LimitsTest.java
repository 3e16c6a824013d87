package org.bed.knime.core.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What is permitted. The tests check each limit by plain arithmetic on the table that comes back.
 */
class LimitsTest {
  private static final String COLUMNS =
      "variable,lower,upper,min_gap,levels,step,measurement,shared,scale|";
  private static final double ROUNDING = 1e-12;
  private static final LinearModel PLANE =
      new LinearModel(List.of("1", "x", "y"), row -> new double[] {1, row[0], row[1]}, 0.5);

  private static Run within(LinearModel model, String limits, int count) {
    return model.design().table("limits", COLUMNS + limits).set("count", count);
  }

  private static double gap(double[][] rows) {
    double least = Double.POSITIVE_INFINITY;
    for (int first = 0; first < rows.length; first++) {
      for (int second = 0; second < first; second++) {
        least =
            Math.min(
                least,
                Math.hypot(rows[first][0] - rows[second][0], rows[first][1] - rows[second][1]));
      }
    }
    return least;
  }

  /** Each bit of the mix switches one kind of limit on. */
  @ParameterizedTest
  @ValueSource(ints = {5, 14, 26, 44, 57, 70, 99, 127})
  void everyDesignKeepsEveryLimit(int mix) {
    IntPredicate on = bit -> (mix >> bit & 1) == 1;
    String limits =
        (on.test(0) ? "x,-1,1,,,0.1" : "x,-1,1")
            + (on.test(1) ? "|y,,,,-0.9;-0.2;0;0.35;1" : "|y,-1,1")
            + (on.test(2) ? "|x^2 + y^2,,0.9" : "")
            + (on.test(3) ? "|x; y,,,0.3" : "")
            + (on.test(4) ? "|x,0.2,0.6,,,,2" : "")
            + (on.test(5) ? "|y,,,,,,3-4,true" : "")
            + (on.test(6) ? "|x - 2*y,0.5,0.5,,,,1" : "");
    LinearModel model = LinearModel.waves(3, 0.2, new SplittableRandom(mix));
    // A weak bend makes sampling and the climb take part.
    Run run =
        within(model, limits, 4)
            .priors("p0,lognormal,0,1|p1,normal,0,1|p2,uniform,,,0,1")
            .set("starts", 2);
    double[][] rows = LinearModel.rows(run.output("design"));

    assertEquals(4, rows.length);
    for (double[] row : rows) {
      assertTrue(Math.abs(row[0]) <= 1 && Math.abs(row[1]) <= 1);
      assertTrue(!on.test(0) || row[0] == Math.rint(10 * row[0]) / 10);
      assertTrue(!on.test(1) || List.of(-0.9, -0.2, 0.0, 0.35, 1.0).contains(row[1]));
      assertTrue(!on.test(2) || row[0] * row[0] + row[1] * row[1] <= 0.9 + ROUNDING);
    }
    assertTrue(!on.test(3) || gap(rows) >= 0.3 - ROUNDING);
    assertTrue(!on.test(4) || (rows[1][0] >= 0.2 && rows[1][0] <= 0.6));
    assertTrue(!on.test(5) || rows[2][1] == rows[3][1]);
    assertTrue(!on.test(6) || Math.abs(rows[0][0] - 2 * rows[0][1] - 0.5) <= ROUNDING);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void levelsAndStepsMatchExhaustiveSearch(int seed) {
    LinearModel model = LinearModel.waves(3 + seed % 3, 0.05, new SplittableRandom(seed));
    double[][] grid =
        IntStream.range(0, 15)
            .mapToObj(at -> new double[] {at % 5 * 0.5 - 1, at / 5 - 1.0})
            .toArray(double[][]::new);
    boolean apart = seed % 2 == 0;
    double best =
        model.exhaustive(
            grid,
            4,
            4,
            rows ->
                rows.length == 4
                    && (!apart || gap(rows) >= 1.1)
                    && Arrays.stream(rows).allMatch(row -> row[0] + row[1] <= 1));

    Run run = within(model, "x,-1,1,,,0.5|y,,,,-1;0;1|x + y,,1" + (apart ? "|x; y,,,1.1" : ""), 4);

    assertEquals(best, model.eig(LinearModel.rows(run.output("design"))), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"1,0", "2,0", "3,0", "4,0", "5,3", "6,4"})
  void sitesWithCostsAndRepeatsMatchExhaustiveSearch(int seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    LinearModel model = LinearModel.waves(4, 0.3, random);
    double[][] sites = new double[8][];
    Arrays.setAll(
        sites,
        site ->
            new double[] {
              random.nextDouble(-1, 1), random.nextDouble(-1, 1), 1 + random.nextInt(6)
            });
    double best =
        model.exhaustive(
            sites,
            count > 0 ? count : 16,
            2,
            rows ->
                (count == 0 || rows.length == count) && Vectors.sum(Vectors.column(rows, 2)) <= 12);

    Table design =
        model
            .design()
            .table(
                "sites",
                "x,y,cost|"
                    + Arrays.stream(sites)
                        .map(site -> site[0] + "," + site[1] + "," + site[2])
                        .collect(Collectors.joining("|")))
            .set("count", count)
            .set("repeats", 2)
            .set("max_cost", 12)
            .output("design");

    assertEquals(best, model.eig(LinearModel.rows(design)), 1e-9);
    assertTrue(Vectors.sum(design.numbers("cost")) <= 12);
  }

  @Test
  void aMixtureInStepsIsMeasuredAtItsCornersAndTheMiddlesOfItsEdges() {
    LinearModel blend =
        new LinearModel(
            List.of("x", "y", "z", "x*y", "x*z", "y*z"),
            row -> {
              double z = 1 - row[0] - row[1];
              return new double[] {row[0], row[1], z, row[0] * row[1], row[0] * z, row[1] * z};
            },
            0.001);
    Table design =
        within(blend, "x,0,1,,,0.1|y,0,1,,,0.1|z,0,1,,,0.1|x + y + z,1,1", 6).output("design");

    assertArrayEquals(new double[] {0, 0, 0, 0.5, 0.5, 1}, design.numbers("x"));
    assertArrayEquals(new double[] {0, 0.5, 1, 0, 0.5, 0}, design.numbers("y"));
    assertArrayEquals(new double[] {1, 0.5, 0, 0.5, 0, 0}, design.numbers("z"));
  }

  @Test
  void twoSensorsThatMustKeepApartStraddleThePeak() {
    LinearModel peak =
        new LinearModel(
            List.of("exp(-x^2 - y^2)"),
            row -> new double[] {Math.exp(-row[0] * row[0] - row[1] * row[1])},
            0.01);
    double[][] rows = LinearModel.rows(within(peak, "x,-2,2|y,-2,2|x; y,,,1", 2).output("design"));

    assertEquals(peak.eig(new double[][] {{-0.5, 0}, {0.5, 0}}), peak.eig(rows), 0.002);
  }

  @Test
  void aVariableThatTheSitesLackIsSearched() {
    Table design =
        Run.of("design")
            .formula("a*x*exp(-(t - x)^2)", 0.01)
            .priors("a,normal,0,1")
            .samples(128, 64)
            .table("sites", "name,x|low,1|high,3|middle,2")
            .limits("t,0,10")
            .set("count", 2)
            .output("design");

    assertEquals("high", design.require("name").text(0));
    assertArrayEquals(new double[] {3, 2}, design.numbers("t"), 0.02);
  }

  @Test
  void aBoundMayDependOnACategory() {
    Table design =
        Run.of("design")
            .formula("if(metal == \"zinc\", a, b)*heat", 0.1)
            .priors("a,normal,0,1|b,normal,0,1")
            .samples(128, 64)
            .table("limits", COLUMNS + "metal,,,,iron;zinc|heat,0,100|heat*(metal == \"zinc\"),,40")
            .set("count", 2)
            .output("design");

    assertEquals("zinc", design.require("metal").text(1));
    assertArrayEquals(new double[] {100, 40}, design.numbers("heat"), 1e-9);
  }

  @Test
  void aConflictNamesItsLinesAndNoOthers() {
    Run run = within(PLANE, "x,0,1|y,0,1|x - y,-5,5|x + y,1.5|x*y,,0.2", 2);
    String message = assertThrows(BadInputException.class, run::result).getMessage();

    assertTrue(message.contains("row 4 (x + y)") && message.contains("row 5 (x*y)"), message);
    assertFalse(message.contains("row 3"), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "x,0,1|y,0,1|x,2,3,,,,2 # row 1 (x) # row 3 (x)",
        "x,0,1|y,0,1|x; y,,,1.3 # no design of 3 # min_gap of 1.3 in row 3",
        "x,0,1,,,,,true|y,0,1|x,0,0.2,,,,1|x,0.5,1,,,,2 # one shared value in row 1 # row 4 (x)",
        "x,0,1,0.1,0;1|y,0,1 # limits (x) # min_gap",
        "x,0,1,,,,1-2|y,0,1 # limits (x) # no line holds for measurement 3",
        "x,0,1|y,0,1|x,0,1,,,,4 # measurement 4 # Raise count",
        "x,0,1,,,,first|y,0,1 # row 1 # whole numbers",
        "x,0,1,,,0|y,0,1 # row 1 (x) # step must be above 0",
        "x,,1,,,0.1|y,0,1 # row 1 (x) # counted from lower",
        "x,,,,1;two|y,0,1 # row 1 (x) # \"two\"",
        "x,5,6,,1;2|y,0,1 # row 1 (x) # none of its levels",
        "x,0,1,,,,,perhaps|y,0,1 # row 1 (x) # true or false",
        "x,0,1,,,,,,log|y,0,1 # row 1 (x) # above 0",
        "x,0,1,,,,,,cubic|y,0,1 # row 1 (x) # linear or log",
        "x,0,1|y,0,1|x + y # row 3 (x + y) # lower or upper is missing",
        "x,0,1|y,0,1|x + y,0,1,0.2 # row 3 (x + y) # min_gap does not apply",
        "x,0,1|y,0,1|x + w,0,1 # row 3 # \"w\"",
        "x,0,1|y,0,1|x; w,,,1 # limits (x; w) # \"w\" is not a design variable",
        "x,0,1|y,0,1|X,0,2 # row 3 # listed twice"
      })
  void badLimitsAreRefusedWithTheirPlace(String limits, String place, String cause) {
    within(PLANE, limits, 3).assertRefused(place, cause);
  }

  @Test
  void budgetsThatCannotBeKeptAreRefusedAndCostsWithoutOneAreMentioned() {
    Run run = PLANE.design().table("sites", "x,y,cost|0,0,5|1,0,7|0,1,9");
    run.result();
    run.assertWarned("max_cost is not set");
    run.set("max_cost", 4).assertRefused("no measurement", "max_cost of 4");
    run.set("max_cost", 11).set("count", 2).assertRefused("no design of 2", "max_cost of 11");
    run.table("sites", "x,y,cost|0,0,-1|1,0,7").assertRefused("sites, row 1", "below 0");
    run.table("sites", "x,y|0,0|1,0").assertRefused("sites", "cost");
    within(PLANE, "x,0,1|y,0,1", 2).set("repeats", 2).assertRefused("repeats", "table of sites");
  }

  @Test
  void aMapKeepsLevelsScalesAndBounds() {
    Run run =
        Run.of("map").formula("a*x*y", 1).priors("a,normal,0,1").samples(32, 32).set("points", 3);
    Table map = run.table("limits", COLUMNS + "x,1,100,,,,,,log|y,,,,1;2|x*y,,150").output("map");

    assertArrayEquals(new double[] {1, 10, 100, 1, 10}, map.numbers("x"), 1e-9);
    assertArrayEquals(new double[] {1, 1, 1, 2, 2}, map.numbers("y"));
  }
}
