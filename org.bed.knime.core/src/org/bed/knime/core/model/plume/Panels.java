package org.bed.knime.core.model.plume;

import java.util.Arrays;
import org.bed.knime.core.math.ArrayExp;
import org.bed.knime.core.math.ArrayLog;
import org.bed.knime.core.model.pde.numerics.GaussRule;

/**
 * Stretches of beams, or points, in the frames of their plumes. All are integrated side by side, in
 * loops that vectorise. The integrand is the plume of a unit rate in a unit wind, times 2π.
 *
 * <p>A place on a beam is sinh(u) times a step away from the beam's closest approach to the source.
 * So u follows the angle near the source and the logarithm of the distance far from it, and the
 * plume is smooth in u however the beam lies.
 */
final class Panels {
  static final int CAPACITY = 256;

  /** The distance downwind at which the errors of growth change nothing. */
  static final double PIVOT = 100;

  /** Nearer than this to a source, downwind, nothing is read. */
  static final double NEAREST = 1e-9;

  private static final double LOG_PIVOT = Math.log(PIVOT);
  private static final GaussRule RULE = GaussRule.legendre(6);

  /** The integrals that derivatives need: of the integrand's derivative by the named thing. */
  enum Moment {
    ALONG,
    ACROSS,
    /** By {@link #ALONG}, times sinh(u). */
    ALONG_FURTHER,
    /** By {@link #ACROSS}, times sinh(u). */
    ACROSS_FURTHER,
    LOG_WIDTH,
    LOG_HEIGHT,
    GROWTH_Y,
    GROWTH_Z,
    /** By the sensor's height above the source. */
    DIRECT,
    /** By its height above the source's image. */
    REFLECTED
  }

  final double[] middle;
  final double[] half;

  /** Multiplies the integral over u from -1 to 1; for a point, the value. */
  final double[] weight;

  final double[] along;
  final double[] alongStep;
  final double[] across;
  final double[] acrossStep;
  final double[] perLateral;
  final double[] perVertical;
  final double[] growthY;
  final double[] growthZ;
  final double[] linear;
  final double[] square;
  final double[] direct;
  final double[] reflected;
  final double[] values;
  final double[][] moments;
  int size;

  private final int capacity;
  private final boolean beams;
  private final boolean measured;
  private final boolean grows;
  private final double[] sinh;
  private final double[] density;
  private final double[] x;
  private final double[] y;
  private final double[] logX;
  private final double[] perWidth;
  private final double[] perHeight;
  private final double[] fromDirect;
  private final double[] fromReflected;
  private final double[] argument;
  private final double[] spare;

  /**
   * Empty panels.
   *
   * @param measured whether the widths follow a measured sd of the wind
   * @param grows whether a growth may differ from 0
   */
  Panels(int capacity, boolean beams, boolean measured, boolean grows, boolean slopes) {
    this.capacity = capacity;
    this.beams = beams;
    this.measured = measured;
    this.grows = grows;
    middle = lane();
    half = lane();
    weight = lane();
    along = lane();
    alongStep = lane();
    across = lane();
    acrossStep = lane();
    perLateral = lane();
    perVertical = lane();
    growthY = lane();
    growthZ = lane();
    linear = lane();
    square = lane();
    direct = lane();
    reflected = lane();
    values = lane();
    sinh = lane();
    density = lane();
    x = lane();
    y = lane();
    logX = lane();
    perWidth = lane();
    perHeight = lane();
    fromDirect = lane();
    fromReflected = lane();
    argument = lane();
    spare = lane();
    moments = new double[slopes ? Moment.values().length : 0][capacity];
  }

  private double[] lane() {
    return new double[capacity];
  }

  boolean isFull() {
    return size == capacity;
  }

  double moment(Moment moment, int panel) {
    return moments[moment.ordinal()][panel];
  }

  /** Fills {@link #values} and the moments. */
  void integrate() {
    Arrays.fill(values, 0);
    for (double[] moment : moments) {
      Arrays.fill(moment, 0);
    }
    if (!beams) {
      System.arraycopy(weight, 0, density, 0, size);
      addNode();
      return;
    }
    for (int node = 0; node < RULE.nodes.length; node++) {
      moveTo(RULE.nodes[node], RULE.weights[node]);
      addNode();
    }
  }

