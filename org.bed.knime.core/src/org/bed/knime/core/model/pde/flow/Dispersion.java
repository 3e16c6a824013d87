package org.bed.knime.core.model.pde.flow;

/**
 * D = (diffusivity + across·|v|)·I + (along − across)·v vᵀ/|v|.
 *
 * @param diffusivity what spreads the substance in still air or water
 * @param along the dispersivity along the flow, a length
 * @param across that across it
 */
public record Dispersion(double diffusivity, double along, double across) {
  /** Writes Dxx, Dyy and Dxy at a velocity. */
  public void tensor(double x, double y, double[] tensor) {
    double speed = Math.sqrt(x * x + y * y);
    double round = diffusivity + across * speed;
    double stretch = speed > 0 ? (along - across) / speed : 0;
    tensor[0] = round + stretch * x * x;
    tensor[1] = round + stretch * y * y;
    tensor[2] = stretch * x * y;
  }
}
