package org.bed.knime.core.plot.png;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.List;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Look;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/** Draws a whole figure. Its height follows its content. */
public final class Png {
  private static final int WIDTH = 1000;
  private static final int MARGIN = 24;
  private static final int ROOM = WIDTH - 2 * MARGIN;

  private Png() {}

  /** Draws the figure. Where no text can be drawn, the picture says so: see {@link Fonts}. */
  public static byte[] of(Figure figure) {
    if (Fonts.problem().isPresent()) {
      return Fonts.notice();
    }
    Graphics2D ruler = graphics(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB));
    List<String> heading = TextFit.wrapped(ruler, Theme.TITLE, figure.title(), ROOM, 2);
    List<String> remarks = TextFit.wrapped(ruler, Theme.SMALL, figure.notes(), ROOM, 8);
    LegendTitle legend = legend(ruler, figure);
    double legendHeight =
        legend.arrange(ruler, new RectangleConstraint(new Range(0, ROOM), new Range(0, WIDTH)))
            .height;
    int top = MARGIN + heading.size() * 32 + remarks.size() * 23;
    PanelLayout layout = PanelLayout.of(figure, ruler, MARGIN, top, ROOM);
    ruler.dispose();

    int height = layout.bottom() + (int) legendHeight + MARGIN * 2 / 3;
    BufferedImage image = new BufferedImage(WIDTH, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = graphics(image);
    graphics.setBackground(Color.WHITE);
    graphics.clearRect(0, 0, WIDTH, height);
    write(graphics, heading, Theme.TITLE, Theme.TEXT, MARGIN + 18, 32);
    write(graphics, remarks, Theme.SMALL, Theme.QUIET_TEXT, MARGIN + heading.size() * 32 + 13, 23);
    layout.draw(graphics);
    legend.draw(graphics, new Rectangle2D.Double(MARGIN, layout.bottom(), ROOM, legendHeight));
    graphics.dispose();
    return PngEncoder.encode(((DataBufferInt) image.getRaster().getDataBuffer()).getData(), WIDTH);
  }

  private static LegendTitle legend(Graphics2D ruler, Figure figure) {
    LegendItemCollection items = new LegendItemCollection();
    for (Look look : figure.legend()) {
      items.add(
          Styles.legendItem(look, TextFit.shortened(ruler, Theme.SMALL, look.label(), ROOM / 2.0)));
    }
    LegendTitle legend = new LegendTitle(() -> items);
    legend.setItemFont(Theme.SMALL);
    legend.setItemPaint(Theme.TEXT);
    legend.setItemLabelPadding(new RectangleInsets(3, 5, 3, 20));
    return legend;
  }

  private static void write(
      Graphics2D graphics, List<String> lines, Font font, Color color, int baseline, int spacing) {
    graphics.setFont(font);
    graphics.setColor(color);
    for (int line = 0; line < lines.size(); line++) {
      graphics.drawString(lines.get(line), MARGIN, baseline + line * spacing);
    }
  }

  private static Graphics2D graphics(BufferedImage image) {
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    // Without this, hinting makes some sizes of a font thin and others bold.
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    return graphics;
  }
}
