package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.bed.knime.core.plot.Layer;
import org.bed.knime.core.plot.Notation;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.picture.LazyPicture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The first figure of a report whose rows are places. */
final class SiteMapTest {
  /** Readings at (1, 0) and (0, 1) tell the source's coordinates, each to an sd of 0.1. */
  private static Run site(String command) {
    return Run.of(command)
        .formula("source_x*x + source_y*y", 0.1)
        .priors("source_x,normal,0,100|source_y,normal,0,100")
        .table("measurements", "station,x,y,value|east,1,0,3|north,0,1,-2");
  }

  private static Panel panel(StepResult result) {
    assertEquals("site", result.pictures().keySet().iterator().next());
    LazyPicture picture = (LazyPicture) result.pictures().get("site");
    assertTrue(picture.png().length > 0);
    Panel panel = picture.figure().cells().get(0).panel();
    assertEquals(Notation.Numeric.LINEAR, panel.horizontalScale().notation());
    assertEquals(Notation.Numeric.LINEAR, panel.verticalScale().notation());
    assertEquals(
        panel.horizontalScale().ends().width() / panel.verticalScale().ends().width(),
        panel.aspect());
    return panel;
  }

  private static Layer layer(Panel panel, String label) {
    return panel.layers().stream()
        .filter(layer -> layer.look().label().equals(label))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No " + label));
  }

  private static List<String> texts(Panel panel, String label) {
    return ((Layer.Badges) layer(panel, label)).texts();
  }

  @Test
  void theRegionOfTheSourceIsTheGaussianCircle() {
    Layer region = layer(panel(site("belief").result()), "95% region of the source");
    double radius = 0.1 * Math.sqrt(-2 * Math.log(0.05));
    Span x = Span.of(region.x());
    Span y = Span.of(region.y());
    assertArrayEquals(
        new double[] {3 - radius, 3 + radius, -2 - radius, -2 + radius},
        new double[] {x.lower(), x.upper(), y.lower(), y.upper()},
        0.03);
  }

  @Test
  void sensorsAndAreasHaveTheirNames() {
    Panel panel =
        panel(
            site("design")
                .table("sites", "well,x,y|A,1,1|B,4,4|C,300,0")
                .table("areas", "name,role,x,y|pond,barred,290,-5|,,310,-5|,,300,9")
                .result());
    assertEquals(List.of("B"), texts(panel, "Planned measurement"));
    assertEquals(List.of("A", "", "C"), texts(panel, "Candidate site"));
    assertEquals(List.of("east", "north"), texts(panel, "Earlier measurement"));
    assertEquals(new Span(290, 310), Span.of(layer(panel, "Barred").x()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"design", "eig", "map"})
  void everyPlanOpensWithTheMap(String command) {
    Run run = site(command).limits("x,0,1|y,0,1000").table("design", "x,y|1,1").samples(64, 64);
    Panel panel = panel((command.equals("map") ? run.set("points", 3) : run).result());
    assertEquals(List.of("1"), texts(panel, "Planned measurement"));
  }

  @Test
  void listedSourcesStandWhereTheirTableAndPriorsSay() {
    Panel panel =
        panel(
            Run.of("eig")
                .table(
                    "model",
                    Run.of("plume-model")
                        .table("sources", "name,x,y,rate|tank,0,5,1|pump,,20,1")
                        .output("model"))
                .priors("x[pump],uniform,,,10,30")
                .table("design", "x,y,wind_speed,wind_from,stability|20,100,3,180,D")
                .samples(64, 64)
                .result());
    assertEquals(List.of("tank"), texts(panel, "Source"));
    assertArrayEquals(new double[] {5}, layer(panel, "Source").y());
    Layer interval = layer(panel, "95% interval of a source");
    assertArrayEquals(new double[] {10.5, 29.5}, interval.x(), 0.1);
    assertArrayEquals(new double[] {20, 20}, interval.y());
  }

  @Test
  void otherVariablesGetNoMap() {
    Run line = Run.of("eig").formula("a*x", 1).priors("a,normal,0,1").table("design", "x|1");
    assertFalse(line.result().pictures().containsKey("site"));
  }
}
