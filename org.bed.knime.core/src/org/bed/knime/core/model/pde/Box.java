package org.bed.knime.core.model.pde;

/** A rectangle of lattice points, numbered along y first. */
record Box(int firstX, int firstY, int countX, int countY) {
  /** No index goes beyond this, so that sums of a few do not overflow. */
  static final int FARTHEST = 1 << 28;

  long area() {
    return (long) countX * countY;
  }

  /** The first row whose lattice index is a multiple of the stride. */
  int firstRow(int stride) {
    return Math.floorMod(-firstX, stride);
  }

  /** The same for columns. */
  int firstColumn(int stride) {
    return Math.floorMod(-firstY, stride);
  }

  /** The smallest box that holds both. */
  Box union(Box other) {
    int lowX = Math.min(firstX, other.firstX);
    int lowY = Math.min(firstY, other.firstY);
    return new Box(
        lowX,
        lowY,
        Math.max(firstX + countX, other.firstX + other.countX) - lowX,
        Math.max(firstY + countY, other.firstY + other.countY) - lowY);
  }
}
