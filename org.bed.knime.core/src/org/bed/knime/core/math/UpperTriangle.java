package org.bed.knime.core.math;

/** An upper triangular factor R of a precision RᵀR. Its rows lie one after another in one array. */
public final class UpperTriangle {
  private final int size;

  /** The diagonal is held as its reciprocal, so that solving takes no division. */
  private final double[] cells;

  private UpperTriangle(int size, double[] cells) {
    this.size = size;
    this.cells = cells;
  }

  /** The factor with these cells on and above its diagonal. */
  public static UpperTriangle of(int size, Cell cell) {
    double[] cells = new double[size * (size + 1) / 2];
    for (int row = 0, at = 0; row < size; row++) {
      cells[at++] = 1 / cell.at(row, row);
      for (int column = row + 1; column < size; column++) {
        cells[at++] = cell.at(row, column);
      }
    }
    return new UpperTriangle(size, cells);
  }

  /** Gives the cells of a matrix. */
  @FunctionalInterface
  public interface Cell {
    /** One cell. */
    double at(int row, int column);
  }

  /** The number of rows. */
  public int size() {
    return size;
  }

  /** The first few rows and columns. */
  UpperTriangle leading(int count) {
    return of(count, this::get);
  }

  /** The logarithm of the determinant's size. */
  double logDeterminant() {
    double sum = 0;
    for (int row = 0; row < size; row++) {
      sum += Math.log(Math.abs(get(row, row)));
    }
    return sum;
  }

  /** The factor of RᵀR + x·xᵀ, by Givens rotations (Gill, Golub, Murray and Saunders 1974). */
  public UpperTriangle with(double[] vector) {
    double[] next = new double[cells.length];
    double[] rest = vector.clone();
    for (int row = 0, at = 0; row < size; row++) {
      double tangent = rest[row] * cells[at];
      double cosine = 1 / Math.sqrt(1 + tangent * tangent);
      double sine = tangent * cosine;
      next[at] = cells[at++] * cosine;
      for (int column = row + 1; column < size; column++, at++) {
        next[at] = cosine * cells[at] + sine * rest[column];
        rest[column] = cosine * rest[column] - sine * cells[at];
      }
    }
    return new UpperTriangle(size, next);
  }

  /** Rx. */
  double[] times(double[] vector) {
    double[] product = new double[size];
    for (int row = 0, at = 0; row < size; row++) {
      double sum = vector[row] / cells[at++];
      for (int column = row + 1; column < size; column++) {
        sum += cells[at++] * vector[column];
      }
      product[row] = sum;
    }
    return product;
  }

  /** The squared length of R(x − y), without making an array. */
  double squaredDistance(double[] first, double[] second) {
    double squares = 0;
    for (int row = 0, at = 0; row < size; row++) {
      double sum = (first[row] - second[row]) / cells[at++];
      for (int column = row + 1; column < size; column++) {
        sum += cells[at++] * (first[column] - second[column]);
      }
      squares += sum * sum;
    }
    return squares;
  }

  /** R⁻¹x. */
  double[] solve(double[] vector) {
    double[] solution = vector.clone();
    for (int row = size - 1, at = cells.length - 1; row >= 0; row--) {
      double left = solution[row];
      for (int column = size - 1; column > row; column--) {
        left -= cells[at--] * solution[column];
      }
      solution[row] = left * cells[at--];
    }
    return solution;
  }

  /** R⁻ᵀx. An empty vector stays empty. */
  public double[] solveTransposed(double[] vector) {
    double[] rest = vector.clone();
    for (int row = 0, at = 0; row < rest.length; row++) {
      double value = rest[row] * cells[at++];
      rest[row] = value;
      for (int column = row + 1; column < size; column++) {
        rest[column] -= value * cells[at++];
      }
    }
    return rest;
  }

  private double get(int row, int column) {
    double cell = cells[row * size - row * (row - 1) / 2 + column - row];
    return row == column ? 1 / cell : cell;
  }
}
