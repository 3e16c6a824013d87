package org.bed.knime.core.observation.scatter;

/**
 * How a reading follows a change of the design. That decides what its <i>pull</i> u and its
 * <i>motion</i> v are, and how their posterior means make the gradient of the information.
 */
public enum Motion {
  /**
   * The reading slides at the speed v, and its log-density falls at the rate u as it grows. The
   * gradient's term is E[u]·E[v] − E[uv].
   */
  SLIDES,

  /**
   * A count steps up by one at the rate v, which multiplies its likelihood by a multiple of u. The
   * term is E[v·ln u] − E[v]·ln E[u]: the weak derivative (Pflug 1996), whose variance stays small
   * for large counts.
   */
  STEPS,

  /**
   * Only the reading's probability changes, with the score v, and u is the whole outcome's misfit.
   * The term is E[u]·E[v] − E[uv], plus E[v] times the information that the outcome brings.
   */
  STAYS
}
