package org.bed.knime.core.step.emulator;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.model.emulator.Coordinate;
import org.bed.knime.core.model.emulator.EmulatorFit;
import org.bed.knime.core.model.emulator.Validation;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;

/** Says how far an emulator can be trusted. */
final class Verdict {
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
      monitor.warn(
          of(fit, variables)
              + (model.noise().family().counts()
                  ? " For counts that error cannot be allowed for, so the results are too confident. "
                  : " That error is allowed for, so the results promise less than the simulator itself"
                      + " would, and a design may not be its best. ")
              + remedy);
    }
  }
}
