package org.bed.knime.benchmarks.paper;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.support.Vectors;

/**
 * The density of one reading on an even grid: p(y) = mean of N(y; f, sd²) over samples of the
 * prior.
 */
final class ObservationGrid {
  /** The grid reaches this many sds beyond the least and the greatest signal. */
  private static final double REACH = 5;

  private final double sd;
  private final double step;
  private final double[] readings;

  /** p(y) times the step. */
  private final double[] masses;

  /** The same sum, with each sample weighted by its signal's slope, as [node][variable]. */
  private final double[][] flows;

  /** The derivatives of the masses by the design, likewise. */
  private final double[][] changes;

  ObservationGrid(Signals signals, int nodes) {
    double[] values = signals.values()[0];
    double[][] slopes = Vectors.transpose(signals.slopes());
    Span span = Span.of(values);
    sd = signals.sds()[0][0];
    step = (span.width() + 2 * REACH * sd) / (nodes - 1);
    readings = new double[nodes];
    masses = new double[nodes];
    flows = Vectors.zeros(nodes, signals.components());
    changes = Vectors.zeros(nodes, signals.components());
    for (int node = 0; node < nodes; node++) {
      readings[node] = span.lower() - REACH * sd + node * step;
      for (int member = 0; member < values.length; member++) {
        double z = (readings[node] - values[member]) / sd;
        double mass = Math.exp(StandardNormal.logDensity(z)) * step / sd / values.length;
        masses[node] += mass;
        Vectors.addScaled(flows[node], mass, slopes[member]);
        Vectors.addScaled(changes[node], mass * z / sd, slopes[member]);
      }
    }
  }

  /** The nodes as outcomes. Each moves with the mean slope of the samples that could give it. */
  List<Outcome> outcomes() {
    return Arrays.stream(reached())
        .mapToObj(
            node ->
                new Outcome(
                    readings[node],
                    Arrays.stream(flows[node]).map(flow -> flow / masses[node]).toArray(),
                    masses[node]))
        .toList();
  }

  /** The information by quadrature: the reading's entropy less the noise's. */
  Gain information() {
    double nats = StandardNormal.LOG_PEAK - 0.5 - Math.log(sd);
    double[] gradient = new double[changes[0].length];
    for (int node : reached()) {
      double logDensity = Math.log(masses[node] / step);
      nats -= masses[node] * logDensity;
      Vectors.addScaled(gradient, -logDensity, changes[node]);
    }
    return new Gain(nats, gradient);
  }

  /** Far from every signal, a mass underflows to zero. */
  private int[] reached() {
    return Vectors.indices(masses.length, node -> masses[node] > 0);
  }
}
