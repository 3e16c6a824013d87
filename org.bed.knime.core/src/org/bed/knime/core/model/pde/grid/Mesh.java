package org.bed.knime.core.model.pde.grid;

import org.bed.knime.core.model.pde.equation.Domain;

/**
 * Equal cells that fill a rectangle. They are never all stored.
 *
 * @param domain the rectangle
 * @param countX the cells along x
 * @param countY those along y
 */
public record Mesh(Domain domain, int countX, int countY) {
  private static final int FEWEST = 4;
  private static final int MOST_ELONGATED = 64;

  /** A few nearly square cells. */
  static Mesh coarsest(Domain domain) {
    double longer = Math.max(domain.width(), domain.height());
    double shorter = Math.min(domain.width(), domain.height());
    return of(domain, (int) Math.max(FEWEST, Math.min(MOST_ELONGATED, longer / shorter)));
  }

  /** Nearly square cells, with this many along the longer side. */
  public static Mesh of(Domain domain, int cells) {
    double size = Math.max(domain.width(), domain.height()) / cells;
    return new Mesh(
        domain,
        (int) Math.max(1, Math.round(domain.width() / size)),
        (int) Math.max(1, Math.round(domain.height() / size)));
  }

  /** With the cells halved so many times. */
  Mesh halved(int times) {
    return new Mesh(domain, countX << times, countY << times);
  }

  /** A cell's length along x. */
  public double cellX() {
    return domain.width() / countX;
  }

  /** Its length along y. */
  public double cellY() {
    return domain.height() / countY;
  }

  /** The centre of a line of cells. */
  public double x(int line) {
    return domain.xMin() + (line + 0.5) * cellX();
  }

  /** The centre of a cell along its line. */
  public double y(int cell) {
    return domain.yMin() + (cell + 0.5) * cellY();
  }

  /** A place in cells, with the first centre at 0. */
  double placeX(double x) {
    return (x - domain.xMin()) / cellX() - 0.5;
  }

  double placeY(double y) {
    return (y - domain.yMin()) / cellY() - 0.5;
  }

  boolean holds(int line, int cell) {
    return line >= 0 && line < countX && cell >= 0 && cell < countY;
  }
}
