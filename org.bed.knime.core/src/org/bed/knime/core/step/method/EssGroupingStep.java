package org.bed.knime.core.step.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eki.EssGrouping;
import org.bed.knime.core.eki.Forecast;
import org.bed.knime.core.eki.Groups;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.picture.GroupsPicture;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** Simulates an outcome for each outer sample, and groups those that one proposal can serve. */
public final class EssGroupingStep implements Step {
  private static final Port PREDICTIONS =
      Port.of(
          "predictions",
          "The prior ensemble with its predictions f[k] and noise sd[k], from Forward PDE or your"
              + " own nodes.");
  private static final Port GROUPED =
      Port.of(
          "grouped",
          "The predictions with, for each outer sample, a simulated outcome y[k], the effective"
              + " sample size that one proposal would give it (ess), and its group.");
  private static final Port PICTURE =
      Port.of("groups", "The simulated outcomes by group, and their effective sample sizes.");
  private static final Setting THRESHOLD =
      Setting.number(
              "threshold",
              0,
              "The effective sample size below which an outcome needs another group; 0 for the"
                  + " number of parameters, at least 10.")
          .atLeast(0);
  private static final StepInfo INFO =
      new StepInfo(
          "ess-grouping",
          "ESS Grouping",
          "Simulates outcomes of the experiment, and sorts them into groups that can share"
              + " comparison samples.",
          List.of(PREDICTIONS),
          List.of(GROUPED),
          List.of(PICTURE),
          List.of(Estimator.GROUPS, THRESHOLD, Estimator.SEED));

  @Override
  public StepInfo info() {
    return INFO;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    List<Table> known = new ArrayList<>();
    Ports.withoutRows(inputs)
        .given(PREDICTIONS)
        .ifPresent(
            table -> {
              table.require(Bookkeeping.of("f", 0));
              known.add(
                  grouped(
                      table,
                      new int[0],
                      new double[PredictionsTable.measurements(table)][0],
                      new double[0],
                      new int[0]));
            });
    return Ports.specs(known);
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    PredictionsTable predictions = new PredictionsTable(inputs.get(PREDICTIONS), monitor);
    int[] rows = predictions.rows(Bookkeeping.OUTER);
    Sample sample = predictions.sample(rows);
    Seed seed = Estimator.seed(settings);
    OuterSamples outer = OuterSamples.simulate(sample.signals(), sample.batches(), seed);
    Forecast forecast =
        new Forecast(predictions.sample(predictions.rows(Bookkeeping.INNER)).signals());
    double given = settings.number(THRESHOLD);
    double threshold =
        given > 0
            ? given
            : EssGrouping.defaultThreshold(PooledEkiStep.varying(predictions.table()).size());
    EssGrouping grouping = new EssGrouping(outer, forecast, threshold, monitor);
    Groups groups = grouping.split(settings.integer(Estimator.GROUPS), seed);
    Table table =
        grouped(predictions.table(), rows, outer.readings(), grouping.ess(), groups.labels());
    long below = Arrays.stream(grouping.ess()).filter(ess -> ess < threshold).count();
    return new StepResult(
        "The "
            + rows.length
            + " outcomes form "
            + groups.count()
            + (groups.count() == 1 ? " group" : " groups")
            + ". With a single proposal, "
            + below
            + " would have an effective sample size below "
            + Numbers.brief(threshold)
            + ".",
        List.of(table),
        Map.of(PICTURE.name(), GroupsPicture.of(table, threshold)));
  }

  private static Table grouped(
      Table table, int[] rows, double[][] readings, double[] ess, int[] labels) {
    List<Column> added = new ArrayList<>();
    for (int k = 0; k < readings.length; k++) {
      added.add(
          Column.numbers(
              Bookkeeping.of("y", k), Tables.spread(table.rowCount(), rows, readings[k])));
    }
    added.add(Column.numbers(Bookkeeping.ESS, Tables.spread(table.rowCount(), rows, ess)));
    added.add(
        Tables.integers(
            Bookkeeping.GROUP,
            Tables.spread(
                table.rowCount(),
                rows,
                Arrays.stream(labels).mapToDouble(label -> label + 1).toArray())));
    return table.with(added).named(GROUPED.name());
  }
}
