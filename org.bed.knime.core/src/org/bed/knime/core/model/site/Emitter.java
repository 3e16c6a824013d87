package org.bed.knime.core.model.site;

import java.util.List;
import org.bed.knime.core.model.Members;

/**
 * One source of a site.
 *
 * @param x where it is
 * @param y where it is
 * @param z its height, which the PDE ignores
 * @param rate what it releases in a unit of time
 * @param start when it begins; minus infinity if it has always been on
 * @param stop when it ends; infinite if it never does
 * @param leaks 1 if it releases anything, and 0 if not
 */
public record Emitter(
    ModelNumber x,
    ModelNumber y,
    ModelNumber z,
    ModelNumber rate,
    ModelNumber start,
    ModelNumber stop,
    ModelNumber leaks) {
  /** All its numbers. */
  public List<ModelNumber> numbers() {
    return List.of(x, y, z, rate, start, stop, leaks);
  }

  /** What it does release for a member: its rate, if it leaks. */
  public double release(Members members, int member) {
    return leaks.of(members, member) * rate.of(members, member);
  }

  /** Whether it has a start or a stop. */
  public boolean isTimed() {
    return start.isUncertain()
        || stop.isUncertain()
        || Double.isFinite(start.known())
        || Double.isFinite(stop.known());
  }
}
