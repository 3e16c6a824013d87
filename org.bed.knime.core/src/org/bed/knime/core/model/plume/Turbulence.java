package org.bed.knime.core.model.plume;

/**
 * How a plume widens with the distance x downwind, in metres.
 *
 * <p>σy = lateral·x/√(1 + x/10,000) in a stability class, and lateral·x/(1 + √(x/1600)) under a
 * measured sd of the wind's direction. σz = vertical·x·(x/100)^growth/√(1 + linear·x + square·x²).
 *
 * @param lateral the slope of σy at the source
 * @param vertical that of σz
 * @param growth see above
 * @param linear see above
 * @param square see above
 * @param byWindSd the derivatives of ln lateral, ln vertical and growth by the wind's sd
 */
@SuppressWarnings("ArrayRecordComponent")
record Turbulence(
    double lateral,
    double vertical,
    double growth,
    double linear,
    double square,
    double[] byWindSd) {
  /** Briggs's open-country curves for the classes A to F: lateral, vertical, linear and square. */
  private static final double[][] CLASSES = {
    {0.22, 0.20, 0, 0},
    {0.16, 0.12, 0, 0},
    {0.11, 0.08, 0.0002, 0},
    {0.08, 0.06, 0.0015, 0},
    {0.06, 0.03, 0.0006, 9e-8},
    {0.04, 0.016, 0.0006, 9e-8}
  };

  /** The sd of the wind's direction, in degrees, in neutral air over open ground. */
  private static final double NEUTRAL_SD = 8;

  /** Those of the classes F and A, beyond which the height changes no more. */
  private static final double CALMEST_SD = 2.5;

  private static final double WILDEST_SD = 25;

  private static final double[] CONSTANT = new double[3];

  /** The widths of a class, from 0 for A to 5 for F. */
  static Turbulence ofClass(int stability) {
    double[] own = CLASSES[stability];
    return new Turbulence(own[0], own[1], 0, own[2], own[3], CONSTANT);
  }

  /** The width from the wind's sd in degrees, and the height from a class. */
  static Turbulence ofBoth(double windSd, int stability) {
    double[] own = CLASSES[stability];
    return new Turbulence(
        Math.toRadians(windSd), own[1], 0, own[2], own[3], new double[] {1 / windSd, 0, 0});
  }

  /**
   * Both from the wind's sd. A plume near the ground deepens almost in proportion to the distance
   * in neutral air, more slowly in stable air, and faster in convection. The constants are those
   * that suit the Prairie Grass releases.
   */
  static Turbulence ofWindSd(double windSd) {
    double ratio = Math.max(CALMEST_SD, Math.min(WILDEST_SD, windSd)) / NEUTRAL_SD;
    double byLog = windSd > CALMEST_SD && windSd < WILDEST_SD ? 1 / windSd : 0;
    return new Turbulence(
        Math.toRadians(windSd),
        0.045 * Math.sqrt(ratio),
        0.3 * Math.log(ratio) - 0.1,
        0,
        0,
        new double[] {1 / windSd, 0.5 * byLog, 0.3 * byLog});
  }

  /** What divides lateral·x to give σy. */
  static double lateralDamping(boolean measured, double x) {
    return measured ? 1 + Math.sqrt(x) * (1.0 / 40) : Math.sqrt(1 + 1e-4 * x);
  }

  /** The derivative of the logarithm of {@link #lateralDamping} by that of x. */
  static double lateralDampingPower(boolean measured, double x) {
    double part = measured ? Math.sqrt(x) * (1.0 / 40) : 1e-4 * x;
    return 0.5 * part / (1 + part);
  }
}
