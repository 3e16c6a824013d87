package org.bed.knime.core.eig.sample;

import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.SizeLimit;

/**
 * A planned experiment. Estimates of different designs from one seed share their random numbers.
 *
 * @param knowledge what is known beforehand
 * @param design the runs, each of which may give many readings
 * @param variables the design variables that the gradient is taken by
 */
public record Experiment(Knowledge knowledge, Design design, int[] variables) {

  /** The source of one estimate's samples. */
  public Sampler sampler(Sampling sampling, Seed seed, Monitor monitor) {
    checkMemory(sampling);
    return new Sampler(this, sampling.affordable(), seed, monitor);
  }

  /** The number of components of a gradient by the runs' variables. */
  public int components() {
    return design.size() * variables.length;
  }

  /** For each component of a gradient by the readings' variables, the run's that it adds to. */
  public int[] componentsOfRuns() {
    return knowledge.simulator().plan().readings(design).components(variables.length);
  }

  /** Refuses sampling that could not fit in memory. */
  public void checkMemory(Sampling sampling) {
    SizeLimit.checkMemory(
        sampling.affordable().sharedRuns() * numbersPerMember(),
        "settings",
        "Lower outer and inner, or plan fewer measurements at once.");
  }

  /** A member's point, values, sds and slopes, and half as much again for copies. */
  public double numbersPerMember() {
    return knowledge.simulator().prior().dimension()
        + 1.5 * knowledge.simulator().plan().mostReadings(design) * (2 + variables.length);
  }
}
