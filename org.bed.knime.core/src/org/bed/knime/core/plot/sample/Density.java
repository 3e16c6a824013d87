package org.bed.knime.core.plot.sample;

import java.util.Arrays;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Span;

/**
 * A smooth estimate of the density behind equally weighted samples of one or two quantities.
 *
 * <p>The samples are binned and blurred with a Gaussian kernel. The kernel is mirrored at the ends
 * of the span, so a density that presses on a bound stays high there. Its width starts above
 * Scott's rule (Scott 1992) and shrinks while that predicts half of the samples better from the
 * other half: Scott's rule alone would smear the rings and ridges that few measurements leave.
 */
public final class Density {
  // In bins. A narrower kernel shows the bins themselves.
  private static final double NARROWEST = 0.8;
  // Two trials halve the width; finer steps cannot be seen.
  private static final double SHRINK = 0.72;
  // Chance alone makes the estimate of a uniform density vary by up to about a third.
  private static final double FLAT = 0.65;

  private final Grid grid;
  private final double[][] counts;
  private final int total;

  private Density(double[] x, double[] y, Span across, Span up, int columns, int rows) {
    double[][][] halves = new double[2][rows][columns];
    counts = new double[rows][columns];
    int present = 0;
    for (int index = 0; index < x.length; index++) {
      present += Double.isNaN(x[index]) || Double.isNaN(y[index]) ? 0 : 1;
      if (across.holds(x[index]) && up.holds(y[index])) {
        int row = Histogram.bin(up, rows, y[index]);
        int column = Histogram.bin(across, columns, x[index]);
        counts[row][column]++;
        halves[half(x[index], y[index])][row][column]++;
      }
    }
    total = present;
    double scott = 1.2 * Math.pow(Math.max(1, total), rows == 1 ? -1 / 5.0 : -1 / 6.0);
    double wide = scott * spread(transposed(counts));
    double tall = scott * spread(counts);
    double best = score(halves, wide, tall);
    while (Math.max(wide, tall) > NARROWEST) {
      double score = score(halves, SHRINK * wide, SHRINK * tall);
      // A gain that chance could give is not worth a rougher picture.
      if (score <= best + 2) {
        break;
      }
      best = score;
      wide *= SHRINK;
      tall *= SHRINK;
    }
    double[][] values = blur(counts, wide, tall);
    double perCount = columns / across.width() * (rows / up.width()) / Math.max(1, total);
    for (double[] row : values) {
      for (int column = 0; column < columns; column++) {
        row[column] *= perCount;
      }
    }
    grid = new Grid(centres(across, columns), centres(up, rows), values);
  }

  /** The density of one quantity over a span. Its grid has one row. */
  public static Density of(double[] samples, Span span) {
    return new Density(
        samples, new double[samples.length], span.drawable(), new Span(0, 1), 241, 1);
  }

  /** The joint density of two quantities over their spans, on a grid of so many bins a side. */
  public static Density of(double[] x, double[] y, Span across, Span up, int bins) {
    return new Density(x, y, across.drawable(), up.drawable(), bins, bins);
  }

  /** The density at the centres of the bins. */
  public Grid grid() {
    return grid;
  }

  /** Whether the density is so even that its peaks and regions would mostly show chance. */
  public boolean isFlat() {
    Span heights = Span.of(grid.values());
    return heights.lower() > FLAT * heights.upper();
  }

  /** The highest level of the density whose region holds the given share of the samples. */
  public double levelHolding(double share) {
    double[] levels = new double[total];
    int filled = 0;
    for (int row = 0; row < counts.length; row++) {
      for (int column = 0; column < counts[row].length; column++) {
        int count = (int) counts[row][column];
        Arrays.fill(levels, filled, filled + count, grid.values()[row][column]);
        filled += count;
      }
    }
    if (filled == 0) {
      return Double.NaN;
    }
    Arrays.sort(levels, 0, filled);
    return levels[Math.max(0, filled - Math.max(1, (int) Math.ceil(share * total)))];
  }

  /** Splits by value, because copies of a sample in both halves would reward spikes. */
  private static int half(double x, double y) {
    long bits = Double.doubleToLongBits(x) + 31 * Double.doubleToLongBits(y);
    return (int) (((bits ^ (bits >>> 29)) * 0x9e3779b97f4a7c15L) >>> 63);
  }

  /** The log-likelihood of the second half under the blurred first, up to a constant. */
  private static double score(double[][][] halves, double wide, double tall) {
    double[][] predicted = blur(halves[0], wide, tall);
    // As if a few samples were spread evenly, so that a stray one cannot decide.
    double floor = 5.0 / (predicted.length * predicted[0].length);
    double score = 0;
    for (int row = 0; row < predicted.length; row++) {
      for (int column = 0; column < predicted[row].length; column++) {
        if (halves[1][row][column] > 0) {
          score += halves[1][row][column] * Math.log(predicted[row][column] + floor);
        }
      }
    }
    return score;
  }

  private static double[][] blur(double[][] counts, double wide, double tall) {
    return blurRows(transposed(blurRows(transposed(counts), wide)), tall);
  }

  /** Spreads each row over its neighbours. */
  private static double[][] blurRows(double[][] rows, double width) {
    double sd = Math.max(NARROWEST, width);
    int reach = (int) Math.ceil(3.5 * sd);
    double[] kernel = new double[2 * reach + 1];
    double sum = 0;
    for (int offset = -reach; offset <= reach; offset++) {
      kernel[offset + reach] = Math.exp(-0.5 * (offset / sd) * (offset / sd));
      sum += kernel[offset + reach];
    }
    double[][] blurred = new double[rows.length][rows[0].length];
    for (int row = 0; row < rows.length; row++) {
      for (int offset = -reach; offset <= reach; offset++) {
        int folded = Math.floorMod(row + offset, 2 * rows.length);
        int mirrored = Math.min(folded, 2 * rows.length - 1 - folded);
        addScaled(blurred[mirrored], kernel[offset + reach] / sum, rows[row]);
      }
    }
    return blurred;
  }

  private static void addScaled(double[] sums, double factor, double[] values) {
    for (int index = 0; index < sums.length; index++) {
      sums[index] += factor * values[index];
    }
  }

  /** The standard deviation of the samples' row numbers. */
  private static double spread(double[][] counts) {
    double weight = 0;
    double sum = 0;
    double squares = 0;
    for (int row = 0; row < counts.length; row++) {
      for (double count : counts[row]) {
        weight += count;
        sum += count * row;
        squares += count * row * row;
      }
    }
    return weight == 0 ? 0 : Math.sqrt(Math.max(0, squares - sum * sum / weight) / weight);
  }

  private static double[][] transposed(double[][] values) {
    double[][] turned = new double[values[0].length][values.length];
    for (int row = 0; row < values.length; row++) {
      for (int column = 0; column < turned.length; column++) {
        turned[column][row] = values[row][column];
      }
    }
    return turned;
  }

  private static double[] centres(Span span, int bins) {
    double[] centres = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      centres[bin] = span.at((bin + 0.5) / bins);
    }
    return centres;
  }
}
