package org.bed.knime.core.eig.kernel;

import org.bed.knime.core.model.Signals;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The weight loop, arranged so that HotSpot vectorises it: every inner loop runs along the
 * outcomes, and adds element by element.
 */
public record VectorLoop(InnerSamples inner) implements WeightLoop {

  /** Inner samples in flight, few enough that their weights stay in the first cache. */
  private static final int TILE = 4;

  @Override
  public void fill(PosteriorSums sums, double[][] readings, Monitor monitor) {
    Signals signals = inner.signals();
    double[] shift = Vectors.plus(new double[sums.shifts().length], FastExp.SCALE, sums.shifts());
    double[][] weights = new double[TILE][shift.length];
    double root = Math.sqrt(0.5 * FastExp.SCALE);
    for (int from = 0; from < inner.size(); from += TILE) {
      if (from % 256 == 0) {
        monitor.checkCancelled();
      }
      int to = Math.min(inner.size(), from + TILE);
      for (int j = from; j < to; j++) {
        double base = -FastExp.SCALE * (inner.logWeights()[j] + inner.logPeaks()[j]);
        start(
            weights[j - from],
            shift,
            base,
            readings[0],
            signals.values()[0][j],
            root / signals.sds()[0][j]);
      }
      for (int k = 1; k < readings.length; k++) {
        for (int j = from; j < to; j++) {
          addSquares(
              weights[j - from], readings[k], signals.values()[k][j], root / signals.sds()[k][j]);
        }
      }
      for (int j = from; j < to; j++) {
        FastExp.decay(weights[j - from]);
        addWeights(weights[j - from], sums.batch(inner.batches()[j])[0], sums.squares());
      }
      addMoments(sums, readings, weights, from, to);
    }
  }

  private void addMoments(
      PosteriorSums sums, double[][] readings, double[][] weights, int from, int to) {
    Signals signals = inner.signals();
    for (int component = 0; component < signals.components(); component++) {
      int k = signals.measurementOf(component);
      for (int j = from; j < to; j++) {
        double[][] batch = sums.batch(inner.batches()[j]);
        double[] w = weights[j - from];
        double value = signals.values()[k][j];
        double inverse = 1 / signals.sds()[k][j];
        double slope = signals.slopes()[component][j];
        double growth = signals.sdSlopes()[component][j] * inverse;
        double[] products = batch[3 + 3 * component];
        addPulls(
            w,
            readings[k],
            value,
            inverse * inverse,
            slope,
            growth,
            batch[1 + 3 * component],
            products);
        addMotions(w, readings[k], value, slope, growth, batch[2 + 3 * component]);
        if (growth != 0 && sums.subtractsSdSlope()) {
          Vectors.addScaled(products, -growth, w);
        }
      }
    }
  }

  private static void start(
      double[] x, double[] shift, double base, double[] y, double value, double scale) {
    for (int i = 0; i < x.length; i++) {
      double residual = (y[i] - value) * scale;
      x[i] = shift[i] + base + residual * residual;
    }
  }

  private static void addSquares(double[] x, double[] y, double value, double scale) {
    for (int i = 0; i < x.length; i++) {
      double residual = (y[i] - value) * scale;
      x[i] += residual * residual;
    }
  }

  private static void addWeights(double[] w, double[] total, double[] squares) {
    for (int i = 0; i < w.length; i++) {
      double weight = w[i];
      total[i] += weight;
      squares[i] += weight * weight;
    }
  }

  private static void addPulls(
      double[] w,
      double[] y,
      double value,
      double precision,
      double slope,
      double growth,
      double[] pulls,
      double[] products) {
    for (int i = 0; i < w.length; i++) {
      double residual = y[i] - value;
      double pull = w[i] * residual * precision;
      pulls[i] += pull;
      products[i] += pull * (slope + residual * growth);
    }
  }

  private static void addMotions(
      double[] w, double[] y, double value, double slope, double growth, double[] motions) {
    for (int i = 0; i < w.length; i++) {
      motions[i] += w[i] * (slope + (y[i] - value) * growth);
    }
  }
}
