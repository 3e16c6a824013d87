package org.bed.knime.core.observation;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A member's noise, and that of its neighbours along each free coordinate.
 *
 * @param here the member's
 * @param below a {@link #STEP} down each coordinate; the same object where that changes nothing
 * @param above likewise, a step up
 */
public record NearbyNoise(Noise here, List<Noise> below, List<Noise> above) {
  /** In prior sds. A central difference is then good to about eight digits. */
  public static final double STEP = 1e-5;

  /** Whether a coordinate changes the noise. */
  @SuppressWarnings("ReferenceEquality")
  boolean changes(int axis) {
    return above.get(axis) != here;
  }

  /** That of one response. */
  NearbyNoise part(int response) {
    Noise own = here.part(response);
    UnaryOperator<Noise> part =
        near -> near.part(response).hasNumbersOf(own) ? own : near.part(response);
    return new NearbyNoise(
        own, below.stream().map(part).toList(), above.stream().map(part).toList());
  }
}
