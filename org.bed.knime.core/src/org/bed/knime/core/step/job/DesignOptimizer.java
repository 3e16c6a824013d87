package org.bed.knime.core.step.job;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.design.search.DesignSearch;
import org.bed.knime.core.design.search.Trace;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.goal.Goal;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.goal.Worth;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.answer.DesignAnswer;
import org.bed.knime.core.step.answer.Information;
import org.bed.knime.core.step.answer.PrecisionTable;
import org.bed.knime.core.step.answer.QuantitySetting;
import org.bed.knime.core.step.answer.Score;
import org.bed.knime.core.step.picture.GainPicture;
import org.bed.knime.core.step.picture.TracePicture;
import org.bed.knime.core.step.study.BeliefTables;
import org.bed.knime.core.step.study.ChoicesTable;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Requests;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** Finds the best design within the limits, or the best few of a list of sites. */
public final class DesignOptimizer implements Step {
  private static final Port SITES = DesignChoice.SITES;
  private static final Port BEST =
      Port.of("design", "The best measurements that were found, one in each row.");
  private static final Port TRACE =
      Port.of("trace", "The rough estimates that the search met on its way from each start.");
  private static final Port MAP_PICTURE =
      Port.of(
          "map",
          "The expected information as the last measurement moves, with the chosen and the earlier"
              + " measurements. It is rough, and ignores max_move.");
  private static final Port TRACE_PICTURE = Port.of("trace", "How the search climbed.");
  private static final Setting COUNT =
      Setting.integer(
              "count",
              0,
              "How many measurements to plan; 0 for as many as the design has rows, or one without"
                  + " a design.")
          .between(0, SizeLimit.DESIGN_ROWS.most());
  private static final Setting STARTS =
      Setting.integer(
              "starts",
              4,
              "How many independent searches are made. 1 only climbs from the given design, unless there are sites, levels, steps or a quantity.")
          .between(1, 1000);
  private static final Setting STEPS =
      Setting.integer(
              "steps",
              60,
              "The most gradient steps that improve the best design found. They stop sooner when they gain nothing more.")
          .between(0, 10_000);
  private static final StepInfo INFO =
      new StepInfo(
          "design",
          "Design Optimizer",
          "Finds where and when to measure next so as to learn the most.",
          List.of(
              Ports.MODEL,
              Ports.PRIORS,
              Port.of(
                      "design",
                      "A first guess, with the values of the design variables that do not change:"
                          + " one row for each measurement to plan.")
                  .asOptional(),
              Ports.LIMITS.asOptional(),
              Ports.MEASUREMENTS.asOptional(),
              SITES),
          List.of(
              BEST,
              Ports.ESTIMATE,
              TRACE,
              Ports.SUMMARY,
              PrecisionTable.PORT,
              GainTable.PORT,
              Diagnostics.PORT,
              ChoicesTable.PORT),
          List.of(MAP_PICTURE, TRACE_PICTURE, Ports.BELIEF_PICTURE),
          Stream.concat(
                  Stream.of(
                      COUNT,
                      STARTS,
                      STEPS,
                      QuantitySetting.QUANTITY,
                      DesignChoice.REPEATS,
                      DesignChoice.MAX_COST,
                      GainTable.COUNTS),
                  Estimator.SETTINGS.stream())
              .toList());

