package org.bed.knime.core.plot.png;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Scale;

/**
 * Lays panels out in rows and columns, with frames of one size that line up.
 *
 * @param cells the panels and their places
 * @param frames where their frames lie, in the same order
 * @param bottom the first free row of pixels below
 */
record PanelLayout(List<Figure.Cell> cells, List<Rectangle> frames, int bottom) {
  private static final int GAP = 14;
  // Square panels share axes, so nothing else keeps the numbers of neighbours apart.
  private static final int WIDE_GAP = 24;
  private static final int HEADING = 30;
  private static final int LABELLED_AXIS = 62;
  private static final int BAR = 18;
  private static final int TALLEST = 600;

  void draw(Graphics2D graphics) {
    for (int index = 0; index < cells.size(); index++) {
      Panel panel = cells.get(index).panel();
      Rectangle frame = frames.get(index);
      PanelPainter.draw(graphics, frame, panel);
      graphics.setFont(Theme.LABEL);
      graphics.setColor(Theme.TEXT);
      graphics.drawString(
          TextFit.shortened(graphics, Theme.LABEL, panel.title(), frame.width + GAP),
          frame.x,
          frame.y - 11);
      Rectangle beside = new Rectangle(frame.x + frame.width + GAP, frame.y, BAR, frame.height);
      panel.keyed().ifPresent(map -> PanelPainter.drawColorBar(graphics, beside, map));
    }
  }

  static PanelLayout of(Figure figure, Graphics2D ruler, int left, int top, int room) {
    List<Figure.Cell> cells = figure.cells();
    boolean square = figure.isSquare();
    int columns = 0;
    int rows = 0;
    for (Figure.Cell cell : cells) {
      columns = Math.max(columns, cell.column() + 1);
      rows = Math.max(rows, cell.row() + 1);
    }
    if (cells.isEmpty()) {
      return new PanelLayout(cells, List.of(), top);
    }
    // The numbers on an axis depend on its length, and the length on the room left by the numbers.
    // The widest that a guess at the length gives is near enough.
    int guess = height(room / columns - 90, columns, rows, square);
    int[] before = new int[columns];
    int[] after = new int[columns];
    int[] above = new int[rows];
    int[] below = new int[rows];
    for (Figure.Cell cell : cells) {
      Panel panel = cell.panel();
      int key =
          panel.keyed().map(map -> GAP + BAR + axisWidth(ruler, map.amounts(), guess)).orElse(0);
      raise(before, cell.column(), axisWidth(ruler, panel.verticalScale(), guess));
      raise(after, cell.column(), key + (square ? WIDE_GAP : GAP));
      raise(above, cell.row(), GAP + (panel.title().isEmpty() ? 0 : HEADING));
      raise(below, cell.row(), panel.horizontalScale().bare() ? 0 : LABELLED_AXIS);
    }
    int width = Math.max(40, (room - sum(before, columns) - sum(after, columns)) / columns);
    int height = height(width, columns, rows, square);
    double aspect = cells.get(0).panel().aspect();
    if (cells.size() == 1 && !Double.isNaN(aspect)) {
      height = (int) Math.min(TALLEST, width / aspect);
    } else if (cells.size() == 1 && cells.get(0).panel().listHeight() > 0) {
      height = cells.get(0).panel().listHeight();
    }
    List<Rectangle> frames = new ArrayList<>();
    for (Figure.Cell cell : cells) {
      int x = left + sum(before, cell.column() + 1) + sum(after, cell.column());
      int y = top + sum(above, cell.row() + 1) + sum(below, cell.row());
      Rectangle slot =
          new Rectangle(x + cell.column() * width, y + cell.row() * height, width, height);
      frames.add(shrink(slot, cell.panel().aspect()));
    }
    return new PanelLayout(
        cells, frames, top + sum(above, rows) + sum(below, rows) + rows * height + 6);
  }

  private static int height(int width, int columns, int rows, boolean square) {
    if (square) {
      return width;
    }
    if (columns == 1) {
      return rows == 1 ? 460 : 240;
    }
    return rows == 1 ? Math.min(360, width) : Math.min(250, width);
  }

  private static Rectangle shrink(Rectangle slot, double aspect) {
    if (Double.isNaN(aspect)) {
      return slot;
    }
    int width = (int) Math.min(slot.width, Math.round(slot.height * aspect));
    int height = (int) Math.min(slot.height, Math.round(slot.width / aspect));
    return new Rectangle(slot.x + (slot.width - width) / 2, slot.y, width, height);
  }

  private static int axisWidth(Graphics2D ruler, Scale scale, int length) {
    return scale.bare() ? 0 : 46 + (int) new TickedAxis(scale).numberWidth(ruler, length);
  }

  private static void raise(int[] values, int index, int least) {
    values[index] = Math.max(values[index], least);
  }

  private static int sum(int[] values, int count) {
    return Arrays.stream(values, 0, count).sum();
  }
}
