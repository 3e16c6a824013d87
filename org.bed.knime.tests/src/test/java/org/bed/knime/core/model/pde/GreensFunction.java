package org.bed.knime.core.model.pde;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.bed.knime.core.support.Vectors;

/**
 * Readings by brute-force quadrature of the source against Green's function, which shares nothing
 * with the model. Along each axis it is exact in still air (by images), in a steady wind that
 * brings only one wall into play (reflected Brownian motion with drift), and in a changing wind far
 * from the walls.
 */
public final class GreensFunction {
  private static final double[] NODES = {
    0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263
  };
  private static final double[] WEIGHTS = {
    0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269
  };

  private final Problem problem;
  private final double diffusivity;
  private final double time;
  private final double panel;
  private final double finest;

  private GreensFunction(Problem problem, double time, double panel) {
    this.problem = problem;
    this.time = time;
    this.panel = panel;
    diffusivity = problem.get("diffusivity");
    double width = problem.get("width");
    double spike = problem.text("source").equals("rational") ? width * width : width;
    finest = Math.min(Math.min(panel, spike), Math.sqrt(diffusivity * time));
  }

  /** The reading at x, y and t, with panels of four points that are no longer than given. */
  static double reading(Problem problem, double panel, double... sensor) {
    return new GreensFunction(problem, sensor[2], panel).integrate(sensor[0], sensor[1]);
  }

  private double integrate(double sensorX, double sensorY) {
    Line x = new Line("x", sensorX);
    Line y = new Line("y", sensorY);
    DoubleBinaryOperator source = source(problem);
    double[][] values = new double[x.places.length][y.places.length];
    for (int row = 0; row < values.length; row++) {
      double place = x.places[row];
      Arrays.setAll(values[row], column -> source.applyAsDouble(place, y.places[column]));
    }
    double decay = problem.get("decay");
    double lag = 2e-5 * finest * finest / diffusivity;
    double sum = lag * source.applyAsDouble(sensorX, sensorY);
    while (lag < time) {
      double crossing =
          Math.sqrt(2 * diffusivity * lag + finest * finest) / (x.fastest + y.fastest);
      double step =
          Math.min(Math.min(lag, time - lag), Math.min(2 * crossing, 1 / Math.abs(decay)));
      for (int node = 0; node < NODES.length; node++) {
        double at = lag + step * NODES[node];
        double[] alongX = x.masses(at);
        double[] alongY = y.masses(at);
        double weight = step * WEIGHTS[node] * Math.exp(-decay * at);
        for (int row = 0; row < values.length; row++) {
          sum += alongX[row] < 1e-14 ? 0 : weight * alongX[row] * Vectors.dot(values[row], alongY);
        }
      }
      lag += step;
    }
    return sum;
  }

  /** The source as the manual defines it. */
  public static DoubleBinaryOperator source(Problem problem) {
    double[] place = problem.get(List.of("source_x", "source_y"));
    double h = problem.get("width");
    double s = problem.get("strength");
    DoubleUnaryOperator shape =
        switch (problem.text("source")) {
          case "gaussian" -> q -> s / (2 * Math.PI * h * h) * Math.exp(-q);
          case "rational" -> q -> 3 * s / (Math.PI * (q + 2 * h * h));
          default -> q -> 1.5 * s / (2 * Math.PI * h * h) / (q * q + 1);
        };
    boolean corrected = problem.text("correction").equals("network");
    double[] weights = problem.get(Problem.WEIGHTS);
    return (x, y) -> {
      double[] offset = {x - place[0], y - place[1]};
      double plain = shape.applyAsDouble(Vectors.dot(offset, offset) / (2 * h * h));
      return corrected ? plain + network(weights, offset) : plain;
    };
  }

  private static double network(double[] weights, double[] input) {
    double[] values = input;
    int next = 0;
    for (int size : new int[] {4, 4, 1}) {
      double[] sums = Arrays.copyOfRange(weights, next, next + size);
      next += size;
      for (int entry = 0; entry < values.length * size; entry++) {
        sums[entry % size] += values[entry / size] * weights[next++];
      }
      for (int unit = 0; unit < size && size > 1; unit++) {
        sums[unit] = 1 - 2 / (1 + Math.exp(2 * sums[unit]));
      }
      values = sums;
    }
    return values[0];
  }

