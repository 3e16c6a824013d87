package org.bed.knime.core.plot.png;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Random;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Palette;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.plot.sample.Histogram;
import org.junit.jupiter.api.Test;

class PngTest {
  private static final Span UNIT = new Span(0, 1);

  /** Draws a panel whose frame is 400 by 200 pixels, from (100, 50). */
  private static BufferedImage draw(Panel panel) {
    BufferedImage image = new BufferedImage(600, 350, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    PanelPainter.draw(graphics, new Rectangle(100, 50, 400, 200), panel);
    graphics.dispose();
    return image;
  }

  private static Panel unitSquare() {
    return new Panel(Axis.linear("").over(UNIT), Axis.linear("").over(UNIT));
  }

  @Test
  void pngFilesReadBackExactly() {
    int[] pixels = new Random(1).ints(301 * 97, 0, 1 << 24).toArray();
    Pixels read = new Pixels(PngEncoder.encode(pixels, 301));
    assertEquals(301, read.width());
    assertArrayEquals(pixels, read.all());
  }

  @Test
  void palettesForAmountsChangeSteadilyInLightness() {
    for (int step = 0; step < 10; step++) {
      double low = step / 10.0;
      double high = low + 0.1;
      assertTrue(
          Pixels.lightness(Palette.VIRIDIS.rgb(low)) < Pixels.lightness(Palette.VIRIDIS.rgb(high)));
      assertTrue(
          Pixels.lightness(Palette.BLUES.rgb(low)) > Pixels.lightness(Palette.BLUES.rgb(high)));
    }
  }

  @Test
  void aPointLandsWhereItsAxesSay() {
    Panel panel =
        new Panel(
                Axis.linear("").over(new Span(2.5, 2.500004)),
                Axis.logarithmic("").over(new Span(1, 1e4)))
            .points("", Ink.GREEN, Marker.DOT, new double[] {2.500001}, new double[] {1000})
            .numbered("", Ink.RED, new double[] {2.500003}, new double[] {10});
    BufferedImage image = draw(panel);
    assertEquals(new Color(Ink.GREEN.rgb()), new Color(image.getRGB(200, 100)));
    assertEquals(new Color(Ink.RED.rgb()), new Color(image.getRGB(400, 200)));
  }

  @Test
  void aHeatMapHasItsFirstRowAtTheBottomAndGreyForNoValue() {
    double[] points = {0, 1};
    Grid grid = new Grid(points, points, new double[][] {{0, 1}, {0.5, Double.NaN}});
    BufferedImage image = draw(unitSquare().heatMap("", Palette.VIRIDIS, UNIT, grid));
    assertEquals(new Color(Palette.VIRIDIS.rgb(0)), new Color(image.getRGB(102, 247)));
    assertEquals(new Color(Palette.VIRIDIS.rgb(1)), new Color(image.getRGB(497, 247)));
    assertEquals(new Color(Palette.VIRIDIS.rgb(0.5)), new Color(image.getRGB(102, 52)));
    assertEquals(new Color(Ink.PALE.rgb()), new Color(image.getRGB(497, 52)));
  }

  @Test
  void coloursDoNotBlendBetweenWords() {
    double[] points = {0, 1};
    Panel panel =
        new Panel(Axis.words("", List.of("a", "b")), Axis.linear("").over(UNIT))
            .heatMap(
                "",
                Palette.VIRIDIS,
                UNIT,
                new Grid(points, points, new double[][] {points, points}));
    assertEquals(new Color(Palette.VIRIDIS.rgb(0)), new Color(draw(panel).getRGB(297, 150)));
    assertEquals(new Color(Palette.VIRIDIS.rgb(1)), new Color(draw(panel).getRGB(303, 150)));
  }

  @Test
  void gridLinesFollowTheirOwnAxis() {
    BufferedImage image =
        draw(new Panel(Axis.whole("").over(new Span(0, 2)), Axis.whole("").over(new Span(0, 5))));
    assertEquals(Theme.GRID, new Color(image.getRGB(300, 70)));
    assertEquals(Color.BLACK, new Color(image.getRGB(180, 70)));
    assertEquals(Theme.GRID, new Color(image.getRGB(150, 90)));
  }

  @Test
  void aHistogramStacksItsSamples() {
    double[] three = {0.5, 0.5, 0.5};
    Panel panel =
        Histogram.stacked("", "", UNIT, List.of("", ""), List.of(three, new double[] {0.5, 7}));
    Pixels pixels = new Pixels(Png.of(Figure.of("", panel)));
    assertEquals(3, pixels.count(Ink.series(0)) / (double) pixels.count(Ink.series(1)), 0.1);
    assertTrue(pixels.middle(Ink.series(1))[1] < pixels.middle(Ink.series(0))[1]);
  }

  @Test
  void longTextIsCutToItsRoom() {
    Graphics2D graphics = draw(unitSquare()).createGraphics();
    for (String text :
        List.of("word ".repeat(5000), "w".repeat(5000), "\ud83d\ude00".repeat(500))) {
      List<String> lines = TextFit.wrapped(graphics, Theme.SMALL, text, 300, 3);
      assertTrue(lines.size() <= 3 && lines.get(lines.size() - 1).endsWith("\u2026"));
      lines.forEach(
          line -> assertTrue(graphics.getFontMetrics(Theme.SMALL).stringWidth(line) <= 300));
    }
  }
}
