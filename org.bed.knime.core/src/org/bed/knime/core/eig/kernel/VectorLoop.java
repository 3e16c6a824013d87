package org.bed.knime.core.eig.kernel;

import java.util.Arrays;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The weight loop, arranged so that HotSpot vectorises it: every inner loop runs along the
 * outcomes, and adds element by element. Inner samples are taken four at a time from one batch, so
 * that their weights stay in the first cache and each sum is read and written once for all four.
 */
public record VectorLoop(InnerSamples inner) implements WeightLoop {
  private static final int TILE = Loops.TILE;

  /** Cancelling is noticed within milliseconds. */
  private static final int TILES_BETWEEN_CHECKS = 64;

  private static final double ROOT = Math.sqrt(0.5 * FastExp.SCALE);

  /** Samples this far below every shift, as a logarithm, add nothing that is not repaired. */
  private static final double NEGLIGIBLE = 60;

  @Override
  public void fill(PosteriorSums sums, double[][] readings, Monitor monitor) {
    double least = Arrays.stream(sums.shifts()).min().orElseThrow() - NEGLIGIBLE;
    new VectorLoop(inner.near(readings[0], least)).addAll(sums, readings, monitor);
  }

  private void addAll(PosteriorSums sums, double[][] readings, Monitor monitor) {
    Tile tile = new Tile(inner, sums, readings);
    int tiles = 0;
    for (int batch = 0; batch < InnerSamples.BATCHES; batch++) {
      for (int next = tile.take(batch, 0); tile.size > 0; next = tile.take(batch, next)) {
        if (tiles++ % TILES_BETWEEN_CHECKS == 0) {
          monitor.checkCancelled();
        }
        tile.addTo(sums.batch(batch));
      }
    }
  }

  /** A few inner samples, and their terms for every outcome. Unused places have zero weights. */
  private static final class Tile {
    private final InnerSamples inner;
    private final Signals signals;
    private final PosteriorSums sums;
    private final double[][] readings;
    private final double[] shift;
    private final int[] samples = new int[TILE];
    private int size;

    private final double[][] weights;

    /** w·u for one measurement. */
    private final double[][] pulls;

    private final double[] slopes = new double[TILE];

    Tile(InnerSamples inner, PosteriorSums sums, double[][] readings) {
      this.inner = inner;
      this.signals = inner.signals();
      this.sums = sums;
      this.readings = readings;
      int outcomes = sums.shifts().length;
      shift = Vectors.plus(new double[outcomes], FastExp.SCALE, sums.shifts());
      weights = Vectors.zeros(TILE, outcomes);
      pulls = Vectors.zeros(TILE, signals.components() == 0 ? 0 : outcomes);
    }

    /** Takes a batch's next samples, and says where to go on looking. */
    int take(int batch, int from) {
      int next = from;
      for (size = 0; size < TILE && next < inner.size(); next++) {
        if (inner.batches()[next] == batch) {
          samples[size++] = next;
        }
      }
      Arrays.fill(samples, size, TILE, samples[0]);
      return next;
    }

    void addTo(double[][] batch) {
      weigh();
      Loops.addAll(batch[0], weights);
      Loops.addSquares(sums.squares(), weights);
      int variables = signals.components() / readings.length;
      for (int k = 0; variables > 0 && k < readings.length; k++) {
        if (noiseMoves(k * variables, (k + 1) * variables)) {
          addMovingMoments(batch, k, variables);
        } else {
          addSteadyMoments(batch, k, variables);
        }
      }
    }

    private void weigh() {
      double[][] values = signals.values();
      double[][] sds = signals.sds();
      for (int place = 0; place < size; place++) {
        int j = samples[place];
        double base = -FastExp.SCALE * (inner.logWeights()[j] + inner.logPeaks()[j]);
        Loops.start(weights[place], shift, base, readings[0], values[0][j], ROOT / sds[0][j]);
      }
      for (int k = 1; k < readings.length; k += 2) {
        int other = Math.min(k + 1, readings.length - 1);
        for (int place = 0; place < size; place++) {
          int j = samples[place];
          double otherScale = other == k ? 0 : ROOT / sds[other][j];
          Loops.addMisfits(
              weights[place],
              readings[k],
              values[k][j],
              ROOT / sds[k][j],
              readings[other],
              values[other][j],
              otherScale);
        }
      }
      for (int place = 0; place < TILE; place++) {
        if (place < size) {
          FastExp.decay(weights[place]);
        } else {
          Arrays.fill(weights[place], 0);
        }
      }
    }

    private boolean noiseMoves(int fromComponent, int toComponent) {
      boolean moves = false;
      for (int component = fromComponent; component < toComponent; component++) {
        for (int j : samples) {
          moves |= signals.sdSlopes()[component][j] != 0;
        }
      }
      return moves;
    }

    /** If the sd does not change with the design, v is the same for every outcome. */
    private void addSteadyMoments(double[][] batch, int k, int variables) {
      for (int place = 0; place < TILE; place++) {
        int j = samples[place];
        double sd = signals.sds()[k][j];
        Loops.pull(
            pulls[place], weights[place], readings[k], signals.values()[k][j], 1 / (sd * sd));
      }
      for (int component = k * variables; component < (k + 1) * variables; component++) {
        for (int place = 0; place < TILE; place++) {
          slopes[place] = signals.slopes()[component][samples[place]];
        }
        Loops.addAll(batch[1 + 3 * component], pulls);
        Loops.mix(batch[2 + 3 * component], slopes, weights);
        Loops.mix(batch[3 + 3 * component], slopes, pulls);
      }
    }

    private void addMovingMoments(double[][] batch, int k, int variables) {
      for (int component = k * variables; component < (k + 1) * variables; component++) {
        for (int place = 0; place < size; place++) {
          int j = samples[place];
          double inverse = 1 / signals.sds()[k][j];
          double growth = signals.sdSlopes()[component][j] * inverse;
          Loops.addMoments(
              batch,
              1 + 3 * component,
              weights[place],
              readings[k],
              signals.values()[k][j],
              inverse * inverse,
              signals.slopes()[component][j],
              growth);
        }
      }
    }
  }
}
