package org.bed.knime.core.step.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.design.space.Limits;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.emulator.Coordinate;
import org.bed.knime.core.model.emulator.Emulator;
import org.bed.knime.core.model.emulator.EmulatorFit;
import org.bed.knime.core.model.emulator.EmulatorModel;
import org.bed.knime.core.model.emulator.Validation;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.study.BoundModel;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/** Says how far an emulator can be trusted. */
final class Verdict {
  /** Each takes a small linear system, so that all take well under a second. */
  private static final int MIDPOINTS = 256;

  private Verdict() {}

  /** The error beside the noise, in a sentence. */
  static String of(EmulatorFit fit, Variables variables) {
    Validation validation = fit.validation();
    int worst = validation.worstSite();
    List<String> where = new ArrayList<>();
    for (Coordinate place : fit.emulator().places()) {
      double value = fit.emulator().sites()[worst][where.size()];
      where.add(place.name() + " = " + variables.coding(place.name()).text(value));
    }
    return "On runs that it has not seen, the emulator typically misses by "
        + Numbers.brief(validation.ratio(), 2)
        + " times the noise"
        + (validation.sites() == 1
            ? "."
            : ", and by "
                + Numbers.brief(validation.ratio(worst), 2)
                + " times where it is least exact ("
                + Names.list(where)
                + ").");
  }

  /** Warns if the error matters, with a remedy in a whole sentence. */
  static void warn(
      EmulatorFit fit, ModelTable model, Variables variables, String remedy, Monitor monitor) {
    if (fit.validation().rivalsNoise()) {
      monitor.warn(of(fit, variables) + consequence(model) + remedy);
    }
  }

  /** Warns if the error matters at the tables' rows or within the limits. */
  static void warnWhereAsked(
      BoundModel bound, Draws draws, List<Table> tables, String remedy, Monitor monitor) {
    WorstMiss worst;
    try {
      Wanted wanted = new Wanted(bound, bound.variables().size(), tables);
      double[][] rows = wanted.sample();
      if (rows.length == 0) {
        return;
      }
      worst =
          WorstMiss.of(
              bound.model(),
              bound.variables(),
              rows,
              wanted::sd,
              draws,
              bound.table(),
              monitor.quiet());
    } catch (BadInputException unanswerable) {
      // The limits may permit words that no run has together. A job that asks there says so itself.
      if (!bound.limits().isEmpty()) {
        BoundModel unlimited =
            new BoundModel(bound.table(), bound.model(), bound.variables(), Limits.NONE);
        warnWhereAsked(unlimited, draws, tables, remedy, monitor);
      }
      return;
    }
    if (worst.rivalsNoise()) {
      monitor.warn(
          "Where this job asks it, " + worst.words() + consequence(bound.table()) + remedy);
    }
  }

  /** The worst miss halfway between neighbouring places of the runs, if there are such. */
  static Optional<WorstMiss> between(
      Emulator emulator, Variables variables, Draws draws, ModelTable table, Monitor monitor) {
    List<String> names = emulator.variables().stream().map(Coordinate::name).toList();
    double[] input = emulator.centres()[0];
    double[][] rows =
        Arrays.stream(emulator.midpoints(MIDPOINTS))
            .map(
                place ->
                    Vectors.concat(
                        Arrays.copyOfRange(input, emulator.parameters(), input.length), place))
            .toArray(double[][]::new);
    if (rows.length == 0) {
      return Optional.empty();
    }
    Variables ordered = variables.named(names);
    double[] free = Vectors.filled(emulator.parameters(), Double.NaN);
    ForwardModel model =
        new EmulatorModel(emulator, emulator.parameterNames(), free, ordered, table.place());
    return Optional.of(
        WorstMiss.of(model, ordered, rows, row -> Double.NaN, draws, table, monitor.quiet()));
  }

  private static String consequence(ModelTable model) {
    return model.noise().family().counts()
        ? " For counts that error cannot be allowed for, so the results are too confident. "
        : " That error is allowed for, so the results promise less than the simulator itself"
            + " would, and a design may not be its best. ";
  }
}
