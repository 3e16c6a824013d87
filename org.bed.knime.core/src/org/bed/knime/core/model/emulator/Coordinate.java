package org.bed.knime.core.model.emulator;

import java.util.Arrays;
import java.util.List;

/**
 * A parameter or a design variable, as an emulator measures distances along it.
 *
 * @param name its name in the tables
 * @param words the words that its values number from 0; empty if it holds numbers
 * @param lower its least value in the runs
 * @param upper its greatest
 * @param warp the scale on which it is taken
 * @param length the distance on that scale that counts as 1
 */
public record Coordinate(
    String name, List<String> words, double lower, double upper, Warp warp, double length) {
  /** A coordinate in whose unit the values span 1. */
  static Coordinate spanning(String name, List<String> words, double[] values, Warp warp) {
    double lower = Arrays.stream(values).min().orElse(0);
    double upper = Arrays.stream(values).max().orElse(0);
    double range = warp.apply(upper) - warp.apply(lower);
    return new Coordinate(name, words, lower, upper, warp, range > 0 ? range : 1);
  }

  /** Where some values, one for each coordinate, lie in the coordinates' units. */
  static double[] scaled(List<Coordinate> coordinates, double[] values) {
    double[] point = new double[coordinates.size()];
    Arrays.setAll(point, axis -> coordinates.get(axis).scaled(values[axis]));
    return point;
  }

  static double[][] scaled(List<Coordinate> coordinates, double[][] rows) {
    return Arrays.stream(rows).map(row -> scaled(coordinates, row)).toArray(double[][]::new);
  }

  double scaled(double value) {
    return (warp.apply(value) - warp.apply(lower)) / length;
  }

  /** The derivative of {@link #scaled(double)}. */
  double slope(double value) {
    return 1 / (length * warp.stretch(value));
  }

  /** The same, with a unit that is this many times as long. */
  Coordinate lengthened(double factor) {
    return new Coordinate(name, words, lower, upper, warp, length * factor);
  }

  /** How far a value lies outside the runs' range, as a share of that range. */
  double overshoot(double value) {
    double beyond = Math.max(-scaled(value), scaled(value) - scaled(upper));
    return beyond <= 0 ? 0 : beyond / scaled(upper);
  }
}
