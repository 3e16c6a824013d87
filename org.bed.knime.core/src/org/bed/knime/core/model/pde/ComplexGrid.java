package org.bed.knime.core.model.pde;

/** Complex numbers in rows, with the operations that correlating by Fourier transforms needs. */
final class ComplexGrid {
  final float[][] real;
  final float[][] imaginary;

  ComplexGrid(int rows, int columns) {
    real = new float[rows][columns];
    imaginary = new float[rows][columns];
  }

  /** Fills another grid, which may have fewer columns than this has rows, with the transpose. */
  void transposeInto(ComplexGrid other) {
    transpose(real, other.real);
    transpose(imaginary, other.imaginary);
  }

  /** Makes this the product of one grid and another's conjugate. */
  void correlate(ComplexGrid plain, ComplexGrid conjugated) {
    for (int row = 0; row < real.length; row++) {
      float[] plainReal = plain.real[row];
      float[] plainImaginary = plain.imaginary[row];
      float[] otherReal = conjugated.real[row];
      float[] otherImaginary = conjugated.imaginary[row];
      products(real[row], plainReal, otherReal, 1, plainImaginary, otherImaginary);
      products(imaginary[row], plainImaginary, otherReal, -1, plainReal, otherImaginary);
    }
  }

  private static void products(
      float[] result, float[] a, float[] b, float sign, float[] c, float[] d) {
    for (int index = 0; index < result.length; index++) {
      result[index] = a[index] * b[index] + sign * c[index] * d[index];
    }
  }

  private static void transpose(float[][] from, float[][] to) {
    for (int row = 0; row < to.length; row++) {
      float[] target = to[row];
      for (int column = 0; column < target.length; column++) {
        target[column] = from[column][row];
      }
    }
  }
}
