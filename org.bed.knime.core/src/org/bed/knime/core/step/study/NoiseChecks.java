package org.bed.knime.core.step.study;

import java.util.List;
import java.util.Map;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.model.variable.Words;
import org.bed.knime.core.observation.Family;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.observation.shared.SharedBy;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.problem.ImpossiblePredictions;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.model.NoiseSettings;
import org.bed.knime.core.step.model.RunSettings;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** Holds the tables of a study to what its kind of noise permits, before any long work. */
final class NoiseChecks {
  /** In sds: a prior that fails no further out would lose more than one run in a thousand. */
  private static final double FAR = 3.1;

  /** That of 600 readings. A belief has some ten thousand members, which then take two minutes. */
  private static final double SLOW_WORK = 3.6e7;

  private NoiseChecks() {}

  /** The variables that any response's error is shared by. */
  static List<String> sharedBy(ModelTable model) {
    return model.noise().parts().stream()
        .flatMap(part -> part.sharedBy().names().stream())
        .distinct()
        .toList();
  }

  /** The variables that the error is shared by, each of which one of the tables must have. */
  static List<String> sharedBy(ModelTable model, List<String> known) {
    List<String> names = sharedBy(model);
    for (String name : names) {
      if (Names.indexOf(known, name) < 0) {
        throw new BadInputException(
            model.place(),
            "shared_by names "
                + Names.quote(name)
                + ", but the design has no such column. "
                + "Add the column, or use one of "
                + Names.list(known)
                + ".");
      }
    }
    return names;
  }

  /** Refuses a length for a variable that holds words. */
  static void checkLengths(ModelTable model, Variables variables) {
    model.noise().parts().forEach(part -> checkLengths(model, part.sharedBy(), variables));
  }

  private static void checkLengths(ModelTable model, SharedBy sharedBy, Variables variables) {
    for (int index = 0; index < sharedBy.lengths().length; index++) {
      String name = sharedBy.names().get(index);
      if (sharedBy.lengths()[index] > 0 && variables.coding(name) instanceof Words) {
        throw new BadInputException(
            model.place(),
            "shared_by gives "
                + Names.quote(name)
                + " a length, but its values are words, which"
                + " have no distance. Write the name alone.");
      }
    }
  }

  /** Refuses a row's setting that this noise has no use for. */
  static void checkRowSettings(Noise all, Table table, List<String> variables) {
    for (Column column : RowSettings.given(table, variables)) {
      String key = Names.key(column.name());
      boolean unusable =
          all.parts().stream()
              .allMatch(
                  part ->
                      key.equals("sd")
                          ? part.family().counts()
                          : key.equals("trials") && part.family() != Family.BINOMIAL);
      for (int row = 0; unusable && row < table.rowCount(); row++) {
        if (!Double.isNaN(column.number(row))) {
          throw new BadInputException(
              table.place(row),
              key
                  + " has no meaning for "
                  + Tables.word(all.part(0).family())
                  + " noise. Rename or remove the column, or change the model's noise.");
        }
      }
    }
  }

  /** Refuses a prior for a number of the noise that reaches values which that cannot have. */
  static void checkPriors(Noise noise, PriorsTable priors, List<String> read) {
    String place = Ports.PRIORS.name();
    priors.names().stream()
        .filter(
            name -> NoiseNumber.without(List.of(name)).isEmpty() && Names.indexOf(read, name) < 0)
        .forEach(name -> RunSettings.checkIndex(name, noise.responses(), place));
    for (int part = 0; part < noise.parts().size(); part++) {
      checkPriors(noise.part(part), noise.named(part, priors.names(), read), priors.prior(), place);
    }
  }

