package org.bed.knime.core.design.search;

import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.design.space.Ruler;
import org.bed.knime.core.model.Design;

/**
 * The state of a projected Adam ascent (Kingma and Ba 2015). Arrays are by component: row × limits
 * + limit.
 *
 * @param design where it stands
 * @param momentum the running mean of the gradient
 * @param energy the running mean of its square
 * @param steps how many steps it has taken
 */
public record Adam(Design design, double[] momentum, double[] energy, int steps) {
  // Shorter memories than usual, for ascents of tens of steps rather than thousands.
  private static final double MOMENTUM_MEMORY = 0.6;
  private static final double ENERGY_MEMORY = 0.95;

  /** At rest. */
  public static Adam at(Design design, Region region) {
    int components = design.size() * region.limits().size();
    return new Adam(design, new double[components], new double[components], 0);
  }

  /**
   * One step uphill, of about the given share of each variable's span, and back into the region.
   */
  public Adam step(double[] gradient, double share, Region region) {
    int limits = region.limits().size();
    double[] newMomentum = new double[gradient.length];
    double[] newEnergy = new double[gradient.length];
    double[] scales = new double[gradient.length];
    double[][] rows = design.rows();
    for (int component = 0; component < gradient.length; component++) {
      Limit limit = region.limits().get(component % limits);
      Ruler ruler = region.ruler(component % limits);
      double value = rows[component / limits][limit.variable()];
      double stretch = ruler.stretch(value);
      double slope = gradient[component] * stretch;
      newMomentum[component] =
          MOMENTUM_MEMORY * momentum[component] + (1 - MOMENTUM_MEMORY) * slope;
      newEnergy[component] =
          ENERGY_MEMORY * energy[component] + (1 - ENERGY_MEMORY) * slope * slope;
      double mean = newMomentum[component] / (1 - Math.pow(MOMENTUM_MEMORY, steps + 1.0));
      scales[component] =
          Math.sqrt(newEnergy[component] / (1 - Math.pow(ENERGY_MEMORY, steps + 1.0))) + 1e-100;
      rows[component / limits][limit.variable()] =
          ruler.moved(value, share * limit.span() * mean / scales[component]);
      scales[component] /= stretch * stretch;
    }
    // Projecting in Adam's own metric lets rows that press on each other move by their summed pull.
    Design next =
        region.nearest(rows, scales).map(Design::of).orElseGet(() -> region.project(design));
    return new Adam(next, newMomentum, newEnergy, steps + 1);
  }
}
