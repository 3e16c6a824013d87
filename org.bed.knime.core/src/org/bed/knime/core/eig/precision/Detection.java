package org.bed.knime.core.eig.precision;

import java.util.Arrays;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampler;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sample.ScenarioMean;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Whether any reading will be above a level. It needs no posterior.
 *
 * @param chance that one is, noise included
 * @param error its standard error
 * @param withoutNoise the chance that one would be without noise
 * @param slope the gradient of the chance
 */
public record Detection(double chance, double error, double withoutNoise, Slope slope) {
  /** The outcomes that are simulated for each member, where the noise has no simple tail. */
  private static final int DRAWS = 4;

  /** Estimates of different designs from one seed share random numbers. */
  public static Detection of(
      Experiment experiment, double level, Sampling sampling, Seed seed, Monitor monitor) {
    if (ScenarioMean.isNeeded(experiment)) {
      ScenarioMean<Detection> all =
          ScenarioMean.of(
              experiment,
              sampling,
              seed,
              monitor,
              (own, effort, origin, part) -> of(own, level, effort, origin, part));
      return new Detection(
          all.mean(Detection::chance),
          all.error(Detection::chance, Detection::error),
          all.mean(Detection::withoutNoise),
          Slope.mean(all, Detection::slope));
    }
    Sampler sampler = experiment.sampler(sampling, seed, monitor);
    OuterSamples outer = sampler.outer().samples();
    Signals signals = outer.signals();
    double[] levels = working(sampler.simulator(), experiment.design(), signals, level);
    double[][] terms = Vectors.zeros(signals.size(), signals.components());
    double[] misses = misses(signals, levels, outer.batches(), seed, terms);
    double[] ones = Vectors.filled(misses.length, 1);
    double[] batches =
        Arrays.stream(outer.batches())
            .distinct()
            .mapToObj(batch -> Vectors.indices(misses.length, at -> outer.batches()[at] == batch))
            .mapToDouble(own -> Vectors.mean(Vectors.select(misses, own)))
            .toArray();
    int[] above =
        Vectors.indices(
            misses.length, at -> !isBelow(Vectors.column(signals.values(), at), levels));
    sampler.diagnose("readings above the level", "used", misses.length);
    return new Detection(
        1 - Vectors.mean(misses),
        Math.sqrt(Vectors.variance(batches) / batches.length),
        above.length / (double) misses.length,
        Slope.mean(terms, ones, signals.components()).times(-1).byRuns(experiment));
  }

  /** For each member, the chance that no reading of a design is above the level; 1 if it fails. */
  public static double[] misses(
      Simulator simulator, Design design, Signals signals, double level, Seed seed) {
    int[] usable = signals.usable();
    return Vectors.replace(
        Vectors.filled(signals.size(), 1),
        usable,
        misses(
            usable.length == signals.size() ? signals : signals.select(usable),
            working(simulator, design, signals, level),
            new int[usable.length],
            seed,
            new double[usable.length][0]));
  }

  /** Also fills in each member's gradient of that chance. */
  private static double[] misses(
      Signals signals, double[] levels, int[] batches, Seed seed, double[][] terms) {
    double[] misses = new double[signals.size()];
    if (signals.areGaussian()) {
      Arrays.setAll(misses, member -> exact(signals, member, levels, terms[member]));
      return misses;
    }
    for (int draw = 0; draw < DRAWS && misses.length > 0; draw++) {
      double[][] normals = Sobol.NOISE.normal(batches, levels.length, seed.child(draw));
      for (int member = 0; member < misses.length; member++) {
        double[] reading = signals.draw(member, normals[member]);
        misses[member] += simulated(signals, member, reading, levels, terms[member]) / DRAWS;
      }
    }
    return misses;
  }

  private static double exact(Signals signals, int member, double[] levels, double[] terms) {
    double[] scores = new double[levels.length];
    double miss = 1;
    for (int row = 0; row < levels.length; row++) {
      scores[row] = (levels[row] - signals.values()[row][member]) / signals.sds()[row][member];
      miss *= scores[row] > 9 ? 1 : StandardNormal.below(scores[row]);
    }
    for (int component = 0; component < terms.length && miss > 0; component++) {
      int row = signals.measurementOf(component);
      double score = scores[row];
      double rise =
          signals.slopes()[component][member] + score * signals.sdSlopes()[component][member];
      double hazard = Math.exp(StandardNormal.logDensity(score) - StandardNormal.logBelow(score));
      terms[component] = -miss * hazard * rise / signals.sds()[row][member];
    }
    return miss;
  }

  /** Whether one outcome is a miss. Its share of the gradient is added to the terms. */
  private static double simulated(
      Signals signals, int member, double[] reading, double[] levels, double[] terms) {
    double miss = isBelow(reading, levels) ? 1 : 0;
    // A score has no mean, so what happens without noise may be taken off, with most of the
    // scatter.
    double surprise = miss - (isBelow(Vectors.column(signals.values(), member), levels) ? 1 : 0);
    for (int component = 0; component < terms.length; component++) {
      int row = signals.measurementOf(component);
      Drift drift = Drift.of(signals, member, reading, component);
      double term =
          switch (signals.motion(row)) {
            case SLIDES -> surprise * (drift.pull() * drift.motion() - drift.stretch());
            case STEPS -> reading[row] + 1 > levels[row] ? -miss * drift.motion() : 0;
            case STAYS -> surprise * drift.motion();
          };
      terms[component] += term / DRAWS;
    }
    return miss;
  }

  private static boolean isBelow(double[] reading, double[] levels) {
    for (int row = 0; row < levels.length; row++) {
      if (reading[row] > levels[row]) {
        return false;
      }
    }
    return true;
  }

  /** For each reading, the highest outcome that would not be written down as above the level. */
  private static double[] working(
      Simulator simulator, Design design, Signals signals, double level) {
    double[] levels = Vectors.filled(signals.measurements(), level);
    Measurements plain = simulator.written(design, levels);
    if (Arrays.equals(plain.values(), levels) && Vectors.sum(plain.sides()) == 0) {
      return levels;
    }
    // A bisection of the inverse hyperbolic sine, which spans all numbers.
    double[] low = Vectors.filled(levels.length, -256);
    for (double step = 256; step > 1e-13; step /= 2) {
      double[] trial = Vectors.plus(low, step, Vectors.filled(low.length, 1));
      Measurements written =
          simulator.written(design, Arrays.stream(trial).map(Math::sinh).toArray());
      Arrays.setAll(
          low,
          row ->
              written.sides()[row] < 0 || written.values()[row] <= level ? trial[row] : low[row]);
    }
    return Arrays.stream(low).map(Math::sinh).toArray();
  }
}
