package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The table areas. A reading of a·exp(−x² − y²) teaches most at the permitted point that is nearest
 * to the origin. Designs are checked with the geometry of Java 2D.
 */
final class AreasTest {
  private static final String HEAD = "name,role,x,y|";
  private static final String POND = HEAD + "pond,barred,-1,-1|,,1.2,-1|,,1.2,0.5|,,-1,0.5";
  private static final double ROUNDING = 1e-8;

  private static Run hill(String command) {
    return Run.of(command)
        .formula("a*exp(-x^2 - y^2)", 0.1)
        .priors("a,normal,0,1")
        .limits("x,-2,2|y,-2,2");
  }

  private static Table wkt(String role, String text) {
    return Table.of(
        "areas",
        List.of(
            Column.texts("name", List.of("yard")),
            Column.texts("role", List.of(role)),
            Column.texts("WKT", List.of(text))));
  }

  private static void assertAt(double x, double y, double tolerance, Run run) {
    Table design = run.output("design");
    assertEquals(x, design.numbers("x")[0], tolerance);
    assertEquals(y, design.numbers("y")[0], tolerance);
  }

  @Test
  void theBestPointOfASlantingFenceIsTheFootOfThePerpendicular() {
    assertAt(0.2, 0.4, 0.04, hill("design").table("areas", HEAD + "f,along,-3,2|f,along,3,-1"));
  }

  @Test
  void aHoleIsNotPermitted() {
    String ring = "POLYGON ((-2 -2, 2 -2, 2 2, -2 2, -2 -2), (-1 -1, 0.6 -1, 0.6 1, -1 1, -1 -1))";
    assertAt(0.6, 0, 0.04, hill("design").table("areas", wkt("permitted", ring)));
    assertAt(0.6, 0, 0.04, hill("design").table("areas", wkt("along", ring)));
  }

  @Test
  void theSeamOfTwoBarredAreasIsBarred() {
    String halves =
        "MULTIPOLYGON (((-1 -1, 0 -1, 0 0.7, -1 0.7, -1 -1)), ((0 -1, 1 -1, 1 0.7, 0 0.7, 0 -1)))";
    assertAt(0, 0.7, 0.04, hill("design").table("areas", wkt("barred", halves)));
  }

  @Test
  void aSmallYardIsSearchedWithinWideLimitsAtMapCoordinates() {
    Run run =
        hill("design")
            .formula("a*exp(-((x - 512000)^2 + (y - 5400000)^2)/100)", 0.1)
            .limits("x,400000,600000|y,5300000,5500000")
            .table(
                "areas",
                wkt(
                    "permitted",
                    "POLYGON ((512010 5400000, 512040 5400030, 512000 5400010, 512010 5400000))"));
    assertAt(512005, 5400005, 0.4, run);
  }

  @Test
  void stepsAndBoundsHoldBesideAreas() {
    assertAt(
        0.4,
        0.8,
        1e-9,
        hill("design")
            .table("limits", "variable,lower,upper,step|x,-2,2,0.4|y,-2,2,0.4|x + y,1.1,,")
            .table("areas", POND));
  }

  @Test
  void sitesInABarredAreaAreLeftOutWithAWarning() {
    Run run =
        Run.of("design")
            .formula("a*exp(-x^2 - y^2)", 0.1)
            .priors("a,normal,0,1")
            .table("sites", "x,y|0,0|0,0.5|1.5,0")
            .table("areas", POND);
    assertAt(0, 0.5, 0, run);
    run.assertWarned("1 of the 3 sites lie outside the limits or where the areas");
    run.set("count", 3).assertRefused("areas:", "pond in row 1");
  }

