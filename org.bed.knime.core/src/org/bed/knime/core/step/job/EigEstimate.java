package org.bed.knime.core.step.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.eig.precision.Precision;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.goal.Goal;
import org.bed.knime.core.goal.InformationGoal;
import org.bed.knime.core.goal.Worth;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.answer.GoalSettings;
import org.bed.knime.core.step.answer.Information;
import org.bed.knime.core.step.answer.Payoff;
import org.bed.knime.core.step.answer.PrecisionTable;
import org.bed.knime.core.step.answer.Score;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Requests;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** Values a design, or ranks several. */
public final class EigEstimate implements Step {
  private static final int MOST_DESCRIBED = 10;
  private static final StepInfo INFO =
      new StepInfo(
          "eig",
          "EIG Estimate",
          "Says how much planned measurements would teach, and ranks alternative plans.",
          List.of(
              Ports.MODEL,
              Ports.PRIORS,
              Port.of(
                  "design",
                  Ports.DESIGN.description()
                      + " A column candidate sorts the rows into alternatives to rank."),
              Ports.LIMITS.asOptional(),
              Ports.MEASUREMENTS.asOptional()),
          List.of(
              Ports.ESTIMATE,
              Ports.GRADIENT,
              PrecisionTable.PORT,
              Diagnostics.PORT,
              Payoff.DECISION,
              Payoff.DETECTION),
          List.of(),
          Stream.concat(GoalSettings.ALL.stream(), Estimator.SETTINGS.stream()).toList());

  /** One alternative: the first of its rows, and its value. */
  private record Candidate(
      int row, Information information, PrecisionTable precision, Payoff reply) {
    Score score() {
      return information.score();
    }
  }

  @Override
  public StepInfo info() {
    return INFO;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    GoalSettings.asked(settings);
    Optional<Table> design = Ports.withoutRows(inputs).given(Ports.DESIGN);
    return Ports.specs(
        tables(design.flatMap(table -> table.find(DesignTable.CANDIDATE)), List.of(), List.of()));
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    Table table = inputs.get(Ports.DESIGN);
    Optional<Column> labels = table.find(DesignTable.CANDIDATE);
    List<int[]> alternatives = alternatives(table, labels);
    try (Study opened =
        Study.open(
            inputs,
            GoalSettings.places(settings, List.of(Tables.without(table, DesignTable.CANDIDATE))),
            monitor)) {
      Study study = Estimator.aimed(opened, settings);
      Design design = DesignTable.read(table, study.variables());
      alternatives.forEach(rows -> study.checkSize(design.select(rows)));
      Requests.announce(study, alternatives.size() * Requests.ofEstimate(study, settings), monitor);
      Simulator simulator = study.simulator();
      BiFunction<Knowledge, Monitor, Goal> question = GoalSettings.read(settings, study);
      Knowledge knowledge = study.knowledge(Estimator.seed(settings), monitor.part(0, 0.2));
      Goal goal = question.apply(knowledge, monitor);
      List<Candidate> ranked = new ArrayList<>();
      long runs = 0;
      long solves = 0;
      for (int[] rows : alternatives) {
        double each = 0.8 / alternatives.size();
        Monitor part = monitor.part(0.2 + each * ranked.size(), 0.2 + each * (ranked.size() + 1));
        Experiment experiment =
            new Experiment(knowledge, design.select(rows), study.bound().slopeVariables());
        Estimate estimate = Estimator.estimate(experiment, settings, part);
        Score score = new Score(estimate, simulator.runs() - runs, simulator.pdeSolves() - solves);
        score.warn(
            labels
                .map(column -> "Candidate " + Names.quote(column.text(rows[0])) + ": ")
                .orElse(""),
            monitor);
        PrecisionTable precision = ScenarioPrecision.of(experiment, goal, settings, monitor);
        Payoff reply =
            Payoff.of(goal, experiment, Worth.of(estimate), precision::rows, settings, part);
        reply.warn(monitor);
        ranked.add(
            new Candidate(
                rows[0], Information.of(score, experiment, settings, part), precision, reply));
        runs = simulator.runs();
        solves = simulator.pdeSolves();
      }
      // A quantity leaves the ranking to the information, and names its own best candidate.
      boolean byChance = goal.isChance();
      ranked.sort(
          Comparator.comparingDouble(
              each -> byChance ? -each.reply().worth().value() : -each.score().estimate().eig()));
      Candidate best = ranked.get(0);
      best.score().warnIfNothing(monitor);
      String value =
          goal instanceof InformationGoal
              ? Payoff.lines(best.information().sentences(), best.precision().describe())
              : Payoff.lines(
                  best.reply().sentences(),
                  best.information().sentence(),
                  best.precision().describe());
      StepResult result =
          new StepResult(
              labels
                  .map(
                      column ->
                          ranking(column, ranked, value, byChance)
                              + (goal.quantities().isEmpty() ? "" : sharpest(column, ranked)))
                  .orElse(value),
              tables(labels, ranked, study.bound().slopeNames()),
              Map.of());
      Table planned =
          alternatives.stream()
              .filter(rows -> rows[0] == best.row())
              .map(table::select)
              .findFirst()
              .orElseThrow();
      result = new SiteSketch(study, inputs, knowledge).leading(result, planned);
      return best.precision().shown().isEmpty()
          ? result
          : result.withPicture(PrecisionTable.PORT.name(), best.precision().picture());
    }
  }

