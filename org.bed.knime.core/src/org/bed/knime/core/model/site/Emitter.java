package org.bed.knime.core.model.site;

import java.util.List;

/**
 * One source of a site.
 *
 * @param x where it is
 * @param y where it is
 * @param z its height, which the PDE ignores
 * @param rate what it releases in a unit of time
 * @param start when it begins; minus infinity if it has always been on
 * @param stop when it ends; infinite if it never does
 */
public record Emitter(
    ModelNumber x,
    ModelNumber y,
    ModelNumber z,
    ModelNumber rate,
    ModelNumber start,
    ModelNumber stop) {
  /** All its numbers. */
  public List<ModelNumber> numbers() {
    return List.of(x, y, z, rate, start, stop);
  }

  /** Whether it has a start or a stop. */
  public boolean isTimed() {
    return start.isUncertain()
        || stop.isUncertain()
        || Double.isFinite(start.known())
        || Double.isFinite(stop.known());
  }
}
