package org.bed.knime.core.belief;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.bed.knime.core.math.LogWeights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Sequential Monte Carlo: particles from the prior take in the likelihood by rising powers, each as
 * large as leaves half of them effective, and are moved after each.
 */
final class TemperedPosterior implements Posterior {
  private static final int PARTICLES = 2048;
  private static final int MOST_STAGES = 1000;
  private static final double STAGE_CORRELATION = 0.6;
  private static final int STAGE_SWEEPS = 30;
  private static final double FINAL_CORRELATION = 0.25;
  private static final int FINAL_SWEEPS = 100;

  /** Particles that are still this like their start after all sweeps have hardly moved. */
  private static final double STUCK = 0.8;

  private final Particles particles;
  private final Evidence evidence;

  private TemperedPosterior(Particles particles, Evidence evidence) {
    this.particles = particles;
    this.evidence = evidence;
  }

  static Posterior of(Simulator simulator, Measurements data, Seed seed, Monitor monitor) {
    int count = Math.max(PARTICLES, 8 * simulator.prior().dimension());
    double[][] start =
        Knowledge.prior(simulator).draw(new int[count], seed.child("start"), monitor);
    Particles particles = new Particles(simulator, data, start, monitor);
    double power = 0;
    double logEvidence = 0;
    double variance = 0;
    for (int stage = 0; power < 1; stage++) {
      double rise = rise(particles.fits(), 1 - power);
      if (stage == MOST_STAGES || !(rise > 0)) {
        throw new BadInputException(
            "measurements",
            "the values lie so far outside everything that the model predicts that no belief can be"
                + " formed. Check their units, the priors and noise_sd.");
      }
      double[] logWeights = Vectors.plus(new double[count], rise, particles.fits());
      Evidence step = Evidence.ofWeights(logWeights);
      logEvidence += step.log();
      variance += 4 * step.error() * step.error();
      power = rise == 1 - power ? 1 : power + rise;
      Seed own = seed.child(stage);
      particles =
          particles.select(
              LogWeights.resample(LogWeights.shares(logWeights, 1), count, own.random()));
      monitor.progress(stage / (stage + 10.0), "Taking in the measurements");
      if (power < 1) {
        particles.mix(power, STAGE_CORRELATION, STAGE_SWEEPS, own, monitor);
      } else if (particles.mix(1, FINAL_CORRELATION, FINAL_SWEEPS, own, monitor) > STUCK) {
        monitor.warn(
            "The belief is hard to sample, as it is thin and curved or has separate modes, so its"
                + " spread is rough. Compare a run with another seed.");
      }
    }
    Evidence tempered = new Evidence(logEvidence, Math.sqrt(variance));
    return new TemperedPosterior(
        particles,
        tempered.refined(simulator, data, particles.points(), seed.child("bridge"), monitor));
  }

  @Override
  public Evidence evidence() {
    return evidence;
  }

  @Override
  public double[][] draw(int count, Seed seed, Monitor monitor) {
    int known = particles.points().length;
    // Moves take their shape from the population, which must not be small.
    int[] chosen = Shuffle.choose(Math.max(count, known / 4), known, seed.random());
    Arrays.sort(chosen, 0, count);
    Particles copies = particles.select(chosen);
    copies.mix(1, 2 * FINAL_CORRELATION, FINAL_SWEEPS / 4, seed, monitor);
    return Arrays.copyOf(copies.points(), count);
  }

  /** The largest rise of the power, up to what is left, that keeps half the particles effective. */
  private static double rise(double[] fits, double left) {
    double wanted = 0.5 * Arrays.stream(fits).filter(Double::isFinite).count();
    DoublePredicate keeps =
        rise -> LogWeights.effectiveSize(LogWeights.shares(fits, rise)) >= wanted;
    double low = left;
    while (low > 0 && !keeps.test(low)) {
      low /= 8;
    }
    double high = Math.min(left, 8 * low);
    for (int halving = 0; halving < 6 && low < left; halving++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (keeps.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
