package org.bed.knime.core.model.pde.equation;

/**
 * The correction to the source: a 2-4-4-1 network with tanh on both hidden layers. Each layer's
 * weights are its biases, then its kernel by input and output.
 */
public final class Network {
  static final int WEIGHTS = 37;
  public static final int UNITS = 4;
  public static final int FIRST_BIAS = 0;
  public static final int FROM_X = 4;
  public static final int FROM_Y = 8;
  public static final int SECOND_BIAS = 12;
  public static final int SECOND_KERNEL = 16;
  public static final int OUTPUT_BIAS = 32;
  public static final int OUTPUT_KERNEL = 33;

  private final double[] weights;

  /** Takes over the weights w1 to w37. */
  public Network(double[] weights) {
    this.weights = weights;
  }

  /** One weight in single precision. */
  public float single(int weight) {
    return (float) weights[weight];
  }

  /** The steepest slope of a first-layer unit, whose inverse is the network's length scale. */
  public double steepness() {
    double square = 0;
    for (int unit = 0; unit < UNITS; unit++) {
      double x = weights[FROM_X + unit];
      double y = weights[FROM_Y + unit];
      square = Math.max(square, x * x + y * y);
    }
    return Math.sqrt(square);
  }

  /** A bound on every weighted sum within this distance of the source along both axes. */
  public double largestSum(double distance) {
    double largest = 0;
    for (double weight : weights) {
      double size = Math.abs(weight);
      largest = size > largest ? size : largest;
    }
    return largest * (UNITS + 1) + 2 * distance * steepness();
  }

  /** The output at an offset from the source: the plain twin of {@link NetworkFields}. */
  public double value(double x, double y) {
    double[] first = new double[UNITS];
    for (int unit = 0; unit < UNITS; unit++) {
      double tilt = x * weights[FROM_X + unit] + y * weights[FROM_Y + unit];
      first[unit] = Math.tanh(weights[FIRST_BIAS + unit] + tilt);
    }
    double output = weights[OUTPUT_BIAS];
    for (int unit = 0; unit < UNITS; unit++) {
      double sum = weights[SECOND_BIAS + unit];
      for (int input = 0; input < UNITS; input++) {
        sum += first[input] * weights[SECOND_KERNEL + UNITS * input + unit];
      }
      output += weights[OUTPUT_KERNEL + unit] * Math.tanh(sum);
    }
    return output;
  }
}
