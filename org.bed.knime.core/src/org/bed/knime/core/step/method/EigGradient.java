package org.bed.knime.core.step.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bed.knime.core.eig.EigEstimator;
import org.bed.knime.core.eig.paper.PaperEstimator;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Sample;
import org.bed.knime.core.eig.sample.Weights;
import org.bed.knime.core.eki.Groups;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.reading.RunReadings;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.answer.Information;
import org.bed.knime.core.step.answer.Score;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.support.Entries;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** The information and its gradient, from samples that have been through the model. */
public final class EigGradient implements Step {
  private static final Port WEIGHTED = Port.of("weighted", "The weighted table from Pooled EKI.");
  private static final Port PREDICTIONS =
      Port.of(
              "predictions",
              "Pooled EKI's proposals with their predictions. It can be left out if there are no"
                  + " proposals.")
          .asOptional();
  private static final StepInfo INFO =
      new StepInfo(
          "eig-gradient",
          "EIG Gradient",
          "Estimates the expected information gain, and which way each measurement should move to"
              + " raise it.",
          List.of(WEIGHTED, PREDICTIONS),
          List.of(Ports.ESTIMATE, Ports.GRADIENT),
          List.of(),
          List.of());

  @Override
  public StepInfo info() {
    return INFO;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    Ports.withoutRows(inputs)
        .given(WEIGHTED)
        .ifPresent(
            table ->
                List.of(Bookkeeping.WEIGHTS, Bookkeeping.LOG_WEIGHT, Bookkeeping.of("y", 0))
                    .forEach(table::require));
    return Ports.specs(List.of(Score.estimates(List.of()), Score.gradients(List.of(), List.of())));
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    Table table = inputs.get(WEIGHTED);
    Weights weights =
        Settings.of(
                List.of(Estimator.WEIGHTS),
                Map.of(Bookkeeping.WEIGHTS, table.require(Bookkeeping.WEIGHTS).text(0)),
                key -> table.place(0))
            .choice(Estimator.WEIGHTS, Weights.class);
    PredictionsTable weighted = new PredictionsTable(table, monitor);
    Optional<PredictionsTable> proposals = proposals(inputs, weighted, weights, monitor);
    Estimate estimate =
        weights == Weights.PAPER
            ? paper(weighted, proposals.orElseThrow(), monitor)
            : exact(weighted, proposals, monitor);
    Score score =
        new Score(
            byRuns(estimate, table, weighted.variables().size()),
            table.rowCount() + weighted.count(Bookkeeping.PROPOSALS),
            weighted.count(Bookkeeping.PDE_SOLVES)
                + proposals.map(each -> each.count(Bookkeeping.PDE_SOLVES)).orElse(0L));
    score.warn("", monitor);
    score.warnIfNothing(monitor);
    return new StepResult(
        Information.sentence(score.estimate(), "all parameters"),
        List.of(
            Score.estimates(List.of(score)), Score.gradients(List.of(score), weighted.variables())),
        Map.of());
  }

  /** A run's gradient is the sum of its readings'. */
  private static Estimate byRuns(Estimate estimate, Table table, int variables) {
    Optional<Column> column = table.find(Bookkeeping.RUNS);
    if (column.isEmpty()) {
      return estimate;
    }
    int[] runs =
        Entries.split(column.get().text(0)).stream()
            .mapToInt(run -> (int) Numbers.parse(run) - 1)
            .toArray();
    if (runs.length != PredictionsTable.measurements(table)
        || Arrays.stream(runs).anyMatch(run -> run < 0 || run >= runs.length)) {
      throw new BadInputException(
          table.name(),
          "the column "
              + Bookkeeping.RUNS
              + " no longer names a run for each f[k]. Keep the columns as the model's node wrote them.");
    }
    return estimate.summed(new RunReadings(Design.of(), runs).components(variables));
  }

  /** The weights hold only for the very proposals that Pooled EKI made, at the same design. */
  private static Optional<PredictionsTable> proposals(
      Inputs inputs, PredictionsTable weighted, Weights weights, Monitor monitor) {
    long made = weighted.count(Bookkeeping.PROPOSALS);
    Optional<PredictionsTable> given =
        inputs.find(PREDICTIONS).map(table -> new PredictionsTable(table, monitor));
    int found = given.map(table -> table.drawn(Bookkeeping.PROPOSAL).length).orElse(0);
    if (found != made
        || given.map(table -> table.table().rowCount()).orElse(0) != found
        || (found == 0 && weights == Weights.PAPER)) {
      throw new BadInputException(
          PREDICTIONS.name(),
          "this must hold the "
              + made
              + " proposals that Pooled EKI made and nothing else, but it holds "
              + found
              + ". Send the proposals through the model, keep their columns, and leave the cells of"
              + " a failed run empty.");
    }
    if (given.isPresent()
        && (PredictionsTable.measurements(given.get().table())
                != PredictionsTable.measurements(weighted.table())
            || !Names.same(given.get().variables().toString(), weighted.variables().toString()))) {
      throw new BadInputException(
          PREDICTIONS.name(),
          "the columns f[k] and df[k]/d... differ from those of the weighted table. Give both runs"
              + " of the model the same design and limits.");
    }
    return given;
  }

  private static Estimate exact(
      PredictionsTable weighted, Optional<PredictionsTable> proposals, Monitor monitor) {
    int[] outer = weighted.rows(Bookkeeping.OUTER);
    int[] rows = weighted.rows(Bookkeeping.INNER);
    Sample inner = weighted.sample(rows);
    double[] logWeights = weighted.numbers(Bookkeeping.LOG_WEIGHT, rows);
    if (proposals.isPresent()) {
      int[] theirs = proposals.get().rows(Bookkeeping.PROPOSAL);
      inner = inner.followedBy(proposals.get().sample(theirs));
      logWeights =
          Vectors.concat(logWeights, proposals.get().numbers(Bookkeeping.LOG_WEIGHT, theirs));
    }
    return EigEstimator.exact(
        weighted.outer(outer),
        weighted.numbers(Bookkeeping.LOG_WEIGHT, outer),
        inner,
        logWeights,
        monitor);
  }

  private static Estimate paper(
      PredictionsTable weighted, PredictionsTable proposals, Monitor monitor) {
    int[] outer = weighted.rows(Bookkeeping.OUTER);
    int[] labels = weighted.labels(Bookkeeping.GROUP, outer);
    int[] rows = proposals.rows(Bookkeeping.PROPOSAL);
    int[] theirs = proposals.labels(Bookkeeping.GROUP, rows);
    List<Sample> updated = new ArrayList<>();
    for (int label : Arrays.stream(labels).distinct().sorted().toArray()) {
      int[] own =
          Vectors.select(rows, Vectors.indices(rows.length, index -> theirs[index] == label));
      if (own.length < 2) {
        throw new BadInputException(
            PREDICTIONS.name(),
            "group "
                + (label + 1)
                + " has fewer than 2 proposals whose runs worked. Use exact weights, or mend the"
                + " model.");
      }
      updated.add(proposals.sample(own));
    }
    return PaperEstimator.estimate(
        weighted.outer(outer),
        Groups.of(labels),
        weighted.poolingWeights(outer),
        weighted.sample(weighted.rows(Bookkeeping.INNER)),
        updated,
        monitor);
  }
}
