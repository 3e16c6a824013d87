package org.bed.knime.core.step.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Family;
import org.bed.knime.core.observation.GaussianSignals;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.observation.Observation;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.ImpossiblePredictions;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.model.NoiseSettings;
import org.bed.knime.core.step.study.BoundModel;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * Carries the noise from the forward step to the steps of the method. Those need independent
 * Gaussian errors, of the values or of their logarithms.
 */
final class NoiseColumns {
  /** Present for lognormal noise: sd[k] and y[k] are then on the scale of ln(f + offset). */
  static final String OFFSET = "noise[offset]";

  /** Present for noise that the method has no meaning for, which it names. */
  static final String KIND = "noise[kind]";

  private final Observation observation;
  private final List<Noise> noises = new ArrayList<>();

  /** The model's noise, with any of its numbers that the ensemble has a column for. */
  NoiseColumns(BoundModel bound, Table ensemble) {
    ForwardModel model = bound.model();
    Noise noise = bound.table().noise();
    noises.addAll(Collections.nCopies(ensemble.rowCount(), noise));
    for (int part = 0; part < noise.parts().size(); part++) {
      Map<NoiseNumber, String> named =
          noise.named(part, ensemble.columnNames(), model.parameters());
      if (NoiseSettings.isUnknown(bound.table().settings(), noise, part)
          && !named.containsKey(NoiseNumber.SD)) {
        String key = bound.table().sdKey(part);
        throw new BadInputException(
            ensemble.name(),
            "the model's noise is unknown, but there is no column "
                + key
                + ". Give "
                + key
                + " a row in the priors, or use EIG Estimate or Design Optimizer (the commands eig and design).");
      }
      NoiseSettings.refuseMixtures(noise.part(part), List.copyOf(named.keySet()), ensemble.name());
      for (Map.Entry<NoiseNumber, String> entry : named.entrySet()) {
        double[] values = ensemble.numbers(entry.getValue());
        for (int row = 0; row < values.length; row++) {
          List<Noise> parts = new ArrayList<>(noises.get(row).parts());
          parts.set(part, parts.get(part).with(entry.getKey(), values[row]));
          noises.set(row, noise.withParts(parts));
        }
      }
    }
    observation = Observation.of(noise, ensemble.columnNames(), model);
  }

  /** The predictions themselves, NaN where no reading could follow, with the sds of the noise. */
  Signals signals(Predictions predictions, Design design) {
    Signals signals = GaussianSignals.of(observation, predictions, noises, design);
    ImpossiblePredictions.explain(observation, noises, design, predictions);
    int variables = predictions.slopeCount();
    for (int row = 0; row < design.size(); row++) {
      double[] values = predictions.values(row).clone();
      for (int member = 0; member < values.length; member++) {
        values[member] = Double.isNaN(signals.values()[row][member]) ? Double.NaN : values[member];
      }
      signals.values()[row] = values;
      for (int variable = 0; variable < variables; variable++) {
        signals.slopes()[row * variables + variable] = predictions.slopes(row, variable);
      }
    }
    return signals;
  }

  /** Whether the sd of some member grows with its signal. */
  boolean grows() {
    return Stream.concat(Stream.of(observation.noise()), noises.stream())
        .flatMap(noise -> noise.parts().stream())
        .anyMatch(noise -> noise.relative() > 0);
  }

  /** The column that tells the later steps of any noise that is not plainly Gaussian. */
  List<Column> columns(Design design) {
    List<Noise> parts = observation.noise().parts();
    Noise noise =
        parts.stream().filter(part -> !part.family().isGaussian()).findFirst().orElse(parts.get(0));
    String kind = "";
    if (!noise.family().isGaussian()) {
      kind = Tables.word(noise.family()) + " noise";
    } else if (observation.hasSharedSd()) {
      kind = "a shared error";
    } else if (observation.isLimited(design)) {
      kind = "a detection limit";
    } else if (observation.hasUncertainScale()) {
      kind = "an uncertain noise_offset";
    } else if (parts.stream()
        .anyMatch(
            part ->
                part.family() != noise.family()
                    || part.get(NoiseNumber.OFFSET) != noise.get(NoiseNumber.OFFSET))) {
      kind = "responses whose noises are on different scales";
    } else if (noise.family() == Family.LOGNORMAL) {
      return List.of(Tables.constant(OFFSET, noises.size(), noise.get(NoiseNumber.OFFSET)));
    }
    return kind.isEmpty() ? List.of() : List.of(Bookkeeping.word(KIND, noises.size(), kind));
  }

  /** Refuses predictions whose noise the method has no meaning for. */
  static void requireGaussian(Table predictions) {
    Optional<Column> kind = predictions.find(KIND);
    if (kind.isPresent() && predictions.rowCount() > 0) {
      throw new BadInputException(
          predictions.name(),
          "the model has "
              + kind.get().text(0)
              + ", but the Kalman step and its groups need independent normal or lognormal noise."
              + " Use EIG Estimate or Design Optimizer (the commands eig and design), which take"
              + " any noise.");
    }
  }

  /** Turns the signals that were read from a table into logarithms, if its noise is lognormal. */
  static void toWorkingScale(Table predictions, Signals signals) {
    if (predictions.find(OFFSET).isEmpty()) {
      return;
    }
    double[] offsets = predictions.numbers(OFFSET);
    for (int member = 0; member < offsets.length; member++) {
      for (int component = 0; component < signals.components(); component++) {
        signals.slopes()[component][member] /=
            signals.values()[signals.measurementOf(component)][member] + offsets[member];
      }
      for (double[] values : signals.values()) {
        values[member] = Math.log(values[member] + offsets[member]);
      }
    }
  }
}
