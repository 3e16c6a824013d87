package org.bed.knime.core.model.pde.network;

/** A rectangle of lattice points, numbered along y first. */
record LatticeBox(int firstX, int firstY, int countX, int countY) {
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
  LatticeBox union(LatticeBox other) {
    int lowX = Math.min(firstX, other.firstX);
    int lowY = Math.min(firstY, other.firstY);
    return new LatticeBox(
        lowX,
        lowY,
        Math.max(firstX + countX, other.firstX + other.countX) - lowX,
        Math.max(firstY + countY, other.firstY + other.countY) - lowY);
  }
}
