package org.bed.knime.core.model.pde.equation;

/** How a source of strength s and width h falls off with the distance r, where q = r²/(2h²). */
public enum SourceShape {
  /** s/(2πh²)·exp(−q). */
  GAUSSIAN,
  /** 3s/(π(q + 2h²)): a spike about 2h² wide, with a long tail. */
  RATIONAL,
  /** 1.5·s/(2πh²)/(q² + 1). */
  QUARTIC;

  /** The source of strength 1. */
  public double density(double squaredDistance, double width) {
    double twiceSquared = 2 * width * width;
    double q = squaredDistance / twiceSquared;
    return switch (this) {
      case GAUSSIAN -> Math.exp(-q) / (Math.PI * twiceSquared);
      case RATIONAL -> 3 / (Math.PI * (q + twiceSquared));
      case QUARTIC -> 1.5 / (Math.PI * twiceSquared * (q * q + 1));
    };
  }

  /** The shortest length over which the source changes much. */
  public double finestScale(double width) {
    return switch (this) {
      case GAUSSIAN -> width;
      case RATIONAL -> width * width;
      case QUARTIC -> 0.6 * width;
    };
  }
}
