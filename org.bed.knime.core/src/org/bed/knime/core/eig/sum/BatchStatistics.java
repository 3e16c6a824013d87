package org.bed.knime.core.eig.sum;

import java.util.Arrays;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Sums of the outcomes' terms, from which an {@link Estimate} follows. Sampling error is read from
 * the scatter between outer batches and from each inner batch's influence on the result. A bias
 * that has been corrected counts towards the error too, since corrections are only of first order.
 *
 * <p>Quantity 0 is the information, and quantity 1 + c is component c of its gradient.
 */
public final class BatchStatistics {
  /** Lower and upper estimates further apart than this, in nats, disagree. */
  private static final double TOLERATED_GAP = 0.1;

  /** A standard error above this, in nats, leaves an estimate of little use. */
  private static final double ROUGHEST = 0.25;

  /** The share of a correction that counts as error. The coverage tests hold it from both sides. */
  private static final double DOUBTED_SHARE_OF_CORRECTION = 0.7;

  private final double[] counts = new double[OuterSamples.BATCHES];
  private double[][] sums;
  private double[][] influences;
  private double[] corrections;
  private double lower;
  private double upper;
  private double systematic;
  private double cutOff;
  private boolean unbounded;

  /** The number of nested sums that the terms are made of, each with a gap of its own. */
  private int parts = 1;

  private @Nullable BatchStatistics scores;

  /** The bounds of a flagged estimate, before its sampling error; empty for the terms' own. */
  private double[] fallback = {};

  /** No terms so far, for a gradient with so many components. */
  public BatchStatistics(int components) {
    sums = new double[1 + components][OuterSamples.BATCHES];
    influences = new double[1 + components][InnerSamples.BATCHES];
    corrections = new double[1 + components];
  }

  /**
   * Counts an outcome, with its lower and upper terms, of which the second may have been capped.
   */
  void count(int outerBatch, double lowerTerm, double upperTerm, boolean capped) {
    counts[outerBatch]++;
    lower += lowerTerm;
    upper += upperTerm;
    unbounded |= capped;
  }

  /** The sums of the scores of censored readings, whose true mean is 0. */
  BatchStatistics scores() {
    if (scores == null) {
      scores = new BatchStatistics(sums.length - 1);
    }
    return scores;
  }

  /**
   * Once the terms stand for all outcomes: takes the mean information times the scores out of the
   * gradient, as a control variate.
   */
  private BatchStatistics centred() {
    BatchStatistics taken = scores;
    scores = null;
    return taken == null ? this : combine(taken, -Vectors.sum(sums[0]) / Vectors.sum(counts));
  }

  /** Records what a cap took from a term of the information. */
  void cutOff(double amount) {
    cutOff += amount;
  }

  /** An estimate that is too high on average; NaN if there is none. */
  public double meanUpperTerm() {
    return unbounded ? Double.NaN : upper / Vectors.sum(counts);
  }

  /** Sets bounds that hold even if the estimate turns out unreliable, and are then reported. */
  public void fallBackOn(double low, double high) {
    fallback = new double[] {low, high};
  }

  /** Adds an outcome's term, of which {@code correction} was added to remove bias. */
  public void add(int quantity, int outerBatch, double term, double correction) {
    sums[quantity][outerBatch] += term;
    corrections[quantity] += correction;
  }

  /** Adds how much an outcome's term owes to one inner batch, beyond that batch's due. */
  public void influence(int quantity, int innerBatch, double amount) {
    influences[quantity][innerBatch] += amount;
  }

  /** Admits an error in the sum of the information's terms that more samples would not remove. */
  public void admit(double error) {
    systematic += error;
  }

  /** Admits that the sum of the information's terms may be too high by this much. */
  public void admitExcess(double excess) {
    lower -= excess;
    admit(excess / 2);
  }

  /** Takes in the terms of other outcomes. */
  public BatchStatistics merge(BatchStatistics other) {
    Vectors.addScaled(counts, 1, other.counts);
    return combine(other, 1);
  }

  /** Takes the gradient's terms from another tally of the same outcomes, in place of its own. */
  public BatchStatistics withGradientOf(BatchStatistics other) {
    for (int quantity = 1; quantity < sums.length; quantity++) {
      sums[quantity] = other.sums[quantity];
      influences[quantity] = other.influences[quantity];
      corrections[quantity] = other.corrections[quantity];
    }
    return this;
  }

  /** These terms, weighted as a sample of so many outcomes. */
  public BatchStatistics standingFor(int outcomes) {
    double factor = outcomes / Math.max(1, Vectors.sum(counts));
    BatchStatistics scaled = new BatchStatistics(sums.length - 1);
    Vectors.addScaled(scaled.counts, factor, counts);
    return scaled.combine(this, factor);
  }

