package org.bed.knime.core.design.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.design.screening.Linearisation.Sensitivity;
import org.bed.knime.core.support.Vectors;

/** What the readings of one run would tell each member, while they are collected. */
final class RunRoots {
  private static final double[] NOWHERE = {};

  private final int members;
  private final int dimension;
  private final List<Sensitivity> readings = new ArrayList<>(1);

  RunRoots(int members, int dimension) {
    this.members = members;
    this.dimension = dimension;
  }

  /** One of the readings, to fill in. Until then it tells nothing. */
  Sensitivity reading(int index) {
    if (index == readings.size()) {
      double[][] places = new double[members][];
      double[][] roots = new double[members][];
      Arrays.fill(places, NOWHERE);
      Arrays.fill(roots, new double[dimension]);
      readings.add(new Sensitivity(places, Vectors.filled(members, Double.NaN), roots));
    }
    return readings.get(index);
  }

  List<Sensitivity> readings() {
    return readings;
  }

  /**
   * No more readings than the dimension, with the same information: the rows of R in the roots' QR
   * decomposition.
   */
  List<Sensitivity> condensed() {
    if (readings.size() <= dimension) {
      return readings;
    }
    double[][][] rows = new double[dimension][members][dimension];
    for (int member = 0; member < members; member++) {
      for (Sensitivity reading : readings) {
        double[] rest = reading.roots()[member].clone();
        for (int pivot = 0; pivot < dimension; pivot++) {
          rotate(rows[pivot][member], rest, pivot);
        }
      }
    }
    double[] values = sums(readings);
    return Arrays.stream(rows)
        .map(roots -> new Sensitivity(readings.get(0).places(), values, roots))
        .toList();
  }

  /** A Givens rotation that takes a coordinate out of the second vector. */
  private static void rotate(double[] row, double[] rest, int pivot) {
    double length = Math.sqrt(row[pivot] * row[pivot] + rest[pivot] * rest[pivot]);
    if (length > 1e-150) {
      double cosine = row[pivot] / length;
      double sine = rest[pivot] / length;
      for (int column = pivot; column < row.length; column++) {
        double own = row[column];
        row[column] = cosine * own + sine * rest[column];
        rest[column] = cosine * rest[column] - sine * own;
      }
    }
  }

  /** Each member's sum of values; NaN if one of its readings failed. */
  private static double[] sums(List<Sensitivity> readings) {
    double[] sums = new double[readings.get(0).values().length];
    for (Sensitivity reading : readings) {
      for (int member = 0; member < sums.length; member++) {
        sums[member] += reading.places()[member].length > 0 ? reading.values()[member] : 0;
      }
    }
    return sums;
  }

  /** One reading that has as much information about each coordinate as all of them. */
  static Sensitivity summary(List<Sensitivity> readings) {
    Sensitivity first = readings.get(0);
    if (readings.size() == 1) {
      return first;
    }
    double[][] roots = Vectors.zeros(first.roots().length, first.roots()[0].length);
    for (int member = 0; member < roots.length; member++) {
      for (int coordinate = 0; coordinate < roots[member].length; coordinate++) {
        double squares = 0;
        for (Sensitivity reading : readings) {
          squares += Math.pow(reading.roots()[member][coordinate], 2);
        }
        roots[member][coordinate] = Math.sqrt(squares);
      }
    }
    return new Sensitivity(first.places(), sums(readings), roots);
  }
}
