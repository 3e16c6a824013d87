package org.bed.knime.core.step.mixed;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * The noise as the manual describes it, written without any of the product's code. A reading below
 * the detection limit is minus infinity.
 */
final class Scattering {
  /** The true noise of a study that does not know its noise. */
  static final double UNSTATED_SD = 0.25;

  private final Draft draft;

  /** The correlation of the error that two rows share. */
  ToDoubleBiFunction<Map<String, Object>, Map<String, Object>> sharing = (one, other) -> 0;

  Scattering(Draft draft) {
    this.draft = draft;
  }

  /** The normal distribution's cumulative probability, far from 0. */
  private static double below(double z) {
    return z > 0 ? 1 : Unknown.NORMAL.density(z) / -z;
  }

  boolean counts() {
    return draft.has("poisson") || draft.has("binomial");
  }

  /** The readings of some rows under one set of parameters, whose model values are given. */
  Law law(double[] parameters, List<Map<String, Object>> rows, double[] values) {
    return new Law(parameters, rows, values);
  }

  /** Each reading is taken after those before it, on the scale on which its error is added. */
  final class Law {
    private final String family = draft.model.getOrDefault("noise", "normal").toString();
    private final double[] parameters;
    private final double[] means;
    private final double[] logMeans;
    private final double[] logMisses;
    private final double[] logSds;
    private final double[][] root;
    private final double[] errors;
    private final double offset;
    private final double limit;
    private final double trials;
    private final boolean student;
    private final boolean counted;
    private final boolean shared;

    private Law(double[] parameters, List<Map<String, Object>> rows, double[] values) {
      this.parameters = parameters;
      offset = setting("noise_offset", 0);
      trials = setting("trials", 0);
      student = family.equals("student");
      counted = family.equals("poisson") || trials > 0;
      limit =
          Double.isNaN(setting("detection_limit", Double.NaN))
              ? Double.NEGATIVE_INFINITY
              : scaled(setting("detection_limit", 0));
      double own = setting("noise_sd", UNSTATED_SD);
      double relative = setting("noise_relative", 0);
      double common = setting("shared_sd", 0);
      shared = common > 0;
      int size = values.length;
      means = new double[size];
      logMeans = new double[size];
      logMisses = new double[size];
      logSds = new double[size];
      errors = new double[size];
      root = new double[size][];
      for (int row = 0; row < size; row++) {
        means[row] = scaled(values[row]);
        if (counted) {
          logMeans[row] = Math.log(Math.max(values[row], 1e-300));
          logMisses[row] = Math.log1p(-values[row]);
        }
        double given = Draft.number(rows.get(row), "sd");
        Object response = rows.get(row).get("response");
        double base = response == null ? own : setting("noise_sd[" + response + "]", own);
        double sd = Double.isNaN(given) ? Math.hypot(base, relative * values[row]) : given;
        root[row] = new double[row + 1];
        for (int other = shared ? 0 : row; other <= row; other++) {
          double rest = common * common * sharing.applyAsDouble(rows.get(row), rows.get(other));
          for (int before = 0; shared && before < other; before++) {
            rest -= root[row][before] * root[other][before];
          }
          root[row][other] = other == row ? Math.sqrt(rest + sd * sd) : rest / root[other][other];
        }
        logSds[row] = Math.log(root[row][row]);
      }
    }

    private double setting(String name, double usual) {
      for (int at = 0; at < parameters.length; at++) {
        if (draft.unknowns.get(at).name().equals(name)) {
          return parameters[at];
        }
      }
      return draft.model.containsKey(name) ? Draft.number(draft.model, name) : usual;
    }

    private double scaled(double value) {
      return family.equals("lognormal") ? Math.log(value + offset) : value;
    }

    /** A reading as a cell of the measurements. */
    Object cell(double reading) {
      if (reading == Double.NEGATIVE_INFINITY) {
        return "<" + setting("detection_limit", 0);
      }
      return family.equals("lognormal") ? Math.exp(reading) - offset : reading;
    }

    private double mean(int row) {
      double mean = means[row];
      for (int before = 0; shared && before < row; before++) {
        mean += root[row][before] * errors[before];
      }
      return mean;
    }

    /** Draws a row's reading, given those that were last drawn or judged before it. */
    double draw(int row, SplittableRandom random) {
      if (trials > 0) {
        return IntStream.range(0, (int) trials)
            .filter(any -> random.nextDouble() < means[row])
            .count();
      }
      if (counted) {
        int events = 0;
        for (double time = random.nextExponential();
            time < means[row];
            time += random.nextExponential()) {
          events++;
        }
        return events;
      }
      // Half a chi-squared with four degrees of freedom is the sum of two exponentials.
      double spread =
          student ? Math.sqrt(2 / (random.nextExponential() + random.nextExponential())) : 1;
      errors[row] = spread * random.nextGaussian();
      double reading = mean(row) + root[row][row] * errors[row];
      return reading < limit ? Double.NEGATIVE_INFINITY : reading;
    }

    /** The log density of a row's reading given those before it, but for a constant. */
    double judge(int row, double reading) {
      if (counted) {
        return reading * logMeans[row]
            + (trials > 0 ? (trials - reading) * logMisses[row] : -means[row]);
      }
      boolean censored = reading == Double.NEGATIVE_INFINITY;
      double z = ((censored ? limit : reading) - mean(row)) / root[row][row];
      errors[row] = z;
      if (censored) {
        double t = z / Math.sqrt(4 + z * z);
        return Math.log(
            1e-300
                + (student
                    ? (1 + t) * (1 + t) * (2 - t) / 4
                    : Math.abs(z) > 6 ? below(z) : Unknown.NORMAL.cumulativeProbability(z)));
      }
      return (student ? -2.5 * Math.log(1 + z * z / 4) : -z * z / 2) - logSds[row];
    }
  }
}
