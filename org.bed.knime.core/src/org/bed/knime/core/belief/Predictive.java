package org.bed.knime.core.belief;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * What a belief expects at one place: the posterior predictive distribution.
 *
 * @param values the model's value under each member whose run worked, in ascending order
 * @param readingLow the reading with 2.5% below it, noise included
 * @param readingHigh the one with 2.5% above it
 * @param highest the chance that the model's value is higher here than at the other places
 * @param lowest likewise
 */
public record Predictive(
    double[] values, double readingLow, double readingHigh, double highest, double lowest) {
  /** Each member gives so many readings, as they cost no runs. */
  private static final int READINGS = 4;

  /**
   * At each of some readings. Those of one response compete for being highest, and equal ones share
   * that chance.
   *
   * @param members equally weighted points
   */
  public static List<Predictive> at(
      Simulator simulator, double[][] members, Design design, Seed seed, Monitor monitor) {
    Predictions all = simulator.predict(members, design, ForwardModel.NO_SLOPES, monitor);
    double[][] values =
        IntStream.range(0, design.size()).mapToObj(all::values).toArray(double[][]::new);
    double[] highest = chances(values, simulator.observation().rowsByResponse(design), 1);
    double[] lowest = chances(values, simulator.observation().rowsByResponse(design), -1);
    Function<int[], Signals> signals = simulator.signalsAmong(members, design, monitor);
    double[][] normals = Sobol.NOISE.normal(new int[READINGS * members.length], 1, seed);
    int[] order = Shuffle.choose(normals.length, normals.length, seed.child("order").random());
    return Parallel.map(
        design.size(),
        monitor,
        row -> {
          Signals own = signals.apply(new int[] {row});
          double[] readings =
              Arrays.stream(own.usable())
                  .flatMap(member -> IntStream.range(READINGS * member, READINGS * (member + 1)))
                  .mapToDouble(at -> own.draw(at / READINGS, normals[order[at]])[0])
                  .sorted()
                  .toArray();
          DoubleUnaryOperator written =
              share ->
                  readings.length == 0
                      ? Double.NaN
                      : simulator.written(
                              design.select(row),
                              new double[] {readings[(int) (share * readings.length)]})
                          .values()[0];
          return new Predictive(
              Arrays.stream(values[row]).filter(Double::isFinite).sorted().toArray(),
              written.applyAsDouble(0.025),
              written.applyAsDouble(0.975),
              highest[row],
              lowest[row]);
        });
  }

  /** The mean of the model's value; NaN if every run failed, as are the other figures. */
  public double mean() {
    return values.length == 0 ? Double.NaN : Vectors.mean(values);
  }

  /** Its sd. */
  public double sd() {
    return values.length < 2 ? Double.NaN : Math.sqrt(Vectors.variance(values));
  }

  /** The value with a share below it. */
  public double quantile(double share) {
    return values.length == 0 ? Double.NaN : Vectors.quantile(values, share);
  }

  /** The chance that the model's value is above a level. */
  public double above(double level) {
    return Arrays.stream(values).filter(value -> value > level).count() / (double) values.length;
  }

  private static double[] chances(double[][] values, List<int[]> rivals, int sign) {
    double[] chances = new double[values.length];
    for (int[] rows : rivals) {
      chances =
          rows.length == 0
              ? chances
              : Vectors.replace(chances, rows, chances(Vectors.select(values, rows), sign));
    }
    return chances;
  }

  private static double[] chances(double[][] values, int sign) {
    double[] wins = new double[values.length];
    for (int member = 0; member < values[0].length; member++) {
      double[] own = Vectors.column(values, member);
      double best =
          Arrays.stream(own)
              .filter(Double::isFinite)
              .map(value -> sign * value)
              .max()
              .orElse(Double.NaN);
      int[] winners = Vectors.indices(own.length, row -> sign * own[row] == best);
      Arrays.stream(winners).forEach(row -> wins[row] += 1.0 / winners.length);
    }
    return Vectors.plus(new double[wins.length], 1 / Vectors.sum(wins), wins);
  }
}
