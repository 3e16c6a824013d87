package org.bed.knime.core.eig.sharp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.sample.Sampler;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Values of the target from a belief, one for each family. Most of an estimate's error comes from
 * them: an outcome teaches much about a value whose typical readings are unusual. So for a report
 * they are stratified by that.
 */
final class Heads {
  /** They are chosen from so many times as many draws. */
  private static final int SPARE = 16;

  private Heads() {}

  /** One point for each entry of {@code batches}, which ascend. Batches are independent. */
  static double[][] of(Sampler sampler, int[] batches, Seed seed, Monitor monitor) {

    Knowledge knowledge = sampler.experiment().knowledge();
    if (sampler.sampling().effort() != Effort.REPORT) {
      return knowledge.forSearch().draw(batches, seed, monitor);
    }
    int[] spare =
        IntStream.range(0, SPARE * batches.length).map(at -> batches[at / SPARE]).toArray();
    double[][] draws = knowledge.draw(spare, seed, monitor);
    double[] oddities = oddities(sampler, draws, monitor);
    SplittableRandom random = seed.child("strata").random();
    List<double[]> heads = new ArrayList<>();
    for (int batch : Arrays.stream(batches).distinct().toArray()) {
      int[] own = Vectors.indices(spare.length, at -> spare[at] == batch);
      int[] order = Vectors.select(own, Vectors.descending(Vectors.select(oddities, own)));
      for (int first = 0; first < order.length; first += SPARE) {
        heads.add(draws[order[first + random.nextInt(SPARE)]]);
      }
    }
    return heads.toArray(double[][]::new);
  }

  /**
   * How far the readings lie from the usual ones when the rest is typical of the target's value.
   */
  private static double[] oddities(Sampler sampler, double[][] draws, Monitor monitor) {
    int[] rest = sampler.nuisance();
    UnaryOperator<double[]> given = Gaussian.fit(draws).regression(rest);
    int[] noise = sampler.simulator().noiseCoordinates();
    double[][] typical = new double[draws.length][];
    for (int at = 0; at < typical.length; at++) {
      // Equal noise numbers need one factorisation of a shared error.
      double[] point = Vectors.replace(draws[at], rest, given.apply(draws[at]));
      typical[at] =
          Vectors.replace(point, noise, Vectors.select(at == 0 ? point : typical[0], noise));
    }
    Signals signals =
        sampler
            .simulator()
            .signals(typical, sampler.experiment().design(), ForwardModel.NO_SLOPES, monitor);
    int[] usable = signals.usable();
    double[] oddities = new double[draws.length];
    for (int row = 0; row < signals.measurements() && usable.length > 0; row++) {
      double[] values = signals.values()[row];
      double mean = Vectors.mean(Vectors.select(values, usable));
      for (int at : usable) {
        oddities[at] += Math.pow((values[at] - mean) / signals.sds()[row][at], 2);
      }
    }
    return oddities;
  }
}
