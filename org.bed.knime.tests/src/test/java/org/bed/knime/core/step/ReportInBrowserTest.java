package org.bed.knime.core.step;

import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Palette;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.step.picture.LazyPicture;
import org.bed.knime.core.support.Resources;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page in a real browser. Any error or refused request would be one console line too many. */
class ReportInBrowserTest {
  private static final String TEXT = "</script><img src=x> \"a\" {b|c} & <b>";
  private static final String READER = Resources.text(ReportInBrowserTest.class, "reader.js");

  /** The curve is 2 x, and the map x + 10 y. The pointer lands within a pixel of its aim. */
  private static final List<String> SEEN =
      List.of(
          "drawn=6 of 6",
          "heading=" + TEXT,
          "marker=Planned 1 / " + TEXT + ": 2 / y: 4",
          Pattern.quote("curve=" + TEXT)
              + ": 3\\.(5|49)\\d* / Band: 3\\.(5|49)\\d* to 7\\.(5|49)\\d* / Line: (7|7\\.0\\d*|6\\.9[89]\\d*)",
          "map=x: (1|1\\.00\\d*|0\\.99\\d*) / y: (2|2\\.00\\d*|1\\.99\\d*) / Sum: (21|21\\.0\\d*|20\\.9\\d*)",
          "words=Plate: " + TEXT + " / Tiny: 2e\u221230",
          "dates=Day: 2024-03-11 / Dose: 0.001",
          "zoomed=1.0,3.0",
          "back=0.0,4.0",
          "requests=0");

  @TempDir Path folder;

  @Test
  void thePageDrawsZoomsAndShowsValues() throws Exception {
    String page = report().html() + "<script>" + READER + "</script>";

    assertSeen(page);
  }

  @Test
  void aViewerShowsStoredContentAlike() throws Exception {
    String stored =
        Base64.getEncoder().encodeToString(report().content().getBytes(StandardCharsets.UTF_8));
    String page = Report.viewer("showReport(atob('" + stored + "'));" + READER);

    assertSeen(page);
  }

  private void assertSeen(String page) throws Exception {
    List<String> console = Chromium.console(page, folder);
    assertLinesMatch(SEEN, console, String.join("\n", console));
  }

  private static Report report() {
    StepInfo info = new StepInfo("test", TEXT, TEXT, List.of(), List.of(), List.of(), List.of());
    Table table = Table.of(TEXT, List.of(Column.texts(TEXT, List.of(TEXT))));
    StepResult result =
        new StepResult(TEXT, List.of(table), Map.of())
            .withPicture("curve", LazyPicture.of(() -> Figure.of(TEXT, curve()).note(TEXT)))
            .withPicture("map", LazyPicture.of(() -> Figure.of("Map", map())))
            .withPicture("axes", LazyPicture.of(() -> Figure.of("Axes", 2, oddAxes())))
            .withPicture("none", LazyPicture.of(() -> Figure.message(TEXT, TEXT)));
    return Report.of(info, result, () -> List.of(TEXT));
  }

  private static Panel curve() {
    return new Panel(Axis.linear(TEXT).over(new Span(0, 4)), Axis.linear("y"))
        .titled(TEXT)
        .band("Band", Ink.BLUE, at(0, 4), at(0, 4), at(4, 8))
        .line("Line", Ink.BLUE, Pen.SOLID, at(0, 4), at(0, 8))
        .verticalRule(TEXT, Ink.RED, 0.5)
        .numbered("Planned", Ink.RED, at(2), at(4));
  }

  private static Panel map() {
    double[][] sums = {{0, 2, Double.NaN}, {30, 32, 34}};
    Grid grid = new Grid(at(0, 2, 4), at(0, 3), sums);
    return new Panel(Axis.linear("x"), Axis.linear("y"))
        .heatMap("Sum", Palette.VIRIDIS, new Span(0, 34), grid)
        .contour("Level", Ink.WHITE, grid, 10);
  }

  private static List<Panel> oddAxes() {
    Axis days = Axis.dates("Day", LocalDateTime.of(2024, 3, 1, 0, 0), Duration.ofDays(1));
    return List.of(
        dots(Axis.words("Plate", List.of("A", TEXT)), Axis.linear("Tiny"), at(0, 1), at(0, 2e-30)),
        dots(days, Axis.logarithmic("Dose"), at(0, 10, 90), at(1, 1e-3, 0)),
        dots(Axis.whole("Step"), Axis.linear("Vast"), at(1, 2), at(-1e300, 1e300)),
        dots(Axis.linear("Close"), Axis.linear("Flat"), at(1, 1 + 1e-11), at(7, 7)));
  }

  private static Panel dots(Axis across, Axis up, double[] x, double[] y) {
    return new Panel(across, up).points("", Ink.BLUE, Marker.DOT, x, y);
  }

  private static double[] at(double... values) {
    return values;
  }
}
