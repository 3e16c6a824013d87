package org.bed.knime.core.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/** A title, notes, a grid of panels and their shared legend. Its height follows its content. */
public final class Figure {
  private static final int WIDTH = 1000;
  private static final int MARGIN = 24;
  private static final int ROOM = WIDTH - 2 * MARGIN;

  private final String title;
  private final List<String> notes = new ArrayList<>();
  private final PanelGrid panels;

  Figure(String title, PanelGrid panels) {
    this.title = title;
    this.panels = panels;
  }

  /** A figure of one panel. */
  public static Figure of(String title, Panel panel) {
    return of(title, 1, List.of(panel));
  }

  /** A figure whose panels fill rows of the given length, from the top left. */
  public static Figure of(String title, int columns, List<Panel> panels) {
    return new Figure(title, PanelGrid.rows(columns, panels));
  }

  /** A figure that holds only a message. */
  public static Figure message(String title, String message) {
    return of(title, 1, List.of()).note(message);
  }

  /** Adds a sentence below the title. */
  public Figure note(String sentence) {
    notes.add(sentence);
    return this;
  }

  /** Draws the figure. Where no text can be drawn, the picture says so: see {@link Fonts}. */
  public byte[] png() {
    if (Fonts.problem().isPresent()) {
      return Fonts.notice();
    }
    Graphics2D ruler = graphics(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB));
    List<String> heading = Text.wrapped(ruler, Theme.TITLE, title, ROOM, 2);
    List<String> remarks = Text.wrapped(ruler, Theme.SMALL, String.join(" ", notes), ROOM, 8);
    LegendTitle legend = legend(ruler);
    double legendHeight =
        legend.arrange(ruler, new RectangleConstraint(new Range(0, ROOM), new Range(0, WIDTH)))
            .height;
    int top = MARGIN + heading.size() * 32 + remarks.size() * 23;
    PanelGrid.Layout layout = panels.arrange(ruler, MARGIN, top, ROOM);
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
    return Png.encode(((DataBufferInt) image.getRaster().getDataBuffer()).getData(), WIDTH);
  }

  private LegendTitle legend(Graphics2D ruler) {
    LegendItemCollection items = new LegendItemCollection();
    Set<String> labels = new HashSet<>();
    for (Look look : panels.looks()) {
      if (!look.label().isEmpty() && labels.add(look.label())) {
        items.add(look.legendItem(Text.shortened(ruler, Theme.SMALL, look.label(), ROOM / 2.0)));
      }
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
