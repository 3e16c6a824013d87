package org.bed.knime.core.observation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.scatter.IndependentReadings;
import org.bed.knime.core.observation.scatter.JointScatter;
import org.bed.knime.core.observation.scatter.LoggedReadings;
import org.bed.knime.core.observation.scatter.Scatter;
import org.bed.knime.core.observation.shared.Innovations;
import org.bed.knime.core.observation.shared.Links;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;

/**
 * What planned readings would be, for some members and after the earlier measurements.
 *
 * <p>The signals and their outcomes are on the working scale. Where members differ in that, they
 * are the values themselves.
 */
public final class Prospect {
  private final Observation observation;
  private final List<Noise> noises;
  private final Design earlierDesign;
  private final IntFunction<Innovations> earlier;

  /** One for each response; none if the model has no responses. */
  private final List<Prospect> parts;

  private Prospect(Observation observation, List<Prospect> parts) {
    this.observation = observation;
    this.noises = List.of();
    this.earlierDesign = Design.of();
    this.earlier = parts.get(0).earlier;
    this.parts = parts;
  }

  private Prospect(
      Observation observation,
      List<Noise> noises,
      Design design,
      IntFunction<Innovations> earlier) {
    this.observation = observation;
    this.noises = noises;
    this.earlierDesign = design;
    this.earlier = earlier;
    this.parts = List.of();
  }

  /**
   * For members with these noises.
   *
   * @param predictions the members' predictions for the earlier measurements, which are only asked
   *     for if an error is shared
   */
  public static Prospect of(
      Observation observation,
      List<Noise> noises,
      Measurements earlier,
      Function<Design, Predictions> predictions) {
    Measurements telling = observation.isShared() ? earlier : Measurements.NONE;
    if (observation.hasParts()) {
      List<int[]> rows = observation.rowsByResponse(telling.design());
      return new Prospect(
          observation,
          IntStream.range(0, rows.size())
              .mapToObj(
                  part ->
                      of(
                          observation.part(part),
                          ResponseLikelihood.noisesOf(part, noises),
                          telling.select(rows.get(part)),
                          predictions))
              .toList());
    }
    SharedLikelihood likelihood = new SharedLikelihood(observation);
    Predictions predicted = predictions.apply(telling.design());
    if (telling.size() == 0) {
      Innovations none =
          likelihood.innovations(predicted, List.of(observation.noise()), telling).apply(0);
      return new Prospect(observation, noises, telling.design(), member -> none);
    }
    return new Prospect(
        observation, noises, telling.design(), likelihood.innovations(predicted, noises, telling));
  }

  /** The same, for many designs: each member's earlier measurements are worked through once. */
  public Prospect kept(Monitor monitor) {
    if (!parts.isEmpty()) {
      return new Prospect(observation, parts.stream().map(part -> part.kept(monitor)).toList());
    }
    if (earlierDesign.size() == 0) {
      return this;
    }
    List<Innovations> all = Parallel.map(noises.size(), monitor, earlier);
    return new Prospect(observation, noises, earlierDesign, all::get);
  }

  /**
   * The same, which notes each member's log-likelihood of the earlier measurements as it goes,
   * unless there are responses.
   */
  public Prospect noting(double[] logLikelihoods) {
    if (!parts.isEmpty()) {
      return this;
    }
    return new Prospect(
        observation,
        noises,
        earlierDesign,
        member -> {
          Innovations innovations = earlier.apply(member);
          logLikelihoods[member] = innovations.logLikelihood();
          return innovations;
        });
  }

  /** From the members' predictions for a design, with their derivatives by the given variables. */
  public Signals signals(Predictions predictions, Design design, int[] variables, Monitor monitor) {
    return parts.isEmpty()
        ? signals(predictions, design, variables, false, monitor)
        : ResponseSignals.of(observation, parts, predictions, design, variables, monitor);
  }

  /**
   * Those of one response, which have scatters even if they are Gaussian if {@code joint} is set.
   */
  Signals signals(
      Predictions predictions, Design design, int[] variables, boolean joint, Monitor monitor) {
    boolean limited = observation.isLimited(design);
    if (limited && observation.hasSharedSd()) {
      throw new BadInputException(
          "model",
          "planned readings cannot have both a detection_limit and a shared error. Remove"
              + " detection_limit to plan as if every value could be read; measurements such as"
              + " <0.5 still count.");
    }
    Signals signals;
    if (observation.isShared() && !limited && design.size() > 0) {
      Links links = observation.shared().links(earlierDesign, design, variables);
      signals =
          new SharedSignals(observation, predictions, design, links, joint)
              .given(noises, earlier, monitor);
    } else {
      signals = GaussianSignals.of(observation, predictions, noises, design);
      if (joint
          || limited
          || observation.hasUncertainScale()
          || !observation.noise().family().isGaussian()) {
        signals = signals.withScatters(independent(predictions, signals, design));
      }
    }
    return observation.hasUncertainScale() ? asValues(signals, design) : signals;
  }

  private JointScatter[] independent(Predictions predictions, Signals signals, Design design) {
    Scatter[][] rows = new Scatter[signals.size()][design.size()];
    for (int row = 0; row < design.size(); row++) {
      Observation.RowNoise noise = observation.alone(design, row);
      for (int member = 0; member < rows.length; member++) {
        rows[member][row] =
            noise
                .of(noises.get(member), predictions.values(row)[member])
                .planned(signals.values()[row][member]);
      }
    }
    return Arrays.stream(rows).map(IndependentReadings::of).toArray(JointScatter[]::new);
  }

  /** Takes signals of ln(value + offset) back to the values. */
  private Signals asValues(Signals logs, Design design) {
    int variables = design.size() == 0 ? 0 : logs.components() / design.size();
    Signals signals =
        Signals.room(logs.size(), design.size(), variables)
            .withScatters(new JointScatter[logs.size()]);
    double[] limits = new double[design.size()];
    for (int row = 0; row < limits.length; row++) {
      signals.makeRoom(row, variables);
      limits[row] =
          observation.inRow(observation.noise(), design, row).get(NoiseNumber.DETECTION_LIMIT);
    }
    for (int member = 0; member < logs.size(); member++) {
      double offset = noises.get(member).get(NoiseNumber.OFFSET);
      double[] levels = new double[design.size()];
      for (int row = 0; row < levels.length; row++) {
        levels[row] = Math.exp(logs.values()[row][member]);
        signals.values()[row][member] = levels[row] - offset;
        signals.sds()[row][member] = levels[row] * logs.sds()[row][member];
        for (int at = row * variables; at < (row + 1) * variables; at++) {
          signals.slopes()[at][member] = levels[row] * logs.slopes()[at][member];
        }
      }
      signals.scatters()[member] =
          new LoggedReadings(logs.scatters()[member], offset, levels, limits);
    }
    return signals;
  }

  /** What would be written down of an outcome: values, and "below the limit" for those that are. */
  public static Measurements measurements(
      Observation observation, Design design, double[] outcome) {
    Measurements written = Measurements.of(design, new double[outcome.length]);
    for (int row = 0; row < outcome.length; row++) {
      Noise noise = observation.inRow(observation.noise(), design, row);
      double value =
          observation.part(observation.responseOf(design, row)).hasUncertainScale()
              ? outcome[row]
              : noise.value(outcome[row]);
      double limit = noise.get(NoiseNumber.DETECTION_LIMIT);
      written.values()[row] = Math.max(value, limit);
      written.sides()[row] = value < limit ? -1 : 0;
    }
    return written;
  }
}
