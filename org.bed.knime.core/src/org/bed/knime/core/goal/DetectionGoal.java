package org.bed.knime.core.goal;

import org.bed.knime.core.eig.precision.Detection;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * To have at least one reading above a level. The worth is the logarithm of the odds of that.
 *
 * @param level in the units that are read
 */
public record DetectionGoal(double level) implements Goal {
  /** Sampling cannot tell smaller chances apart, of a hit or of a miss. */
  private static final double FLOOR = 0.001;

  /** The chance that an experiment gives. With no inner samples, outcomes are cheap. */
  public Detection detection(Experiment experiment, Sampling sampling, Seed seed, Monitor monitor) {
    boolean cheap = experiment.knowledge().simulator().cost() == Cost.ARITHMETIC;
    return Detection.of(
        experiment, level, sampling.sized((cheap ? 4 : 1) * sampling.outer(), 2), seed, monitor);
  }

  @Override
  public Worth worth(Experiment experiment, Sampling sampling, Seed seed, Monitor monitor) {
    return worth(detection(experiment, sampling, seed, monitor));
  }

  /** The worth of a design that gives this chance. */
  public Worth worth(Detection detection) {
    double chance = detection.chance();
    double rate = 1 / (chance + FLOOR) + 1 / (1 + FLOOR - chance);
    return new Worth(worthOf(chance), rate * detection.error(), true)
        .with(detection.slope().times(rate));
  }

  @Override
  public double worthOf(double amount) {
    return Math.log((amount + FLOOR) / (1 + FLOOR - amount));
  }

  @Override
  public double amount(double worth) {
    return Vectors.clamp((1 + 2 * FLOOR) / (1 + Math.exp(-worth)) - FLOOR, 0, 1);
  }

  @Override
  public String figure() {
    return "Chance of a reading above " + Numbers.brief(level);
  }

  @Override
  public boolean isChance() {
    return true;
  }

  @Override
  public double[][] aims(double[][] points, Monitor monitor) {
    return new double[0][];
  }
}
