package org.bed.knime.core.model.pde.grid;

import java.util.Arrays;
import org.bed.knime.core.model.pde.flow.Dispersion;
import org.bed.knime.core.model.pde.flow.Flow;

/**
 * One step of advection and dispersion by finite volumes. What leaves a cell enters its neighbour.
 *
 * <p>Advection takes the fifth-order upwind value at a face, within the monotonicity-preserving
 * bounds of Suresh and Huynh. Dispersion takes fourth-order differences. No cell gives away more
 * than it holds, and time advances by the third-order strong-stability-preserving Runge-Kutta rule.
 * The coefficients are taken once for each face, so the order is two where they vary.
 */
final class FluxScheme {
  /** The steps that a cell's advection and dispersion ask for, with some room for the bounds. */
  private static final double PER_CROSSING = 2;

  private static final double PER_DIFFUSION = 2.6;

  /** A face that spans several of the flow's points is sampled at up to this many places. */
  private static final int MOST_SAMPLES = 4;

  private final Topology topology;
  private final boolean forward;
  private final int size;

  /** By axis and cell, at the face above: the speed, Dnn and Dxy, with a cell as the unit. */
  private final double[][] speed;

  private final double[][] normal;
  private final double[][] cross;

  /** What the forward equation adds to the fluxes, as v·∇u = ∇·(vu) − u∇·v. */
  private final double[] divergence;

  /** One over the longest step that each cell can take. */
  final double[] rate;

  private final double[][] flux;
  private final double[][] slope;
  private final double[] mobile;
  private final double[] allowed;
  private final double[] first;
  private final double[] second;
  private boolean skewed;

  /** For the equation itself, or for its adjoint, which runs against the flow. */
  FluxScheme(Topology topology, boolean forward) {
    this.topology = topology;
    this.forward = forward;
    size = topology.footprint.size;
    speed = pair();
    normal = pair();
    cross = pair();
    flux = pair();
    slope = pair();
    divergence = new double[size];
    rate = new double[size];
    mobile = new double[size];
    allowed = new double[size];
    first = new double[size];
    second = new double[size];
  }

  private double[][] pair() {
    return new double[][] {new double[size], new double[size]};
  }

  /** Takes the coefficients from a steady flow, and returns the highest {@link #rate}. */
  double sample(Flow flow, Dispersion dispersion) {
    Mesh mesh = topology.footprint.mesh;
    double[] lengths = {mesh.cellX(), mesh.cellY()};
    double[] point = new double[2];
    double[] mean = new double[2];
    double[] tensor = new double[3];
    skewed = dispersion.along() != dispersion.across();
    for (int each = 0; each < 2; each++) {
      int axis = each;
      int samples = (int) Math.max(1, Math.min(MOST_SAMPLES, lengths[1 - axis] / flow.spacing()));
      double perLength = 1 / lengths[axis];
      double perArea = 1 / (lengths[0] * lengths[1]);
      topology.footprint.forEach(
          (line, cell, index) -> {
            if (topology.next[axis][index] == index) {
              return;
            }
            Arrays.fill(mean, 0);
            for (int sample = 0; sample < samples; sample++) {
              double aside = (sample + 0.5) / samples;
              flow.velocity(
                  mesh.domain().xMin() + lengths[0] * (line + (axis == 0 ? 1 : aside)),
                  mesh.domain().yMin() + lengths[1] * (cell + (axis == 0 ? aside : 1)),
                  point);
              mean[0] += point[0] / samples;
              mean[1] += point[1] / samples;
            }
            dispersion.tensor(mean[0], mean[1], tensor);
            speed[axis][index] = (forward ? perLength : -perLength) * mean[axis];
            normal[axis][index] = tensor[axis] * perLength * perLength;
            cross[axis][index] = tensor[2] * perArea;
          });
    }
    return findRates();
  }

  private double findRates() {
    double highest = 0;
    for (int cell = 0; cell < size; cell++) {
      rate[cell] = 0;
      divergence[cell] = 0;
      for (int axis = 0; axis < 2; axis++) {
        int below = topology.previous[axis][cell];
        double entering = below == cell ? 0 : speed[axis][below];
        rate[cell] +=
            PER_CROSSING * Math.max(Math.abs(speed[axis][cell]), Math.abs(entering))
                + PER_DIFFUSION * Math.max(normal[axis][cell], normal[axis][below]);
        divergence[cell] += forward ? speed[axis][cell] - entering : 0;
      }
      highest = Math.max(highest, rate[cell]);
    }
    return highest;
  }

  /**
   * For each cell, the share of its mass that can move in a step of this length. The few fast cells
   * round a well hold the rest back, which delays the substance by less than a step in each, and
   * changes no steady state.
   */
  double[] mobility(double step) {
    double[] mobility = new double[size];
    Arrays.setAll(mobility, cell -> Math.min(1, 1 / (step * rate[cell])));
    return mobility;
  }

  /** The longest step at which no more than a share of these masses is held back. */
  double longestStep(double[] masses, double highestRate, double share) {
    double step = 1 / highestRate;
    for (int tried = 0; tried < 20; tried++) {
      double longer = 1.4 * step;
      double spare = 0;
      for (int cell = 0; cell < size; cell++) {
        double excess = longer * rate[cell];
        spare += masses[cell] * (excess > 1 ? share - 1 + 1 / excess : share);
      }
      if (!(spare > 0)) {
        break;
      }
      step = longer;
    }
    return step;
  }

