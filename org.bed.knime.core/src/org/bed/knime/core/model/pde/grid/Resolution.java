package org.bed.knime.core.model.pde.grid;

import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.flow.Flow;

/**
 * The meshes that an adjoint may use. A level is the number of halvings of the coarsest mesh.
 *
 * @param finest the level at which it starts, which resolves the source
 * @param usual the level at which it stays, unless that takes too long
 * @param refinement how many times all cells are halved beyond the default; -1 doubles them
 */
public record Resolution(int finest, int usual, int refinement) {
  /** A difference over a cell to each side is then within about 2% of a derivative. */
  private static final double CELLS_PER_WIDTH = 4;

  /** The cells of the whole domain that the flow is given, and the most that obstacles get. */
  private static final double USUAL_CELLS = 96 * 96;

  private static final double MOST_CELLS = 256 * 256;

  /** Each level takes about as long as any other. */
  private static final int MOST_LEVELS = 12;

  /** For a source that changes little over less than {@code scale}. */
  public static Resolution of(Domain domain, Flow flow, double scale, int refinement) {
    Mesh coarsest = Mesh.coarsest(domain);
    double area = domain.width() * domain.height();
    double tabled = flow.hasObstacles() ? area / (flow.spacing() * flow.spacing()) : 0;
    double wanted = Math.max(USUAL_CELLS, Math.min(MOST_CELLS, tabled));
    int usual = halvings(Math.sqrt(wanted / (coarsest.countX() * coarsest.countY())));
    int finest = halvings(Math.max(coarsest.cellX(), coarsest.cellY()) * CELLS_PER_WIDTH / scale);
    return new Resolution(
        Math.max(usual, Math.min(usual + MOST_LEVELS, finest)) + refinement,
        usual + refinement,
        refinement);
  }

  private static int halvings(double ratio) {
    return (int) Math.ceil(Math.log(ratio) / Math.log(2) - 1e-9);
  }

  /** A length or a share that shrinks with the cells. */
  double shrunk(double atDefault) {
    return Math.scalb(atDefault, -refinement);
  }
}