  private static void checkPriors(
      Noise noise, Map<NoiseNumber, String> named, Prior prior, String place) {
    NoiseSettings.refuseMixtures(noise, List.copyOf(named.keySet()), place);
    for (Map.Entry<NoiseNumber, String> entry : named.entrySet()) {
      NoiseNumber number = entry.getKey();
      String name = entry.getValue();
      int index = Names.indexOf(prior.names(), name);
      double low =
          index >= 0
              ? prior.marginal(index).fromStandard(-FAR)
              : prior.constants().entrySet().stream()
                  .filter(each -> Names.same(each.getKey(), name))
                  .mapToDouble(Map.Entry::getValue)
                  .sum();
      boolean mayBeZero = number == NoiseNumber.RELATIVE || number == NoiseNumber.SHARED_SD;
      if (number != NoiseNumber.OFFSET && (mayBeZero ? low < 0 : low <= 0)) {
        throw new BadInputException(
            place,
            name
                + " must be above 0, but its prior reaches "
                + Numbers.brief(low)
                + ". Use the distribution lognormal or loguniform.");
      }
    }
  }

  /** Refuses a value that no reading can have, and a model that cannot predict one. */
  static void checkMeasurements(
      Simulator simulator, Measurements data, Table table, Monitor monitor) {
    for (int row = 0; row < data.size(); row++) {
      String rule = brokenRule(simulator, data, row);
      if (!rule.isEmpty()) {
        throw new BadInputException(
            table.place(row),
            "value is "
                + Readings.sign(data.sides()[row])
                + Numbers.exact(data.values()[row])
                + ", but "
                + rule);
      }
    }
    List<int[]> parts = simulator.observation().rowsByResponse(data.design());
    for (int part = 0; part < parts.size(); part++) {
      int[] rows = parts.get(part);
      LikelySlips.inReadings(
          simulator.observation().part(part),
          data.select(rows),
          table.select(rows).withRowNames(row -> data.source().name(rows[row])),
          monitor);
    }
    ImpossiblePredictions.probe(simulator, data.design(), table::place, monitor);
    if (simulator.observation().workPerMember(data) > SLOW_WORK) {
      monitor.warn(
          "With so many readings that share an error, this noise may take minutes, or even hours."
              + " It is far quicker with a fixed shared_scale and without noise_relative, or with a"
              + " column such as day in shared_by that splits the readings into groups.");
    }
  }

  /** Refuses simulated readings that the model's noise could never give. */
  static void checkSimulated(Simulator simulator, Measurements data) {
    for (int row = 0; row < data.size(); row++) {
      if (!brokenRule(simulator, data, row).isEmpty()) {
        throw new BadInputException(
            Ports.TRUTH.name(),
            "it read "
                + Numbers.brief(data.values()[row])
                + ", which the model's "
                + Tables.word(
                    simulator.observation().inRow(simulator.noise(), data.design(), row).family())
                + " noise can never give. Give the truth the same noise, trials and noise_offset as"
                + " the model.");
      }
    }
  }

  private static String brokenRule(Simulator simulator, Measurements data, int row) {
    double[][] highest = {Vectors.filled(simulator.prior().dimension(), FAR)};
    // The largest likely offset is the one that permits most.
    Noise noise =
        simulator.observation().inRow(simulator.noises(highest).get(0), data.design(), row);
    return brokenRule(noise, data.values()[row], data.sides()[row]);
  }

  private static String brokenRule(Noise noise, double value, double side) {
    double trials = noise.get(NoiseNumber.TRIALS);
    if (noise.family() == Family.LOGNORMAL && value + noise.get(NoiseNumber.OFFSET) <= 0) {
      return "lognormal noise needs values above 0 once noise_offset is added. Set noise_offset to"
          + " about the background level, or write a reading that was too low to detect like <0.5.";
    }
    if (noise.family().counts()
        && (side < 0 ? value <= 0 : value < 0 || (side == 0 && value % 1 != 0))) {
      return "a count is a whole number from 0. Give the number that was counted, not a share or a"
          + " rate, or choose another noise.";
    }
    if (noise.family() == Family.BINOMIAL
        && (side > 0 ? value >= trials : side == 0 && value > trials)) {
      return "there cannot be more successes than trials, which is "
          + Numbers.exact(trials)
          + ". Set trials in the model, or in a column of that name.";
    }
    return "";
  }
}
