package org.bed.knime.core.plot;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;

/**
 * Lays panels out in rows and columns, with frames of one size that line up.
 *
 * @param cells the panels and their places
 * @param square whether the frames are square
 */
record PanelGrid(List<Cell> cells, boolean square) {
  private static final int GAP = 14;
  // Square panels share axes, so nothing else keeps the numbers of neighbours apart.
  private static final int WIDE_GAP = 24;
  private static final int HEADING = 30;
  private static final int LABELLED_AXIS = 62;
  private static final int BAR = 18;
  private static final int TALLEST = 600;

  record Cell(int row, int column, Panel panel) {}

  /** Where the frames lie, in the order of the cells, and the first free pixel row below. */
  record Layout(List<Cell> cells, List<Rectangle> frames, int bottom) {
    void draw(Graphics2D graphics) {
      for (int index = 0; index < cells.size(); index++) {
        Panel panel = cells.get(index).panel();
        Rectangle frame = frames.get(index);
        panel.draw(graphics, frame);
        graphics.setFont(Theme.LABEL);
        graphics.setColor(Theme.TEXT);
        graphics.drawString(
            Text.shortened(graphics, Theme.LABEL, panel.title(), frame.width + GAP),
            frame.x,
            frame.y - 11);
        Panel.ColorBar bar = panel.colorBar();
        if (bar != null) {
          Rectangle area = new Rectangle(frame.x + frame.width + GAP, frame.y, BAR, frame.height);
          Canvas.drawColorBar(graphics, area, bar.palette(), bar.scale());
        }
      }
    }
  }

  static PanelGrid rows(int columns, List<Panel> panels) {
    List<Cell> cells = new ArrayList<>();
    for (int index = 0; index < panels.size(); index++) {
      cells.add(new Cell(index / columns, index % columns, panels.get(index)));
    }
    return new PanelGrid(cells, false);
  }

  List<Look> looks() {
    return cells.stream().flatMap(cell -> cell.panel().looks().stream()).toList();
  }

  Layout arrange(Graphics2D ruler, int left, int top, int room) {
    int columns = 0;
    int rows = 0;
    for (Cell cell : cells) {
      columns = Math.max(columns, cell.column() + 1);
      rows = Math.max(rows, cell.row() + 1);
    }
    if (cells.isEmpty()) {
      return new Layout(cells, List.of(), top);
    }
    // The numbers on an axis depend on its length, and the length on the room left by the numbers.
    // The widest that a guess at the length gives is near enough.
    int guess = height(room / columns - 90, columns, rows);
    int[] before = new int[columns];
    int[] after = new int[columns];
    int[] above = new int[rows];
    int[] below = new int[rows];
    for (Cell cell : cells) {
      Panel panel = cell.panel();
      Panel.ColorBar bar = panel.colorBar();
      int key = bar == null ? 0 : GAP + BAR + axisWidth(ruler, bar.scale(), guess);
      raise(before, cell.column(), axisWidth(ruler, panel.verticalScale(), guess));
      raise(after, cell.column(), key + (square ? WIDE_GAP : GAP));
      raise(above, cell.row(), GAP + (panel.title().isEmpty() ? 0 : HEADING));
      raise(below, cell.row(), isBare(panel.horizontalScale()) ? 0 : LABELLED_AXIS);
    }
    int width = Math.max(40, (room - sum(before, columns) - sum(after, columns)) / columns);
    int height = height(width, columns, rows);
    double aspect = cells.get(0).panel().aspect();
    if (cells.size() == 1 && !Double.isNaN(aspect)) {
      height = (int) Math.min(TALLEST, width / aspect);
    }
    List<Rectangle> frames = new ArrayList<>();
    for (Cell cell : cells) {
      int x = left + sum(before, cell.column() + 1) + sum(after, cell.column());
      int y = top + sum(above, cell.row() + 1) + sum(below, cell.row());
      Rectangle slot =
          new Rectangle(x + cell.column() * width, y + cell.row() * height, width, height);
      frames.add(shrink(slot, cell.panel().aspect()));
    }
    return new Layout(cells, frames, top + sum(above, rows) + sum(below, rows) + rows * height + 6);
  }

  private int height(int width, int columns, int rows) {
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
    return isBare(scale) ? 0 : 46 + (int) new TickedAxis(scale).numberWidth(ruler, length);
  }

  private static boolean isBare(Scale scale) {
    return scale.kind() == Axis.Kind.BARE;
  }

  private static void raise(int[] values, int index, int least) {
    values[index] = Math.max(values[index], least);
  }

  private static int sum(int[] values, int count) {
    int sum = 0;
    for (int index = 0; index < count; index++) {
      sum += values[index];
    }
    return sum;
  }
}
