package org.bed.knime.core.model.pde.field;

import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.numerics.QuinticStencil;

/** The concentration at one time, at the centres of the equal cells that fill a rectangle. */
public final class Field {
  private final Domain window;

  private final double[][] values;

  /** Takes over {@code values[along x][along y]}. */
  public Field(Domain window, double[][] values) {
    this.window = window;

    this.values = values;
  }

  /** The cells' centres along x, rising. */
  public double[] xs() {
    return centres(window.xMin(), window.width(), values.length);
  }

  /** The cells' centres along y, rising. */
  public double[] ys() {
    return centres(window.yMin(), window.height(), values[0].length);
  }

  /** The concentration in the cell with these indices into {@link #xs} and {@link #ys}. */
  public double value(int alongX, int alongY) {
    return values[alongX][alongY];
  }

  /** The concentration anywhere in the rectangle, by interpolation. */
  public double at(double x, double y) {
    QuinticStencil alongX = new QuinticStencil();
    QuinticStencil alongY = new QuinticStencil();
    int firstX = alongX.moveTo((x - window.xMin()) / window.width() * values.length - 0.5);
    int firstY = alongY.moveTo((y - window.yMin()) / window.height() * values[0].length - 0.5);
    double sum = 0;
    for (int i = 0; i < QuinticStencil.COUNT; i++) {
      double[] line = values[mirror(firstX + i, values.length)];
      for (int j = 0; j < QuinticStencil.COUNT; j++) {
        sum += alongX.weights[i] * alongY.weights[j] * line[mirror(firstY + j, line.length)];
      }
    }
    return sum;
  }

  /** The cells that overlap a smaller rectangle. */
  public Field crop(Domain part) {
    double cellX = window.width() / values.length;
    double cellY = window.height() / values[0].length;
    int fromX = (int) Math.max(0, (part.xMin() - window.xMin()) / cellX);
    int fromY = (int) Math.max(0, (part.yMin() - window.yMin()) / cellY);
    int toX = (int) Math.min(values.length, Math.ceil((part.xMax() - window.xMin()) / cellX));
    int toY = (int) Math.min(values[0].length, Math.ceil((part.yMax() - window.yMin()) / cellY));
    double[][] kept = new double[toX - fromX][toY - fromY];
    for (int line = 0; line < kept.length; line++) {
      System.arraycopy(values[fromX + line], fromY, kept[line], 0, toY - fromY);
    }
    double x = window.xMin();
    double y = window.yMin();
    return new Field(
        new Domain(x + fromX * cellX, x + toX * cellX, y + fromY * cellY, y + toY * cellY), kept);
  }

  private static int mirror(int index, int count) {
    int folded = Math.floorMod(index, 2 * count);
    return folded < count ? folded : 2 * count - 1 - folded;
  }

  static double[] centres(double lower, double length, int count) {
    double[] centres = new double[count];
    for (int cell = 0; cell < count; cell++) {
      centres[cell] = lower + (cell + 0.5) * length / count;
    }
    return centres;
  }
}