  @Test
  void aMapLeavesOutWhatIsBarredAndFollowsALine() {
    StepResult barred = hill("map").table("areas", POND).set("points", 5).samples(64, 64).result();
    // Of the whole numbers, (0, 0) and (1, 0) lie inside the pond; others lie on its edge.
    assertEquals(23, barred.table("map").rowCount());
    assertTrue(barred.pictures().get("map").png().length > 0);
    Table line =
        hill("map")
            .table("areas", HEAD + "f,along,-3,2.1|f,along,3,-0.9")
            .set("points", 9)
            .samples(64, 64)
            .output("map");
    assertTrue(line.rowCount() >= 9);
    for (int row = 0; row < line.rowCount(); row++) {
      assertEquals(0.6 - line.numbers("x")[row] / 2, line.numbers("y")[row], ROUNDING);
    }
  }

  @Test
  void aMapWarnsOfAKeptRowThatIsBarred() {
    Run run = hill("map").table("areas", POND).table("design", "x,y|0,1|0,0|1,1");
    run.set("points", 2).samples(64, 64).result();
    run.assertWarned("design, row 2: the areas permit no sensor there");
  }

  @ParameterizedTest
  @ValueSource(strings = {"integrated", "paper", "random"})
  void aCampaignStaysOnItsRoad(String scheme) {
    Table history =
        hill("campaign")
            .formula("a*exp(-x^2 - y^2) + b*x", 0.1)
            .priors("a,normal,0,1|b,normal,0,0.1,,,error")
            .truth("exp(-x^2 - y^2)", 0.1)
            .limits("x,-2,2,0.5|y,-2,2,0.5")
            .table("design", "x,y|-1,1")
            .table("areas", HEAD + "f,along,-3,2|f,along,3,-1")
            .set("stages", 2)
            .set("scheme", scheme)
            .output("history");
    assertTrue(history.rowCount() >= 2);
    for (int row = 0; row < history.rowCount(); row++) {
      assertEquals(0.5 - history.numbers("x")[row] / 2, history.numbers("y")[row], ROUNDING);
    }
  }

  @Test
  void aScheduleThatEntersABarredAreaIsRefused() {
    hill("campaign")
        .formula("a*t*exp(-x^2 - y^2)", 0.1)
        .truth("t*exp(-x^2 - y^2)", 0.1)
        .limits("t,0,1")
        .table("design", "x,y,t|0,1,1")
        .table("schedule", "x,y|0,0")
        .table("areas", POND)
        .assertRefused("pond in row 1");
  }

  @Test
  void badAreasAreRefusedByRow() {
    refused(
        POND + "|bow,barred,0,0|,,1,1|,,1,0|,,0,1", "areas, row 5", "crosses itself at x = 0.5");
    refused(POND + "|all,barred,-3,-3|,,3,-3|,,3,3|,,-3,3", "areas, row 5", "no room", "\"all\"");
    refused(POND + "|far,permitted,5,5|,,6,5|,,6,6", "areas, row 5", "no room", "outside");
    refused(POND + "|path,along,0,0|,,0.1,0", "areas, row 1", "no room", "\"pond\"");
    refused(POND + "|hut,banned,0,0", "areas, row 5", "no role \"banned\"");
    refused(POND + "|hut,barred,0,0|,,1,1", "areas, row 5", "fewer than 3 corners");
    refused(POND + "|pond,permitted,0,0", "areas, row 5", "role differs");
    refused(POND + "|,,1,", "areas, row 5", "x or y is missing");
    refused(POND + "|mast,landmark,0,0|pond,barred,1,1", "areas, row 6", "rows together");
    refused(HEAD + "post,along,0,0", "areas, row 1", "single point");
    refused("name,role|pond,barred", "no shapes");
    hill("design").table("areas", wkt("barred", "POLYGON ((0 0")).assertRefused("row 1", "wkt");
    hill("design").table("areas", wkt("barred", "POINT (0 0)")).assertRefused("no inside");
    hill("design")
        .formula("a*x", 1)
        .limits("x,0,1")
        .table("areas", POND)
        .assertRefused("need the design variables x and y");
  }

  private static void refused(String areas, String... words) {
    hill("design").table("areas", areas).assertRefused(words);
  }