  /** Advances the masses in place, and adds their moving part's integral over the step. */
  void advance(double[] masses, double step, double[] mobility, double[] integral) {
    euler(masses, step, mobility, first);
    add(integral, step / 6);
    euler(first, step, mobility, second);
    add(integral, step / 6);
    for (int cell = 0; cell < size; cell++) {
      second[cell] = 0.75 * masses[cell] + 0.25 * second[cell];
    }
    euler(second, step, mobility, first);
    add(integral, 2 * step / 3);
    for (int cell = 0; cell < size; cell++) {
      masses[cell] = (masses[cell] + 2 * first[cell]) * (1.0 / 3);
    }
  }

  private void add(double[] integral, double weight) {
    for (int cell = 0; cell < size; cell++) {
      integral[cell] += weight * mobile[cell];
    }
  }

  private void euler(double[] masses, double step, double[] mobility, double[] result) {
    for (int cell = 0; cell < size; cell++) {
      mobile[cell] = masses[cell] * mobility[cell];
      result[cell] = masses[cell] + step * mobile[cell] * divergence[cell];
    }
    Arrays.fill(allowed, 0);
    if (skewed) {
      slopes(0);
      slopes(1);
    }
    fluxes(0, step);
    fluxes(1, step);
    for (int cell = 0; cell < size; cell++) {
      double held = result[cell] > 0 ? result[cell] : 0;
      allowed[cell] = allowed[cell] > held ? held / allowed[cell] : 1;
    }
    for (int axis = 0; axis < 2; axis++) {
      int[] up = topology.next[axis];
      double[] moving = flux[axis];
      for (int cell = 0; cell < size; cell++) {
        double moved = moving[cell] * allowed[moving[cell] > 0 ? cell : up[cell]];
        result[cell] -= moved;
        result[up[cell]] += moved;
      }
    }
  }

  private void slopes(int axis) {
    int[] up = topology.next[axis];
    int[] down = topology.previous[axis];
    double[] result = slope[axis];
    for (int cell = 0; cell < size; cell++) {
      double near = mobile[up[cell]] - mobile[down[cell]];
      double far = mobile[up[up[cell]]] - mobile[down[down[cell]]];
      result[cell] = bounded((8 * near - far) * (1.0 / 12), 0.5 * near);
    }
  }

  /** Fills the fluxes over a step, and adds to {@link #allowed} what each cell would give away. */
  private void fluxes(int axis, double step) {
    int[] up = topology.next[axis];
    int[] down = topology.previous[axis];
    double[] speeds = speed[axis];
    double[] normals = normal[axis];
    double[] crosses = cross[axis];
    double[] sideways = slope[1 - axis];
    double[] result = flux[axis];
    double[] c = mobile;
    for (int cell = 0; cell < size; cell++) {
      int above = up[cell];
      int below = down[cell];
      int beyond = up[above];
      double face =
          speeds[cell] > 0
              ? upwind(c[down[below]], c[below], c[cell], c[above], c[beyond])
              : upwind(c[up[beyond]], c[beyond], c[above], c[cell], c[below]);
      double near = c[above] - c[cell];
      double gradient = bounded((15 * near - c[beyond] + c[below]) * (1.0 / 12), near);
      double moved = speeds[cell] * face - normals[cell] * gradient;
      if (skewed) {
        double inner = sideways[cell] + sideways[above];
        moved -= crosses[cell] * (7 * inner - sideways[below] - sideways[beyond]) * (1.0 / 12);
      }
      result[cell] = step * moved;
      allowed[moved > 0 ? cell : above] += step * Math.abs(moved);
    }
  }

  /** A high-order difference, kept near the plain one, so that a spike causes no ripples. */
  private static double bounded(double high, double plain) {
    double room = 0.5 * Math.abs(plain);
    return high > plain + room ? plain + room : high < plain - room ? plain - room : high;
  }

  /** The value at the face between c and d, when the flow runs from a to e. */
  private static double upwind(double a, double b, double c, double d, double e) {
    double value = (2 * a - 13 * b + 47 * c + 27 * d - 3 * e) * (1.0 / 60);
    double rise = value - c;
    boolean monotone = rise * (d - value) >= 0 && rise * (2 * (c - b) - rise) >= 0;
    return monotone ? value : nearExtremum(a, b, c, d, e, value);
  }

  private static double nearExtremum(
      double a, double b, double c, double d, double e, double value) {
    double curvature = b - 2 * c + d;
    double median = 0.5 * (c + d - commonCurvature(curvature, c - 2 * d + e));
    double curved = c + 0.5 * (c - b) + 4.0 / 3 * commonCurvature(curvature, a - 2 * b + c);
    double steepest = c + 2 * (c - b);
    double low =
        Math.max(Math.min(c, Math.min(d, median)), Math.min(c, Math.min(steepest, curved)));
    double high =
        Math.min(Math.max(c, Math.max(d, median)), Math.max(c, Math.max(steepest, curved)));
    return Math.max(low, Math.min(high, value));
  }

  private static double commonCurvature(double own, double other) {
    return minmod(minmod(4 * own - other, 4 * other - own), minmod(own, other));
  }

  private static double minmod(double first, double second) {
    return first * second <= 0 ? 0 : Math.abs(first) < Math.abs(second) ? first : second;
  }
}
