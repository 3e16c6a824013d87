package org.bed.knime.core.problem;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/** Turns points of the prior into the values of some named parameters, and carries slopes back. */
final class ParameterMap {
  /** A task of this size takes about a millisecond, which is worth handing to another thread. */
  private static final int NUMBERS_IN_TASK = 1 << 14;

  private final Prior prior;

  /** For each name, its place among the uncertain parameters; −1 for a constant. */
  private final int[] uncertain;

  private final double[] constants;

  ParameterMap(Prior prior, List<String> names) {
    this.prior = prior;
    List<String> all = prior.names();
    uncertain = names.stream().mapToInt(name -> Names.indexOf(all, name)).toArray();
    constants = new double[names.size()];
    prior
        .constants()
        .forEach(
            (name, value) -> {
              int index = Names.indexOf(names, name);
              if (index >= 0) {
                constants[index] = value;
              }
            });
  }

  Members members(double[][] points, Monitor monitor) {
    double[][] columns = new double[uncertain.length][];
    Parallel.forBlocks(
        columns.length,
        1 + NUMBERS_IN_TASK / (1 + points.length),
        monitor,
        (from, to) -> {
          for (int index = from; index < to; index++) {
            columns[index] =
                uncertain[index] >= 0
                    ? prior.values(points, uncertain[index])
                    : Vectors.filled(points.length, constants[index]);
          }
        });
    return new Members(points.length, columns);
  }

  /** The names whose values depend on any of the coordinates. */
  int[] movedBy(int[] coordinates) {
    return Vectors.indices(
        uncertain.length,
        name -> Arrays.stream(coordinates).anyMatch(coordinate -> moves(name, coordinate)));
  }

  boolean moves(int name, int coordinate) {
    return uncertain[name] >= 0 && prior.moves(uncertain[name], coordinate);
  }

  /** The chain rule: derivatives by the given names become derivatives by the free coordinates. */
  Predictions chain(Predictions byName, int[] names, double[][] points, int[] free) {
    Predictions result = new Predictions(points.length, byName.measurements(), free.length);
    for (int k = 0; k < result.measurements(); k++) {
      System.arraycopy(byName.values(k), 0, result.values(k), 0, points.length);
    }
    for (int index = 0; index < names.length; index++) {
      for (int axis = 0; axis < free.length; axis++) {
        if (moves(names[index], free[axis])) {
          double[] factors = prior.slopes(points, uncertain[names[index]], free[axis]);
          for (int k = 0; k < result.measurements(); k++) {
            addProducts(result.slopes(k, axis), byName.slopes(k, index), factors);
          }
        }
      }
    }
    return result;
  }

  private static void addProducts(double[] sums, double[] first, double[] second) {
    for (int member = 0; member < sums.length; member++) {
      sums[member] += first[member] * second[member];
    }
  }
}
