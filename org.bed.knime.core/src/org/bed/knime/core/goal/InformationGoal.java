package org.bed.knime.core.goal;

import org.bed.knime.core.eig.EigEstimator;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;

/** The expected information gain about the sampling's target, in nats. */
public record InformationGoal() implements Goal {
  @Override
  public Worth worth(Experiment experiment, Sampling sampling, Seed seed, Monitor monitor) {
    return Worth.of(EigEstimator.estimate(experiment, sampling, seed, monitor));
  }

  @Override
  public String figure() {
    return "Expected information gain (nats)";
  }

  @Override
  public double amount(double worth) {
    return worth;
  }

  @Override
  public double worthOf(double amount) {
    return amount;
  }

  @Override
  public double[][] aims(double[][] points, Monitor monitor) {
    return new double[0][];
  }
}
