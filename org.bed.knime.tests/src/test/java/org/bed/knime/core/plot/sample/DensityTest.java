package org.bed.knime.core.plot.sample;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Layer;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Span;
import org.junit.jupiter.api.Test;

class DensityTest {
  private static final int COUNT = 4096;
  private final Random random = new Random(3);

  private static double[] draw(IntToDoubleFunction value) {
    return IntStream.range(0, COUNT).mapToDouble(value).toArray();
  }

  private static Density joint(double[] x, double[] y) {
    return Density.of(x, y, Span.ofSample(x), Span.ofSample(y), 121);
  }

  private static double regionArea(Density density) {
    Grid grid = density.grid();
    double level = density.levelHolding(0.95);
    long cells =
        Arrays.stream(grid.values())
            .flatMapToDouble(Arrays::stream)
            .filter(value -> value >= level)
            .count();
    return cells * (grid.x()[1] - grid.x()[0]) * (grid.y()[1] - grid.y()[0]);
  }

  /** At the peak, this kernel's bias is 0.004 and its standard error 0.0045. */
  @Test
  void matchesTheNormalDensityInAnyUnits() {
    for (double sd : new double[] {1e-6, 1, 1e6}) {
      double[] samples = new double[40_000];
      Arrays.setAll(samples, index -> 2.5 + sd * random.nextGaussian());
      Grid grid = Density.of(samples, Span.ofSample(samples)).grid();
      for (int bin = 0; bin < grid.x().length; bin++) {
        double z = (grid.x()[bin] - 2.5) / sd;
        assertEquals(
            Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI), sd * grid.values()[0][bin], 0.02);
      }
    }
  }

  @Test
  void aUniformDensityStaysHighAtItsBounds() {
    double[] samples = draw(index -> random.nextDouble());
    for (double height : Density.of(samples, Span.ofSample(samples)).grid().values()[0]) {
      assertEquals(1, height, 0.15);
    }
  }

  @Test
  void aUniformSquareIsFlatButNotARidgeOrASlopeInIt() {
    double[] x = draw(index -> random.nextDouble());

    assertTrue(joint(x, draw(index -> random.nextDouble())).isFlat());
    assertFalse(joint(x, draw(index -> (x[index] + 0.3 * random.nextDouble()) % 1)).isFlat());
    assertFalse(joint(x, draw(index -> Math.sqrt(random.nextDouble(1, 9)))).isFlat());
  }

  /** The ellipse that holds 95% of a Gaussian has the area -2 pi ln(0.05) sqrt(det C). */
  @Test
  void theRegionOfAGaussianHasTheAreaOfItsEllipse() {
    for (double correlation : new double[] {0, 0.9}) {
      double rest = Math.sqrt(1 - correlation * correlation);
      double[] x = draw(index -> random.nextGaussian());
      double[] y = draw(index -> correlation * x[index] + rest * random.nextGaussian());
      assertEquals(1, regionArea(joint(x, y)) / (-2 * Math.PI * Math.log(0.05) * rest), 0.1);
    }
  }

  /** A ring of radius 1 and Gaussian thickness s has a 95% region of area 2 pi times 2 * 1.96 s. */
  @Test
  void aThinRingIsNotSmearedEvenIfSamplesRepeat() {
    double[] angles = draw(index -> random.nextDouble(2 * Math.PI));
    double[] radii = draw(index -> 1 + 0.05 * random.nextGaussian());
    for (int copies : new int[] {1, 2}) {
      double[] x = draw(index -> radii[index / copies] * Math.cos(angles[index / copies]));
      double[] y = draw(index -> radii[index / copies] * Math.sin(angles[index / copies]));
      assertEquals(1, regionArea(joint(x, y)) / (2 * Math.PI * 2 * 1.96 * 0.05), 0.1);
    }
  }

  @Test
  void theContourOfAConeIsACircle() {
    double[] axis = IntStream.rangeClosed(-20, 20).mapToDouble(index -> index / 10.0).toArray();
    double[][] values = new double[axis.length][];
    Arrays.setAll(values, row -> Arrays.stream(axis).map(x -> Math.hypot(x, axis[row])).toArray());
    double length = 0;
    Panel panel = new Panel(Axis.linear(""), Axis.linear(""));
    Layer line = panel.contour("", Ink.RED, new Grid(axis, axis, values), 1.25).layers().get(0);
    double[] x = line.x();
    double[] y = line.y();
    for (int at = 0; at < x.length; at += 3) {
      assertEquals(1.25, Math.hypot(x[at], y[at]), 0.002);
      length += Math.hypot(x[at + 1] - x[at], y[at + 1] - y[at]);
    }
    assertEquals(2 * Math.PI * 1.25, length, 0.01);
  }
}