  /** One axis, with points that crowd towards the sensor, the source and the walls. */
  private final class Line {
    final double[] places;
    final double fastest;
    private final double[] lengths;
    private final double lower;
    private final double upper;
    private final double sensor;
    private final double wind;
    private final double rate;

    Line(String axis, double sensor) {
      this.sensor = sensor;
      lower = problem.get(axis + "_min");
      upper = problem.get(axis + "_max");
      wind = problem.get("wind_" + axis);
      rate = problem.get("wind_" + axis + "_rate");
      fastest = Math.max(Math.abs(wind), Math.abs(wind + rate * time));
      double reach = 7 * Math.sqrt(2 * diffusivity * time) + fastest * time;
      double source = problem.get("source_" + axis);
      boolean compact =
          problem.text("source").equals("gaussian") && problem.text("correction").equals("none");
      double support = compact ? 8 * problem.get("width") : Double.POSITIVE_INFINITY;
      double end = Math.min(upper, Math.min(sensor + reach, source + support));
      double layer = Math.min(finest, diffusivity / fastest);
      List<Double> edges =
          new ArrayList<>(List.of(Math.max(lower, Math.max(sensor - reach, source - support))));
      for (double at = edges.get(0); at < end; edges.add(at)) {
        double step = Math.min(panel, 0.5 * Math.abs(at - sensor) + 0.004 * finest);
        step = Math.min(step, 0.3 * Math.abs(at - source) + 0.3 * finest);
        step = Math.min(step, 0.5 * Math.min(at - lower, upper - at) + layer);
        // A pulse that the wind has carried here is no wider than this.
        step =
            Math.min(step, 2 * Math.sqrt(diffusivity * (Math.abs(at - sensor) + layer) / fastest));
        at = Math.min(end, at + step);
      }
      places = new double[NODES.length * (edges.size() - 1)];
      lengths = new double[places.length];
      for (int point = 0; point < places.length; point++) {
        double from = edges.get(point / NODES.length);
        double length = edges.get(point / NODES.length + 1) - from;
        places[point] = from + length * NODES[point % NODES.length];
        lengths[point] = length * WEIGHTS[point % NODES.length];
      }
    }

    double[] masses(double lag) {
      double[] masses = new double[places.length];
      Arrays.setAll(masses, point -> lengths[point] * density(places[point], lag));
      return masses;
    }

    private double density(double place, double lag) {
      double sd = Math.sqrt(2 * diffusivity * lag);
      if (fastest == 0) {
        double period = 2 * (upper - lower);
        int count = 1 + (int) (7 * sd / period);
        double sum = 0;
        for (int image = -count; image <= count; image++) {
          sum += bell(place - sensor + image * period, sd);
          sum += bell(place + sensor - 2 * lower + image * period, sd);
        }
        return sum;
      }
      double free = bell(place - sensor + lag * (wind + rate * (time - lag / 2)), sd);
      if (rate != 0) {
        return free;
      }
      return free
          + reflection(place - lower, sensor - lower, -wind, lag)
          + reflection(upper - place, upper - sensor, wind, lag);
    }

    /** What a wall at 0 adds to the density of a walk with this drift away from it. */
    private double reflection(double place, double start, double drift, double lag) {
      double sd = Math.sqrt(2 * diffusivity * lag);
      double z = (place + start + drift * lag) / (sd * Math.sqrt(2));
      double tilt = drift * place / diffusivity;
      double both = Math.exp(tilt - z * z);
      double tail = z > 0 ? both * Erfcx.value(z) : Math.exp(tilt) * Erfc.value(z);
      return both * bell(0, sd) - drift / (2 * diffusivity) * tail;
    }
  }

  private static double bell(double offset, double sd) {
    return Math.exp(-offset * offset / (2 * sd * sd)) / (sd * Math.sqrt(2 * Math.PI));
  }
}
