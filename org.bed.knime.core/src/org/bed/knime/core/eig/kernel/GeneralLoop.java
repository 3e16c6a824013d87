package org.bed.knime.core.eig.kernel;

import java.util.Arrays;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.observation.scatter.JointScatter;
import org.bed.knime.core.observation.scatter.Motion;
import org.bed.knime.core.observation.scatter.ReadingBlock;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The weight loop for readings that are not independent and Gaussian. Like {@link VectorLoop}, it
 * runs along the outcomes with a tile of four samples, each of which supplies its own passes.
 */
public record GeneralLoop(InnerSamples inner) implements WeightLoop {
  @Override
  public void fill(PosteriorSums sums, double[][] readings, Monitor monitor) {
    Tile tile = new Tile(inner, sums, readings);
    for (int batch = 0; batch < InnerSamples.BATCHES; batch++) {
      int own = batch;
      int[] samples = Vectors.indices(inner.size(), sample -> inner.batches()[sample] == own);
      for (int first = 0; first < samples.length; first += Loops.TILE) {
        monitor.checkCancelled();
        tile.add(samples, first, sums.batch(batch));
      }
    }
  }

  /** A few inner samples, and their terms for every outcome. Unused places have zero weights. */
  private static final class Tile {
    private final InnerSamples inner;
    private final Signals signals;
    private final PosteriorSums sums;
    private final ReadingBlock[] blocks = new ReadingBlock[Loops.TILE];
    private final int[] samples = new int[Loops.TILE];
    private final double[] slopes = new double[Loops.TILE];
    private final double[] logPulls = new double[Loops.TILE];
    private final double[] scratch;
    private final double[][] weights;

    /** w·u for any reading that stays. */
    private final double[][] misfits;

    /** w·u for one reading that slides or steps. */
    private final double[][] pulls;

    /** w·v and w·u·v, for one component or for a slope of 1. */
    private final double[][] motions;

    private final double[][] products;

    Tile(InnerSamples inner, PosteriorSums sums, double[][] readings) {
      this.inner = inner;
      this.signals = inner.signals();
      this.sums = sums;
      int outcomes = sums.shifts().length;
      Arrays.setAll(blocks, place -> new ReadingBlock(readings, outcomes));
      scratch = new double[outcomes];
      weights = Vectors.zeros(Loops.TILE, outcomes);
      misfits = Vectors.zeros(Loops.TILE, outcomes);
      pulls = Vectors.zeros(Loops.TILE, outcomes);
      motions = Vectors.zeros(Loops.TILE, outcomes);
      products = Vectors.zeros(Loops.TILE, outcomes);
    }

    void add(int[] all, int first, double[][] batch) {
      for (int place = 0; place < Loops.TILE; place++) {
        samples[place] = all[Math.min(first + place, all.length - 1)];
        weigh(place, first + place < all.length);
      }
      Loops.addAll(batch[0], weights);
      Loops.addSquares(sums.squares(), weights);
      int variables = signals.components() / signals.measurements();
      for (int row = 0; variables > 0 && row < signals.measurements(); row++) {
        addMoments(batch, row, variables);
      }
    }

    private void weigh(int place, boolean used) {
      double[] misfit = misfits[place];
      System.arraycopy(sums.shifts(), 0, misfit, 0, misfit.length);
      scatter(place).addLogDensities(blocks[place], -1, misfit);
      Loops.rescale(weights[place], misfit, -inner.logWeights()[samples[place]], FastExp.SCALE);
      FastExp.decay(weights[place]);
      if (!used) {
        Arrays.fill(weights[place], 0);
      }
      if (signals.components() > 0) {
        Loops.multiply(misfit, misfit, weights[place]);
      }
    }

    private void addMoments(double[][] batch, int row, int variables) {
      Motion motion = signals.motion(row);
      for (int place = 0; motion != Motion.STAYS && place < Loops.TILE; place++) {
        scatter(place).pulls(blocks[place], row, scratch);
        Loops.multiply(pulls[place], scratch, weights[place]);
        logPulls[place] = motion == Motion.STEPS ? Math.log(scratch[0]) : 0;
      }
      double[][] own = motion == Motion.STAYS ? misfits : pulls;
      boolean factored = scatter(0).movesWithMeans();
      for (int component = row * variables; component < (row + 1) * variables; component++) {
        for (int place = 0; place < Loops.TILE; place++) {
          double slope = signals.slopes()[component][samples[place]];
          slopes[place] = factored ? slope : 1;
          if (!factored || component == row * variables) {
            scatter(place).motions(blocks[place], row, component, factored ? 1 : slope, scratch);
            Loops.multiply(motions[place], scratch, weights[place]);
            if (motion == Motion.STEPS) {
              Loops.rescale(products[place], motions[place], 0, logPulls[place]);
            } else {
              Loops.multiply(products[place], scratch, own[place]);
            }
          }
        }
        Loops.addAll(batch[1 + 3 * component], own);
        Loops.mix(batch[2 + 3 * component], slopes, motions);
        Loops.mix(batch[3 + 3 * component], slopes, products);
      }
    }

    private JointScatter scatter(int place) {
      return signals.scatters()[samples[place]];
    }
  }
}