  @Test
  void noDesignBreaksRandomAreas() {
    for (int seed = 0; seed < 12; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      StringBuilder table = new StringBuilder("name,role,x,y");
      boolean fenced = seed % 3 == 0;
      double[][] yard = star(random, 0, 1.5, 2.4, "yard", fenced ? "along" : "permitted", table);
      List<double[][]> ponds = new ArrayList<>();
      for (int pond = 0; pond < 3; pond++) {
        ponds.add(star(random, 0.9, 0.2, 0.9, "pond" + pond, "barred", table));
      }
      double gap = seed % 2 * 0.4;
      Table design =
          hill("design")
              .formula("(a + b*x + c*y)*exp(-x^2 - y^2)", 0.1)
              .priors("a,normal,0,1|b,normal,0,1|c,normal,0,1")
              .table("limits", limits(gap))
              .table("areas", table.toString())
              .set("count", 3)
              .set("starts", 1 + seed / 2 % 2)
              .set("seed", seed)
              .samples(128, 64)
              .output("design");
      double[] x = design.numbers("x");
      double[] y = design.numbers("y");
      for (int row = 0; row < x.length; row++) {
        String where = "seed " + seed + " at " + x[row] + ", " + y[row];
        double depth = depth(yard, x[row], y[row]);
        assertTrue(depth > -ROUNDING && (!fenced || depth < ROUNDING), where);
        for (double[][] pond : ponds) {
          assertTrue(depth(pond, x[row], y[row]) < ROUNDING, where);
        }
        assertTrue(Math.abs(x[row]) <= 2 && Math.abs(y[row]) <= 2, where);
        int next = (row + 1) % x.length;
        assertTrue(Math.hypot(x[row] - x[next], y[row] - y[next]) > gap - ROUNDING, where);
      }
    }
  }

  private static Table limits(double gap) {
    return Table.of(
            "limits",
            List.of(
                Column.texts("variable", List.of("x", "y", "x, y")),
                Column.numbers("lower", -2, -2, Double.NaN),
                Column.numbers("upper", 2, 2, Double.NaN),
                Column.numbers("min_gap", Double.NaN, Double.NaN, gap)))
        .select(IntStream.range(0, gap > 0 ? 3 : 2).toArray());
  }

  /** A closed ring of seven corners at random distances from a centre, added to a table. */
  private static double[][] star(
      SplittableRandom random,
      double shift,
      double least,
      double most,
      String name,
      String role,
      StringBuilder table) {
    double x = shift * random.nextDouble(-1, 1);
    double y = shift * random.nextDouble(-1, 1);
    double[][] ring = new double[8][];
    for (int at = 0; at < 7; at++) {
      double radius = random.nextDouble(least, most);
      double angle = 2 * Math.PI * at / 7;
      ring[at] = new double[] {x + radius * Math.cos(angle), y + radius * Math.sin(angle)};
    }
    ring[7] = ring[0];
    Arrays.stream(ring)
        .forEach(at -> table.append("|" + name + "," + role + "," + at[0] + "," + at[1]));
    return ring;
  }

  /** The distance from a ring's edge, which is negative outside. */
  private static double depth(double[][] ring, double x, double y) {
    Path2D path = new Path2D.Double();
    path.moveTo(ring[0][0], ring[0][1]);
    double least = Double.POSITIVE_INFINITY;
    for (int at = 1; at < ring.length; at++) {
      double[] from = ring[at - 1];
      double[] to = ring[at];
      path.lineTo(to[0], to[1]);
      double square = Line2D.ptSegDistSq(from[0], from[1], to[0], to[1], x, y);
      // That square loses half its digits near the line, where the cross product keeps them.
      double cross = (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
      double length = Math.hypot(to[0] - from[0], to[1] - from[1]);
      least = Math.min(least, square < 1e-12 ? Math.abs(cross) / length : Math.sqrt(square));
    }
    return path.contains(x, y) ? least : -least;
  }
}
