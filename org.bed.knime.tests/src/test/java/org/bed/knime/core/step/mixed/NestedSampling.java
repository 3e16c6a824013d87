package org.bed.knime.core.step.mixed;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * The belief and the information by plain sums over one even sample of the priors. With a target,
 * the sample is a product of the target's values and the others', so that sums give its marginals.
 */
final class NestedSampling {
  private static final int OUTCOMES = 400;

  /**
   * What the planned rows should teach.
   *
   * @param reliable whether the posteriors hold enough members
   * @param variance the expected posterior variance of the quantity
   * @param right for a quantity that is 0 or 1, the chance of ending with the right guess
   */
  record Worth(double eig, double error, double variance, double right, boolean reliable) {}

  private final Draft draft;
  private final int measured;
  private final int rows;
  private final int others;
  private final double[][] members;
  private final double[][] values;
  private final Scattering.Law[] laws;
  private final double[] weights;

  /**
   * For the measured rows, which have these readings, followed by the planned ones.
   *
   * @param side the root of the number of members
   */
  NestedSampling(Draft draft, List<Map<String, Object>> places, double[] readings, int side) {
    this.draft = draft;
    measured = readings.length;
    rows = places.size();
    others = draft.unknowns.stream().allMatch(draft.target) ? 1 : side;
    members = members(side * side);
    values = draft.predict(members, places);
    laws = new Scattering.Law[members.length];
    weights = new double[members.length];
    for (int member = 0; member < members.length; member++) {
      laws[member] = draft.noise.law(members[member], places, values[member]);
      for (int row = 0; row < measured; row++) {
        weights[member] += laws[member].judge(row, readings[row]);
      }
    }
    normalise(weights);
  }

  private double[][] members(int count) {
    int size = draft.unknowns.size();
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(size);
    double[][] points = new double[count][];
    Arrays.setAll(points, any -> sobol.nextVector());
    double[][] all = new double[points.length][];
    for (int member = 0; member < all.length; member++) {
      double[] shares = new double[size];
      int[] used = new int[2];
      for (int at = 0; at < size; at++) {
        boolean aimed = draft.target.test(draft.unknowns.get(at));
        int index = aimed ? member / others : member % others;
        int axis = used[aimed ? 0 : 1]++;
        // A Hammersley set: even steps in the first coordinate, and Sobol's points in the rest.
        int steps = aimed ? count / others : others;
        shares[at] =
            axis == 0
                ? (index + 0.5) / steps
                : points[index][axis - 1] + 0.25 / Integer.highestOneBit(steps);
      }
      all[member] = draft.parameters(shares);
    }
    return all;
  }

  /** Whether the belief rests on enough members, and on enough values of each parameter. */
  boolean knowsBelief() {
    return (others == 1 || measured == 0 || draft.unknowns.size() == 2)
        && 1 / Arrays.stream(weights).map(weight -> weight * weight).sum() > 80;
  }

  /** The belief's mean and sd of a function of the parameters. */
  double[] moments(ToDoubleFunction<double[]> function) {
    return moments(Arrays.stream(members).mapToDouble(function).toArray(), weights);
  }

  private static double[] moments(double[] values, double[] shares) {
    double mean = 0;
    double squares = 0;
    for (int member = 0; member < values.length; member++) {
      mean += shares[member] * values[member];
      squares += shares[member] * values[member] * values[member];
    }
    return new double[] {mean, Math.sqrt(Math.max(0, squares - mean * mean))};
  }

  /** The belief's mean and sd of the model's value in a planned row. */
  double[] predicted(int row) {
    return moments(
        Arrays.stream(values).mapToDouble(each -> each[measured + row]).toArray(), weights);
  }

  /** The chance that some planned reading is above a level. */
  double chanceAbove(double level) {
    SplittableRandom random = new SplittableRandom(draft.seed);
    int tries = 16;
    double chance = 0;
    for (int trial = 0; trial < tries * laws.length; trial++) {
      Scattering.Law law = laws[trial / tries];
      boolean above = false;
      for (int row = measured; row < rows; row++) {
        above |= law.cell(law.draw(row, random)) instanceof Double reading && reading > level;
      }
      chance += above ? weights[trial / tries] / tries : 0;
    }
    return chance;
  }

  Worth worth() {
    SplittableRandom random = new SplittableRandom(draft.seed);
    double[] quantity = Arrays.stream(members).mapToDouble(draft.quantity.orElse(p -> 0)).toArray();
    double[] logWeights = Arrays.stream(weights).map(Math::log).toArray();
    double[] before = marginal(weights);
    double[] eigs = new double[OUTCOMES];
    double variance = 0;
    double right = 0;
    double own = 0;
    double passed = weights[0];
    int source = 0;
    for (int outcome = 0; outcome < OUTCOMES; outcome++) {
      double share = (outcome + random.nextDouble()) / OUTCOMES;
      while (passed < share && source < members.length - 1) {
        passed += weights[++source];
      }
      double[] posterior = logWeights.clone();
      for (int row = measured; row < rows; row++) {
        double reading = laws[source].draw(row, random);
        for (int member = 0; member < members.length; member++) {
          posterior[member] += laws[member].judge(row, reading);
        }
      }
      normalise(posterior);
      double[] after = marginal(posterior);
      eigs[outcome] =
          IntStream.range(0, after.length)
              .filter(at -> after[at] > 1e-12)
              .mapToDouble(at -> after[at] * Math.log(after[at] / before[at]))
              .sum();
      double[] known = moments(quantity, posterior);
      variance += known[1] * known[1] / OUTCOMES;
      right += Math.max(known[0], 1 - known[0]) / OUTCOMES;
      own += posterior[source] / OUTCOMES;
    }
    // The product has no room for a correlation between the target and the rest.
    boolean apart = others == 1 || draft.correlation == 0;
    double[] eig = moments(eigs, Arrays.stream(eigs).map(any -> 1.0 / OUTCOMES).toArray());
    return new Worth(
        eig[0],
        eig[1] / Math.sqrt(OUTCOMES),
        variance,
        right,
        apart && knowsBelief() && own < 0.025);
  }

  private double[] marginal(double[] shares) {
    double[] sums = new double[shares.length / others];
    for (int member = 0; member < shares.length; member++) {
      sums[member / others] += shares[member];
    }
    return sums;
  }

  private static void normalise(double[] logs) {
    double most = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      most = log > most ? log : most;
    }
    double sum = 0;
    for (int at = 0; at < logs.length; at++) {
      logs[at] = logs[at] < most - 30 ? 0 : Math.exp(logs[at] - most);
      sum += logs[at];
    }
    for (int at = 0; at < logs.length; at++) {
      logs[at] /= sum;
    }
  }
}
