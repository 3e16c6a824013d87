package org.bed.knime.core.observation;

import java.util.List;
import java.util.function.IntFunction;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.scatter.CorrelatedReadings;
import org.bed.knime.core.observation.scatter.JointScatter;
import org.bed.knime.core.observation.shared.Innovations;
import org.bed.knime.core.observation.shared.Links;
import org.bed.knime.core.observation.shared.Sizes;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;

/** The signals of planned readings that share an error with each other and with earlier ones. */
final class SharedSignals {
  /** A task of so many members takes a millisecond or more. */
  private static final int BLOCK = 256;

  private final Observation observation;
  private final Predictions predictions;
  private final Design design;
  private final Links links;
  private final Signals signals;

  SharedSignals(
      Observation observation, Predictions predictions, Design design, Links links, boolean joint) {
    this.observation = observation;
    this.predictions = predictions;
    this.design = design;
    this.links = links;
    Signals room = Signals.room(predictions.size(), design.size(), predictions.slopeCount());
    for (int row = 0; row < design.size(); row++) {
      room.makeRoom(row, predictions.slopeCount());
    }
    // One reading has nothing to be correlated with, so the Gaussian loops serve it.
    boolean plain = !joint && design.size() == 1 && !observation.hasUncertainScale();
    signals = plain ? room : room.withScatters(new JointScatter[predictions.size()]);
  }

  /** Given each member's noise, and what the earlier measurements are to it. */
  Signals given(List<Noise> noises, IntFunction<Innovations> earlier, Monitor monitor) {
    Parallel.forBlocks(
        signals.size(),
        BLOCK,
        monitor,
        (from, to) -> {
          for (int member = from; member < to; member++) {
            fill(member, noises.get(member), earlier.apply(member));
          }
        });
    return signals;
  }

  private void fill(int member, Noise noise, Innovations earlier) {
    double[] predicted = predictions.of(member);
    int variables = predictions.slopeCount();
    int components = signals.components();
    Sizes slopes = new Sizes(0, 0, new double[components], new double[components]);
    for (int at = 0; at < components; at++) {
      int row = at / variables;
      double slope = predictions.slopes(row, at % variables)[member];
      slopes.own()[at] = observation.inRow(noise, design, row).slope(predicted[row]) * slope;
      slopes.modelErrors()[at] = observation.modelErrorSlope(noise, predicted[row]) * slope;
      signals.slopes()[at][member] = noise.meanSlope(predicted[row]) * slope;
    }
    Links.Forecast forecast =
        links.forecast(earlier, observation.sizes(noise, design, predicted), slopes);
    double[] means = new double[predicted.length];
    for (int row = 0; row < means.length; row++) {
      means[row] = noise.mean(predicted[row]) + forecast.shifts()[row];
      signals.values()[row][member] = means[row];
      signals.sds()[row][member] = forecast.errors().sd(row);
    }
    for (int at = 0; at < components; at++) {
      int row = at / variables;
      signals.slopes()[at][member] += forecast.shiftSlopes()[at];
      signals.sdSlopes()[at][member] =
          forecast.errors().changes()[at][row] / signals.sds()[row][member];
    }
    if (!signals.areGaussian()) {
      signals.scatters()[member] = new CorrelatedReadings(means, forecast.errors());
    }
  }
}
