package org.bed.knime.core.eig.paper;

import java.util.Arrays;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.kernel.PosteriorSums;
import org.bed.knime.core.eig.sum.Outcomes;
import org.bed.knime.core.eig.sum.Terms;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.support.Vectors;

/**
 * The gradient's terms as published (Yang et al., eq. 7), with the outcome's own parameters in
 * them: E[u]·v(θ) − E[uv] + E[∂sd/sd] − ∂sd(θ)/sd(θ).
 */
final class PaperTerms extends Terms {
  private final Outcomes outcomes;

  PaperTerms(Outcomes outcomes, double[] dueShares) {
    super(outcomes, dueShares);
    this.outcomes = outcomes;
  }

  /**
   * If the sd moves with the design, each measurement gets ∂sd/sd as further slopes, to be summed.
   */
  static Signals withGrowth(Signals signals) {
    if (Arrays.stream(signals.sdSlopes())
        .flatMapToDouble(Arrays::stream)
        .allMatch(slope -> slope == 0)) {
      return signals;
    }
    int variables = signals.components() / signals.measurements();
    double[][] slopes = Vectors.zeros(2 * signals.components(), signals.size());
    double[][] sdSlopes = Vectors.zeros(slopes.length, signals.size());
    for (int component = 0; component < signals.components(); component++) {
      int at = component + signals.measurementOf(component) * variables;
      slopes[at] = signals.slopes()[component];
      sdSlopes[at] = signals.sdSlopes()[component];
      double[] sds = signals.sds()[signals.measurementOf(component)];
      Arrays.setAll(slopes[at + variables], member -> sdSlopes[at][member] / sds[member]);
    }
    return new Signals(signals.size(), signals.values(), signals.sds(), slopes, sdSlopes);
  }

  @Override
  protected void addGradient(
      int outcome, PosteriorSums sums, int column, int component, double total) {
    Signals own = outcomes.outer().signals();
    int member = outcomes.member(outcome);
    int k = own.measurementOf(component);
    double growth = own.sdSlopes()[component][member] / own.sds()[k][member];
    double motion =
        own.slopes()[component][member]
            + (outcomes.reading(k, outcome) - own.values()[k][member]) * growth;
    int added = (sums.components() - own.components()) / own.measurements();
    int at = component + k * added;
    double[] parts = new double[InnerSamples.BATCHES];
    Arrays.setAll(
        parts,
        batch ->
            motion * sums.pull(batch, at, column)
                - sums.product(batch, at, column)
                + (added == 0 ? 0 : sums.motion(batch, at + added, column)));
    double term = Vectors.sum(parts) / total;
    statistics().add(1 + component, outcomes.batch(outcome), term - growth, 0);
    for (int batch = 0; batch < parts.length; batch++) {
      statistics()
          .influence(
              1 + component, batch, (parts[batch] - term * sums.weight(batch, column)) / total);
    }
  }
}
