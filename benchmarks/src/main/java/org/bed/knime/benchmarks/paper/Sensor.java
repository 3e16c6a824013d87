package org.bed.knime.benchmarks.paper;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * One planned measurement with constant noise, which is all that the paper's experiments use.
 *
 * @param simulator the model, its noise and its prior
 * @param design one row
 * @param variables the design variables that gradients are taken by
 */
record Sensor(Simulator simulator, Design design, int[] variables) {
  Sensor {
    if (design.size() != 1 || simulator.noise().relative() != 0) {
      throw new IllegalArgumentException(
          "The paper's comparators take one measurement with constant noise.");
    }
  }

  /** The sd of the noise. */
  double sd() {
    return simulator.noise().floor();
  }

  int dimension() {
    return simulator.prior().dimension();
  }

  /** Independent points of the prior. */
  double[][] draw(int count, SplittableRandom random) {
    double[][] points = new double[count][];
    Arrays.setAll(points, member -> StandardNormal.draw(dimension(), random));
    return points;
  }

  /** The points' values, with their derivatives by the design. */
  Signals run(double[][] points) {
    return simulator.sample(points, design, variables, Monitor.SILENT);
  }

  /** The points' values, with their derivatives by every coordinate. */
  Predictions linearise(double[][] points) {
    return simulator.linearise(points, design, Vectors.indices(dimension()), Monitor.SILENT);
  }

  /** Evenly spread points of the prior, as the product draws them. */
  double[][] spread(int[] batches, Seed seed) {
    return Knowledge.prior(simulator).draw(batches, seed, Monitor.SILENT);
  }

  /** Simulated outcomes, at one run each. */
  OuterSamples outer(int count, Seed seed) {
    int[] batches = Sobol.batches(count, OuterSamples.BATCHES);
    return OuterSamples.simulate(run(spread(batches, seed.child("outer"))), batches, seed);
  }

  /** Inner samples, at one run each. */
  Sample inner(double[][] points) {
    return new Sample(run(points), Sobol.batches(points.length, InnerSamples.BATCHES));
  }
}