  private static List<int[]> alternatives(Table table, Optional<Column> labels) {
    Map<String, IntStream.Builder> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      String label = labels.isPresent() ? Names.key(labels.get().text(row)) : "all";
      if (label.isEmpty()) {
        throw new BadInputException(
            table.place(row),
            "candidate is missing. Say which alternative the row belongs to, or remove the"
                + " column.");
      }
      rows.computeIfAbsent(label, key -> IntStream.builder()).add(row);
    }
    return rows.values().stream().map(builder -> builder.build().toArray()).toList();
  }

  private static List<Table> tables(
      Optional<Column> labels, List<Candidate> ranked, List<String> variables) {
    List<Score> scores = ranked.stream().map(Candidate::score).toList();
    Table estimates = Information.table(ranked.stream().map(Candidate::information).toList());
    Table gradients = Score.gradients(scores, variables);
    Table precisions =
        PrecisionTable.table(
            ranked.stream().flatMap(each -> each.precision().rows().stream()).toList());
    Table decisions =
        ranked.stream()
            .map(each -> each.reply().decision())
            .reduce(Payoff.noTables().get(0), Tables::concat);
    Table detections =
        ranked.stream()
            .map(each -> each.reply().detection())
            .reduce(Payoff.noTables().get(1), Tables::concat);
    if (labels.isEmpty()) {
      return List.of(estimates, gradients, precisions, decisions, detections);
    }
    Table names = Table.of(estimates.name(), List.of(labels.get()));
    return List.of(
        names
            .select(ranked.stream().mapToInt(Candidate::row).toArray())
            .with(
                List.of(Column.integers("rank", IntStream.rangeClosed(1, ranked.size()).toArray())))
            .with(estimates.columns()),
        labelled(gradients, names, ranked, each -> each.score().estimate().gradient().length),
        labelled(precisions, names, ranked, each -> each.precision().rows().size()),
        labelled(decisions, names, ranked, each -> each.reply().decision().rowCount()),
        labelled(detections, names, ranked, each -> each.reply().detection().rowCount()));
  }

  /** A table that holds some rows for each candidate in turn, with their names in front. */
  private static Table labelled(
      Table table, Table names, List<Candidate> ranked, ToIntFunction<Candidate> rows) {
    int[] repeated =
        ranked.stream()
            .flatMapToInt(each -> IntStream.range(0, rows.applyAsInt(each)).map(row -> each.row()))
            .toArray();
    return names.select(repeated).with(table.columns()).named(table.name());
  }

  /** The ranking is by information about all parameters, which need not suit the quantity. */
  private static String sharpest(Column labels, List<Candidate> ranked) {
    Candidate best =
        Collections.min(
            ranked,
            Comparator.comparingDouble(each -> each.precision().rows().get(0).natural().after()));
    Precision quantity = best.precision().rows().get(0);
    return "\nFor "
        + quantity.name()
        + " alone, the best candidate is "
        + Names.quote(labels.text(best.row()))
        + ", which leaves an sd of "
        + Numbers.brief(quantity.plain().after(), 2)
        + ".";
  }

  private static String ranking(
      Column labels, List<Candidate> ranked, String value, boolean byChance) {
    Candidate best = ranked.get(0);
    StringBuilder text =
        new StringBuilder(
            "The best candidate is " + Names.quote(labels.text(best.row())) + ". " + value);
    for (Candidate other : ranked.subList(1, Math.min(MOST_DESCRIBED, ranked.size()))) {
      Worth first = byChance ? best.reply().worth() : Worth.of(best.score().estimate());
      Worth second = byChance ? other.reply().worth() : Worth.of(other.score().estimate());
      boolean close =
          first.value() - second.value() <= 2 * Math.hypot(first.error(), second.error());
      text.append("\nCandidate ")
          .append(Names.quote(labels.text(other.row())))
          .append(" gives ")
          .append(byChance ? other.reply().brief() : Score.amount(other.score().estimate()))
          .append(close ? ", which is too close to tell apart from the best." : ".");
    }
    return text.toString();
  }
}