  /** Adds a multiple, which may be negative, of other terms of the same outcomes. */
  private BatchStatistics combine(BatchStatistics other, double multiple) {
    for (int quantity = 0; quantity < other.sums.length; quantity++) {
      Vectors.addScaled(sums[quantity], multiple, other.sums[quantity]);
      Vectors.addScaled(influences[quantity], multiple, other.influences[quantity]);
      corrections[quantity] += multiple * other.corrections[quantity];
    }
    lower += multiple * (multiple > 0 ? other.lower : other.upper);
    upper += multiple * (multiple > 0 ? other.upper : other.lower);
    systematic += Math.abs(multiple) * other.systematic;
    cutOff += Math.abs(multiple) * other.cutOff;
    unbounded |= other.unbounded;
    if (other.scores != null) {
      scores().combine(other.scores, multiple);
    }
    return this;
  }

  /**
   * Takes out the terms that the same outcomes have when the target is known. What the whole
   * teaches bounds what a part does, however poorly the rest is integrated.
   */
  public BatchStatistics less(BatchStatistics given) {
    centred().fallBackOn(0, meanUpperTerm());
    parts++;
    return combine(given.standingFor((int) Math.round(Vectors.sum(counts))).centred(), -1);
  }

  /**
   * Once all terms are in: sums the gradient's components into so many, batch by batch, so that
   * their errors are right.
   */
  public BatchStatistics summed(int[] into, int components) {
    centred();
    BatchStatistics few = new BatchStatistics(components);
    for (int quantity = 0; quantity < sums.length; quantity++) {
      int target = quantity == 0 ? 0 : 1 + into[quantity - 1];
      Vectors.addScaled(few.sums[target], 1, sums[quantity]);
      Vectors.addScaled(few.influences[target], 1, influences[quantity]);
      few.corrections[target] += corrections[quantity];
    }
    sums = few.sums;
    influences = few.influences;
    corrections = few.corrections;
    return this;
  }

  /** How far the upper terms exceed the lower ones, on average. */
  public double gap() {
    return (upper - lower) / Vectors.sum(counts);
  }

  /** The result, with this advice if its lower and upper estimates disagree. */
  public Estimate estimate(String advice) {
    centred();
    double total = Vectors.sum(counts);
    double[] means = new double[sums.length];
    double[] errors = new double[sums.length];
    for (int quantity = 0; quantity < sums.length; quantity++) {
      means[quantity] = Vectors.sum(sums[quantity]) / total;
      double bias = DOUBTED_SHARE_OF_CORRECTION * Math.abs(corrections[quantity]);
      double variance =
          variance(Vectors.plus(sums[quantity], -means[quantity], counts), used(counts))
              + variance(influences[quantity], used(influences[0]))
              + Math.pow(bias + (quantity == 0 ? systematic : 0), 2);
      errors[quantity] = Math.sqrt(variance) / total;
    }
    double eig = Math.max(0, means[0]);
    double low = Vectors.clamp(lower / total, 0, eig);
    double high = Math.max(upper / total, eig);
    // In a difference, a few far outcomes may widen the gap further, which then counts as error.
    double cut =
        parts > 1 ? Vectors.clamp(high - low - parts * TOLERATED_GAP, 0, cutOff / total) : 0;
    errors[0] = Math.hypot(errors[0], cut / 2);
    boolean apart =
        high - low - (parts > 1 ? cutOff / total : 0) > Math.max(parts * TOLERATED_GAP, 0.01 * eig);
    String doubt = "";
    if (apart || total < 2 * OuterSamples.BATCHES || errors[0] > Math.max(ROUGHEST, 0.05 * eig)) {
      double[] sure = fallback.length > 0 ? fallback : new double[] {low, meanUpperTerm()};
      low = Vectors.clamp(sure[0] - 2 * errors[0], 0, eig);
      high = Math.max(sure[1], eig) + 2 * errors[0];
      errors[0] = Math.hypot(errors[0], (cutOff / total - cut) / 2);
      doubt =
          "The estimate is not reliable: "
              + (apart ? Estimate.range(low, high) + ". " + advice : Estimate.TOO_FEW);
    }
    return new Estimate(
        eig,
        errors[0],
        low,
        high,
        Arrays.copyOfRange(means, 1, means.length),
        Arrays.copyOfRange(errors, 1, errors.length),
        doubt);
  }

  /**
   * The error of a sum of batches.
   *
   * @param deviations how much each batch moves it
   * @param correction what was added to remove its bias
   * @param systematic an error that the batches do not show
   */
  public static double error(double[] deviations, double correction, double systematic) {
    double bias = DOUBTED_SHARE_OF_CORRECTION * Math.abs(correction) + systematic;
    return Math.sqrt(variance(deviations, deviations.length) + bias * bias);
  }

  private static int used(double[] batches) {
    return Vectors.indices(batches.length, batch -> batches[batch] != 0).length;
  }

  /** The variance of a sum of batches, widened by the ratio of Student's 97.5% point to 1.96. */
  private static double variance(double[] deviations, int batches) {
    double freedom = Math.max(1, batches - 1);
    // A fit of that ratio, good to 1% from 4 degrees of freedom up.
    double widening = 1 + 1.21 / freedom + 1.44 / (freedom * freedom);
    return Vectors.dot(deviations, deviations) * (freedom + 1) / freedom * widening * widening;
  }
}
