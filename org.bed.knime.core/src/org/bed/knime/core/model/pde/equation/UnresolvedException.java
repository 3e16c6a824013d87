package org.bed.knime.core.model.pde.equation;

import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Numbers;

/** A member's numbers are so extreme that no affordable resolution would do. */
public final class UnresolvedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private UnresolvedException(String cause) {
    super(cause, null, false, false);
  }

  /** For when no run is left to go on with. */
  public BadInputException refusal(double time) {
    return new BadInputException(
        "model", "at t = " + Numbers.brief(time) + ", " + getMessage() + ".");
  }

  /** Sizes that floating point cannot hold. */
  public static UnresolvedException range() {
    return new UnresolvedException(
        "the model's numbers are too large or too small to compute with (check the units of width,"
            + " diffusivity, t, the walls and the source's place)");
  }

  /** Weights that single precision cannot hold. */
  public static UnresolvedException network() {
    return new UnresolvedException(
        "the network's weights are far too large for these distances from the source (w5 to w12 are"
            + " per unit of length: lower them, or use a longer unit)");
  }

  /** A plume that is too long for its width. */
  public static UnresolvedException wind() {
    return new UnresolvedException(
        "the wind is too strong for so little diffusion and so narrow a source (check the units"
            + " of diffusivity, width, t and the wind)");
  }

  /** A sensor between obstacles that no cell fits between. */
  public static UnresolvedException gap() {
    return new UnresolvedException(
        "a sensor stands in a gap between obstacles that is narrower than the grid's cells (raise"
            + " refinement, or move the sensor)");
  }

  static UnresolvedException growth(double exponent) {
    return new UnresolvedException(
        "a decay below 0 makes the substance grow by a factor of exp("
            + Numbers.brief(exponent)
            + ") (check the sign and the units of decay)");
  }
}
