package org.bed.knime.core.observation;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.support.Vectors;

/** The likelihood of several responses: the product of each one's own. */
record ResponseLikelihood(Observation observation) implements Likelihood {
  /** The readings of one response, and where they stand among all. */
  private record Part(int response, int[] rows, Likelihood likelihood, Measurements data) {}

  /** Each member's noise for one response. */
  static List<Noise> noisesOf(int response, List<Noise> noises) {
    return noises.stream().map(noise -> noise.part(response)).toList();
  }

  @Override
  public double[] logLikelihoods(Predictions predictions, List<Noise> noises, Measurements data) {
    double[] sums = new double[predictions.size()];
    for (Part part : parts(data)) {
      Vectors.addScaled(
          sums,
          1,
          part.likelihood.logLikelihoods(
              predictions.select(part.rows), noisesOf(part.response, noises), part.data));
    }
    return sums;
  }

  @Override
  public Expansion expand(Predictions linear, int member, NearbyNoise noise, Measurements data) {
    double logLikelihood = 0;
    double[] gradient = new double[linear.slopeCount()];
    double[][] rows = {};
    for (Part part : parts(data)) {
      Expansion own =
          part.likelihood.expand(
              linear.select(part.rows), member, noise.part(part.response), part.data);
      logLikelihood += own.logLikelihood();
      Vectors.addScaled(gradient, 1, own.gradient());
      rows = Vectors.concat(rows, own.rows());
    }
    return new Expansion(logLikelihood, gradient, rows);
  }

  @Override
  public Residuals residuals(Predictions predictions, Noise noise, Measurements data) {
    Residuals residuals = Residuals.ofSize(data.size());
    for (Part part : parts(data)) {
      residuals.set(
          part.rows,
          part.likelihood.residuals(
              predictions.select(part.rows), noise.part(part.response), part.data));
    }
    return residuals;
  }

  private List<Part> parts(Measurements data) {
    List<int[]> rows = observation.rowsByResponse(data.design());
    List<Part> parts = new ArrayList<>();
    for (int response = 0; response < rows.size(); response++) {
      int[] own = rows.get(response);
      if (own.length > 0) {
        parts.add(
            new Part(
                response,
                own,
                observation.part(response).likelihood(),
                new Measurements(
                    data.design().select(own),
                    Vectors.select(data.values(), own),
                    Vectors.select(data.sides(), own))));
      }
    }
    return parts;
  }
}
