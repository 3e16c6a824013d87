package org.bed.knime.core.model.pde.network;

import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.numerics.QuinticStencil;

/**
 * A part of a kernel, on equal cells.
 *
 * @param extent the rectangle that they fill
 * @param masses by channel of a {@link NetworkKernel}, then along x and y
 */
@SuppressWarnings("ArrayRecordComponent")
public record CellMasses(Domain extent, float[][][] masses) {
  /** Adds them to the points of a lattice, whose first point is at the corner. */
  void addTo(float[][][] dense, double cornerX, double cornerY, double spacing) {
    int lines = masses[0].length;
    int cells = masses[0][0].length;
    Shares alongX =
        new Shares((extent.xMin() - cornerX) / spacing, extent.width() / spacing, lines);
    Shares alongY =
        new Shares((extent.yMin() - cornerY) / spacing, extent.height() / spacing, cells);
    for (int channel = 0; channel < masses.length; channel++) {
      for (int line = 0; line < lines; line++) {
        float[] spread = new float[dense[0][0].length];
        for (int cell = 0; cell < cells; cell++) {
          float mass = masses[channel][line][cell];
          for (int tap = 0; mass != 0 && tap < alongY.weights[cell].length; tap++) {
            spread[alongY.first[cell] + tap] += mass * alongY.weights[cell][tap];
          }
        }
        for (int tap = 0; tap < alongX.weights[line].length; tap++) {
          FloatLoops.addMultiple(
              dense[channel][alongX.first[line] + tap], alongX.weights[line][tap], spread);
        }
      }
    }
  }

  /** For each cell along an axis, the mean over it of the lattice's interpolation weights. */
  private static final class Shares {
    final int[] first;
    final float[][] weights;

    Shares(double start, double length, int count) {
      first = new int[count];
      weights = new float[count][];
      double cell = length / count;
      int parts = (int) Math.ceil(cell);
      QuinticStencil stencil = new QuinticStencil();
      for (int at = 0; at < count; at++) {
        int last = stencil.moveTo(start + cell * (at + 1 - 0.5 / parts));
        first[at] = stencil.moveTo(start + cell * (at + 0.5 / parts));
        weights[at] = new float[last - first[at] + QuinticStencil.COUNT + 1];
        for (int part = 0; part < parts; part++) {
          int own = stencil.moveTo(start + cell * (at + (part + 0.5) / parts)) - first[at];
          for (int tap = 0; tap < QuinticStencil.COUNT; tap++) {
            weights[at][own + tap] += (float) (stencil.weights[tap] / parts);
          }
        }
      }
    }
  }
}
