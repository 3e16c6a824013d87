package org.bed.knime.core.plot.png;

import java.awt.image.BufferedImage;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Palette;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Span;

/**
 * Paints a heat map pixel by pixel, with bilinear interpolation. JFreeChart's XYBlockRenderer fills
 * a shape for each cell, and needs even spacing; in PictureBenchmark it takes over twice as long.
 */
public final class HeatMapImage {
  private static final int OPAQUE = 0xff000000;

  private HeatMapImage() {}

  /**
   * Interpolates between the points of a grid whose positions run from 0 to 1 across the image.
   * What is nearest to a point without a value is grey, and what is off the grid stays clear.
   */
  public static BufferedImage paint(
      Grid grid, Palette palette, Span amounts, int width, int height) {
    double[] columns = locate(grid.x(), width);
    double[] rows = locate(grid.y(), height);
    int[] pixels = new int[width];
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    for (int row = 0; row < height; row++) {
      if (rows[row] >= 0) {
        int below = (int) rows[row];
        double[] lower = grid.values()[below];
        double[] upper = grid.values()[Math.min(below + 1, grid.y().length - 1)];
        double[] shares = new double[lower.length];
        for (int column = 0; column < shares.length; column++) {
          shares[column] = amounts.shareOf(mix(lower[column], upper[column], rows[row] - below));
        }
        paintRow(shares, columns, palette, pixels);
        image.getRaster().setDataElements(0, height - 1 - row, width, 1, pixels);
      }
    }
    return image;
  }

  private static void paintRow(double[] shares, double[] columns, Palette palette, int[] pixels) {
    int none = OPAQUE | Ink.PALE.rgb();
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      if (columns[pixel] >= 0) {
        int left = (int) columns[pixel];
        double right = shares[Math.min(left + 1, shares.length - 1)];
        double share = mix(shares[left], right, columns[pixel] - left);
        pixels[pixel] = Double.isNaN(share) ? none : OPAQUE | palette.rgb(share);
      }
    }
  }

  private static double mix(double first, double second, double share) {
    double mixed = first + share * (second - first);
    if (Double.isFinite(mixed)) {
      return mixed;
    }
    return share < 0.5 ? first : second;
  }

  /** Each pixel's place among the points, as a fractional index; negative off the grid. */
  private static double[] locate(double[] points, int pixels) {
    double[] places = new double[pixels];
    Span covered = Panel.cells(points);
    int index = 0;
    for (int pixel = 0; pixel < pixels; pixel++) {
      double position = (pixel + 0.5) / pixels;
      while (index + 1 < points.length && points[index + 1] <= position) {
        index++;
      }
      if (!covered.holds(position)) {
        places[pixel] = -1;
      } else if (index + 1 < points.length && position > points[index]) {
        places[pixel] = index + (position - points[index]) / (points[index + 1] - points[index]);
      } else {
        places[pixel] = index;
      }
    }
    return places;
  }
}
