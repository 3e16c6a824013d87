package org.bed.knime.core.step.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bed.knime.core.belief.Calibration;
import org.bed.knime.core.belief.Fit;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.study.BeliefTables;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.PriorsTable;
import org.bed.knime.core.step.study.Requests;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** Fits the error parameters to the measurements. */
public final class CalibrateDiscrepancy implements Step {
  private static final Port CALIBRATION =
      Port.of(
          "calibration",
          "Each uncertain parameter's role, its prior's median (start) and its fitted value.");
  private static final Port CALIBRATED =
      Port.of("calibrated", "The priors with the error parameters fixed at their fitted values.");
  private static final StepInfo INFO =
      new StepInfo(
          "calibrate-discrepancy",
          "Calibrate Discrepancy",
          "Fits the parameters that make up for a wrong model to your measurements.",
          List.of(Ports.MODEL, Ports.PRIORS, Ports.MEASUREMENTS),
          List.of(CALIBRATION, CALIBRATED, Ports.FIT),
          List.of(),
          List.of(Estimator.SEED));

  @Override
  public StepInfo info() {
    return INFO;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    Inputs empty = Ports.withoutRows(inputs);
    List<Table> known = new ArrayList<>(List.of(calibration(Prior.of(), new double[0])));
    empty
        .given(Ports.PRIORS)
        .ifPresent(
            priors -> known.add(PriorsTable.fixing(priors, Map.of()).named(CALIBRATED.name())));
    BeliefTables.foretoldFit(empty).ifPresent(known::add);
    return Ports.specs(known);
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    Table measurements = inputs.get(Ports.MEASUREMENTS);
    try (Study study = Study.open(inputs, List.of(measurements), monitor)) {
      Requests.announce(study, 0, monitor);
      Prior prior = study.simulator().prior();
      int[] errors = prior.coordinates(Role.ERROR);
      if (errors.length == 0) {
        throw new BadInputException(
            Ports.PRIORS.name(),
            "no uncertain parameter has the role error, so there is nothing to calibrate. Write"
                + " error in the column role of those that make up for the model's faults.");
      }
      double[] point =
          Calibration.fit(
              study.simulator(), study.measurements(), Estimator.seed(settings), monitor);
      Fit fit = Fit.at(point, study.simulator(), study.measurements(), monitor);
      fit.warn(monitor);
      double[] values = prior.values(point);
      Map<String, Double> fitted = new HashMap<>();
      List<String> named = new ArrayList<>();
      for (int coordinate : errors) {
        String name = prior.parameters().get(coordinate).name();
        fitted.put(Names.key(name), values[coordinate]);
        named.add(name + " = " + Numbers.brief(values[coordinate]));
      }
      double typical =
          Math.sqrt(Vectors.dot(fit.residuals(), fit.residuals()) / fit.residuals().length);
      return new StepResult(
          "The best fit has "
              + Names.list(named)
              + ".\nIt misses the measurements by typically "
              + Numbers.brief(typical, 2)
              + " standard deviations of the noise.",
          List.of(
              calibration(prior, values),
              PriorsTable.fixing(inputs.get(Ports.PRIORS), fitted).named(CALIBRATED.name()),
              BeliefTables.fit(measurements, fit.predicted(), fit.residuals())),
          Map.of());
    }
  }

  private static Table calibration(Prior prior, double[] values) {
    return Table.of(
        CALIBRATION.name(),
        List.of(
            Column.texts("parameter", prior.names()),
            Column.texts(
                "role", prior.parameters().stream().map(each -> Tables.word(each.role())).toList()),
            Column.numbers("start", prior.values(new double[prior.dimension()])),
            Column.numbers("value", values)));
  }
}
