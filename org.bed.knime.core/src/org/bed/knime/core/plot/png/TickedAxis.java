package org.bed.knime.core.plot.png;

import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.plot.Notation;
import org.bed.knime.core.plot.Scale;
import org.bed.knime.core.support.Numbers;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickUnits;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jspecify.annotations.Nullable;

/** Draws a scale, with as many ticks as fit and the same numbers in every locale. */
@SuppressWarnings("serial")
final class TickedAxis extends ValueAxis {
  private static final int OVERHANG = 20;
  // In pixels: about three letters, about twenty, and a line of text.
  private static final int NARROWEST_WORD = 36;
  private static final int WIDEST_WORD = 180;
  private static final int LINE = 17;

  private final transient Scale scale;

  TickedAxis(Scale scale) {
    super(null, new TickUnits());
    this.scale = scale;
    setRange(0, 1);
    setLabelFont(Theme.LABEL);
    setLabelPaint(Theme.TEXT);
    setLabelInsets(new RectangleInsets(6, 0, 6, 0));
    setTickLabelFont(Theme.SMALL);
    setTickLabelPaint(Theme.QUIET_TEXT);
    setTickLabelInsets(new RectangleInsets(6, 7, 0, 7));
    setTickMarkPaint(Theme.FRAME);
    setTickMarkOutsideLength(4);
    setAxisLineVisible(false);
  }

  /** The width of the widest number, when the axis stands upright and is this long. */
  double numberWidth(Graphics2D graphics, double length) {
    return widest(graphics, fitting(graphics, length, false));
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    boolean level = RectangleEdge.isTopOrBottom(edge);
    TextAnchor beside =
        edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    TextAnchor anchor = level ? TextAnchor.TOP_CENTER : beside;
    List<NumberTick> ticks = new ArrayList<>();
    for (Scale.Tick tick : fitting(graphics, level ? area.getWidth() : area.getHeight(), level)) {
      ticks.add(new NumberTick(tick.position(), tick.text(), anchor, anchor, 0));
    }
    return ticks;
  }

  @Override
  public AxisState draw(
      Graphics2D graphics,
      double cursor,
      Rectangle2D plotArea,
      Rectangle2D area,
      RectangleEdge edge,
      PlotRenderingInfo info) {
    AxisState state = drawTickMarksAndLabels(graphics, cursor, plotArea, area, edge);
    double length = RectangleEdge.isTopOrBottom(edge) ? area.getWidth() : area.getHeight();
    String label =
        TextFit.shortened(graphics, Theme.LABEL, scale.bare() ? "" : scale.label(), length + 24);
    return drawLabel(label, graphics, plotArea, area, edge, state);
  }

  @Override
  public double valueToJava2D(double value, Rectangle2D area, RectangleEdge edge) {
    return RectangleEdge.isTopOrBottom(edge)
        ? area.getMinX() + value * area.getWidth()
        : area.getMaxY() - value * area.getHeight();
  }

  @Override
  public double java2DToValue(double pixel, Rectangle2D area, RectangleEdge edge) {
    return RectangleEdge.isTopOrBottom(edge)
        ? (pixel - area.getMinX()) / area.getWidth()
        : (area.getMaxY() - pixel) / area.getHeight();
  }

  @Override
  public void configure() {
    // The ends are always 0 and 1.
  }

  @Override
  protected void autoAdjustRange() {
    // The ends are always 0 and 1.
  }

  /** A plot keeps its axes' ticks in a map, and would take any two of these axes for the same. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  private List<Scale.Tick> fitting(Graphics2D graphics, double length, boolean level) {
    if (scale.notation() instanceof Notation.Words) {
      return words(graphics, length, level);
    }
    // With fewer than five gaps, rounding the step up could leave a single tick.
    int most = (int) Math.max(5, Math.min(9, length / 32));
    if (!level) {
      return scale.ticks(most);
    }
    List<Scale.Tick> ticks = inside(graphics, scale.ticks(most), length);
    while (ticks.size() > 1 && crowded(graphics, ticks, length)) {
      List<Scale.Tick> fewer = most > 1 ? inside(graphics, scale.ticks(--most), length) : List.of();
      ticks = fewer.size() > 1 ? fewer : thinned(ticks);
    }
    return ticks;
  }

  /** Words are cut short rather than left out, as no reader can guess one from its neighbours. */
  private List<Scale.Tick> words(Graphics2D graphics, double length, boolean level) {
    List<Scale.Tick> ticks = scale.ticks(0);
    // A number that is cut short would mislead, so those are left out instead.
    boolean numbers = ticks.stream().noneMatch(tick -> Double.isNaN(Numbers.parse(tick.text())));
    double narrowest = numbers ? widest(graphics, ticks) + 8 : NARROWEST_WORD;
    while (ticks.size() > 1 && length / ticks.size() < (level ? narrowest : LINE)) {
      ticks = thinned(ticks);
    }
    double room = level ? length / Math.max(1, ticks.size()) - 6 : WIDEST_WORD;
    return ticks.stream()
        .map(
            tick ->
                new Scale.Tick(
                    tick.position(), TextFit.shortened(graphics, Theme.SMALL, tick.text(), room)))
        .toList();
  }

  /** Leaves out the numbers that would stick out into a neighbour's room. */
  private static List<Scale.Tick> inside(
      Graphics2D graphics, List<Scale.Tick> ticks, double length) {
    double margin = (widest(graphics, ticks) / 2 - OVERHANG) / length;
    return ticks.stream()
        .filter(tick -> Math.min(tick.position(), 1 - tick.position()) >= margin)
        .toList();
  }

  private static List<Scale.Tick> thinned(List<Scale.Tick> ticks) {
    List<Scale.Tick> kept = new ArrayList<>();
    for (int index = 0; index < ticks.size(); index += 2) {
      kept.add(ticks.get(index));
    }
    return kept;
  }

  private static boolean crowded(Graphics2D graphics, List<Scale.Tick> ticks, double length) {
    double gap = (ticks.get(1).position() - ticks.get(0).position()) * length;
    return gap < 1.15 * widest(graphics, ticks) + 5;
  }

  private static double widest(Graphics2D graphics, List<Scale.Tick> ticks) {
    FontMetrics metrics = graphics.getFontMetrics(Theme.SMALL);
    int widest = 0;
    for (Scale.Tick tick : ticks) {
      widest = Math.max(widest, metrics.stringWidth(tick.text()));
    }
    return widest;
  }
}