  private void moveTo(double node, double share) {
    for (int i = 0; i < size; i++) {
      argument[i] = middle[i] + node * half[i];
    }
    ArrayExp.apply(argument, spare, sinh, size);
    for (int i = 0; i < size; i++) {
      double down = 1 / sinh[i];
      density[i] = 0.5 * share * weight[i] * (sinh[i] + down);
      sinh[i] = 0.5 * (sinh[i] - down);
    }
  }

  private void addNode() {
    place();
    if (grows || moments.length > 0) {
      ArrayLog.apply(x, spare, logX, size);
    }
    power(growthY, perWidth);
    power(growthZ, perHeight);
    widths();
    heights();
    bell(direct, fromDirect);
    bell(reflected, fromReflected);
    for (int i = 0; i < size; i++) {
      density[i] *= perWidth[i] * perHeight[i];
      values[i] += density[i] * (fromDirect[i] + fromReflected[i]);
    }
    if (moments.length > 0) {
      addMoments();
    }
  }

  private void place() {
    for (int i = 0; i < size; i++) {
      x[i] = Math.max(NEAREST, along[i] + alongStep[i] * sinh[i]);
    }
    for (int i = 0; i < size; i++) {
      y[i] = across[i] + acrossStep[i] * sinh[i];
    }
  }

  private void power(double[] growth, double[] inverse) {
    if (!grows) {
      Arrays.fill(inverse, 0, size, 1);
      return;
    }
    for (int i = 0; i < size; i++) {
      argument[i] = growth[i] * (LOG_PIVOT - logX[i]);
    }
    ArrayExp.apply(argument, spare, inverse, size);
  }

  /** The two loops spare the compiler a branch. */
  private void widths() {
    if (measured) {
      for (int i = 0; i < size; i++) {
        perWidth[i] *= perLateral[i] * Turbulence.lateralDamping(true, x[i]) / x[i];
      }
    } else {
      for (int i = 0; i < size; i++) {
        perWidth[i] *= perLateral[i] * Turbulence.lateralDamping(false, x[i]) / x[i];
      }
    }
  }

  private void heights() {
    for (int i = 0; i < size; i++) {
      spare[i] = Math.sqrt(1 + x[i] * (linear[i] + square[i] * x[i]));
    }
    for (int i = 0; i < size; i++) {
      perHeight[i] *= perVertical[i] * spare[i] / x[i];
    }
  }

  private void bell(double[] above, double[] result) {
    for (int i = 0; i < size; i++) {
      double sideways = y[i] * perWidth[i];
      double upward = above[i] * perHeight[i];
      argument[i] = -0.5 * (sideways * sideways + upward * upward);
    }
    ArrayExp.apply(argument, spare, result, size);
  }

  private void addMoments() {
    for (int i = 0; i < size; i++) {
      double first = density[i] * fromDirect[i];
      double second = density[i] * fromReflected[i];
      double sideways = y[i] * perWidth[i];
      double above = direct[i] * perHeight[i];
      double aboveImage = reflected[i] * perHeight[i];
      double byWidth = (first + second) * (sideways * sideways - 1);
      double byHeight = first * (above * above - 1) + second * (aboveImage * aboveImage - 1);
      double perDamping = 0.5 * x[i] / (1 + x[i] * (linear[i] + square[i] * x[i]));
      double widthPower = 1 + growthY[i] - Turbulence.lateralDampingPower(measured, x[i]);
      double heightPower = 1 + growthZ[i] - perDamping * (linear[i] + 2 * square[i] * x[i]);
      double byAlong = (byWidth * widthPower + byHeight * heightPower) / x[i];
      double byAcross = -(first + second) * sideways * perWidth[i];
      add(Moment.ALONG, i, byAlong);
      add(Moment.ACROSS, i, byAcross);
      add(Moment.ALONG_FURTHER, i, byAlong * sinh[i]);
      add(Moment.ACROSS_FURTHER, i, byAcross * sinh[i]);
      add(Moment.LOG_WIDTH, i, byWidth);
      add(Moment.LOG_HEIGHT, i, byHeight);
      add(Moment.GROWTH_Y, i, byWidth * (logX[i] - LOG_PIVOT));
      add(Moment.GROWTH_Z, i, byHeight * (logX[i] - LOG_PIVOT));
      add(Moment.DIRECT, i, -first * above * perHeight[i]);
      add(Moment.REFLECTED, i, -second * aboveImage * perHeight[i]);
    }
  }

  private void add(Moment moment, int panel, double value) {
    moments[moment.ordinal()][panel] += value;
  }
}