  @Override
  public StepInfo info() {
    return INFO;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    Ports.withoutRows(inputs);
    GainTable.counts(settings);
    return Ports.specs(
        List.of(
            Information.table(List.of()),
            trace(List.of()),
            BeliefTables.summary(List.of()),
            ChoicesTable.of(List.of()),
            PrecisionTable.table(List.of()),
            new GainTable(List.of()).table()));
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    List<Table> places =
        Stream.of(Ports.DESIGN, SITES).flatMap(port -> inputs.find(port).stream()).toList();
    if (inputs.given(SITES).isPresent() && inputs.find(SITES).isEmpty()) {
      monitor.warn(
          "The table sites has no rows, so any place within the limits may be chosen. Fill it in,"
              + " or leave it out.");
    }
    try (Study opened = Study.open(inputs, places, monitor)) {
      Study study = Estimator.aimed(opened, settings);
      Seed seed = Estimator.seed(settings);
      Sampling sampling = Estimator.sampling(settings, study.simulator().prior());
      BiFunction<Knowledge, Monitor, Goal> question = QuantitySetting.read(settings, study);
      DesignChoice choice = DesignChoice.of(study, inputs, settings, settings.integer(COUNT));
      List<DesignChoice> others = GainTable.choices(study, inputs, settings);
      choice.warn(monitor);
      double requests =
          Requests.ofSearch(
              study, settings, settings.integer(STARTS) * (double) settings.integer(STEPS));
      Requests.announce(study, (1 + others.size()) * requests, monitor);
      double share = 1.0 / (1 + others.size());
      Monitor main = monitor.part(0, share);
      Belief belief = study.belief(Study.MEMBERS, seed, main.part(0, 0.2));
      Goal goal = question.apply(belief, monitor);
      Objective objective = new Objective(belief.forSearch(), goal, sampling);
      DesignSearch search = new DesignSearch(settings.integer(STARTS), settings.integer(STEPS));
      Trace trace = new Trace();
      DesignSearch.Found found =
          search.search(
              objective,
              choice.region(),
              choice.obvious(),
              trace,
              seed.child("search"),
              main.part(0.2, 0.8));
      Table chosen = choice.table(found.design()).named(BEST.name());
      inputs
          .find(Ports.DESIGN)
          .ifPresent(guess -> DesignTable.warnOfFractions(guess, chosen, monitor));
      Design design = DesignTable.read(chosen, study.variables());
      Experiment experiment = new Experiment(belief, design, ForwardModel.NO_SLOPES);
      Estimate estimate = Estimator.estimate(experiment, settings, main.part(0.8, 1));
      Score score = new Score(estimate, study.simulator().runs(), study.simulator().pdeSolves());
      score.warn("", monitor);
      score.warnIfNothing(monitor);
      PrecisionTable precision = PrecisionTable.of(experiment, goal, settings, monitor);
      Information information = Information.of(score, experiment, settings, monitor);
      String where = DesignAnswer.of(study, chosen, inputs.find(SITES), belief.members(), monitor);
      Table steps = trace(trace.points());
      GainTable.Judge judge = new GainTable.Judge(belief, objective, settings);
      GainTable.Row planned =
          judge.row(choice, found, Worth.of(estimate), precision.rows(), monitor);
      Table gain =
          judge
              .table(planned, others, search, seed.child("counts"), monitor.part(share, 1))
              .table();
      String gained = planned.sentence(choice.isOwn());
      DesignSketch sketch =
          new DesignSketch(study, objective, choice.region(), design, seed, monitor);
      StepResult result =
          new StepResult(
              answer(study, where, information, gained, precision, belief),
              List.of(
                  chosen,
                  Information.table(List.of(information)),
                  steps,
                  BeliefTables.summary(belief.summaries()),
                  PrecisionTable.table(precision.rows()),
                  gain,
                  ChoicesTable.of(belief.levels())),
              Map.of(
                  MAP_PICTURE.name(), sketch.map(planned.worth(), found.nearlyLinear()),
                  TRACE_PICTURE.name(), TracePicture.of(steps),
                  Ports.BELIEF_PICTURE.name(), BeliefTables.picture(belief)));
      result = sketch.isDrawable() ? result.withPicture("model", sketch.model()) : result;
      result = result.withPicture(PrecisionTable.PORT.name(), precision.picture());
      return gain.rowCount() > 1 ? result.withPicture(gain.name(), GainPicture.of(gain)) : result;
    }
  }

  private static Table trace(List<Trace.Point> points) {
    return Table.of(
        TRACE.name(),
        List.of(
            Column.integers("start", points.stream().mapToInt(Trace.Point::start).toArray()),
            Column.integers("step", points.stream().mapToInt(Trace.Point::step).toArray()),
            Tables.numbers("eig", points, Trace.Point::eig),
            Tables.numbers("std_error", points, Trace.Point::stdError)));
  }

  private static String answer(
      Study study,
      String places,
      Information information,
      String gained,
      PrecisionTable precision,
      Belief belief) {
    int earlier = study.measurements().size();
    return String.join("\n", places, information.sentences(), gained, precision.describe())
        + (earlier == 0
            ? ""
            : "\nFrom the "
                + (earlier == 1 ? "measurement" : earlier + " measurements")
                + " so far:\n"
                + BeliefTables.describe(belief.levels(), belief.summaries()));
  }
}
