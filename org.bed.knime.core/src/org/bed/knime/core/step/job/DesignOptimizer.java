package org.bed.knime.core.step.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.design.search.DesignSearch;
import org.bed.knime.core.design.search.Trace;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.goal.DecisionGoal;
import org.bed.knime.core.goal.Goal;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.goal.Worth;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.answer.DesignAnswer;
import org.bed.knime.core.step.answer.GoalSettings;
import org.bed.knime.core.step.answer.Information;
import org.bed.knime.core.step.answer.Payoff;
import org.bed.knime.core.step.answer.PrecisionTable;
import org.bed.knime.core.step.answer.QuantitySetting;
import org.bed.knime.core.step.answer.Score;
import org.bed.knime.core.step.picture.GainPicture;
import org.bed.knime.core.step.picture.MessagePicture;
import org.bed.knime.core.step.picture.TracePicture;
import org.bed.knime.core.step.study.AreasTable;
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
              "How many independent searches are made. 1 only climbs from the given design, unless there are sites, levels, steps or a goal other than information.")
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
              SITES,
              AreasTable.PORT),
          List.of(
              BEST,
              Ports.ESTIMATE,
              TRACE,
              Ports.SUMMARY,
              PrecisionTable.PORT,
              GainTable.PORT,
              Diagnostics.PORT,
              ChoicesTable.PORT,
              Payoff.DECISION,
              Payoff.DETECTION,
              RunSheet.PORT),
          List.of(MAP_PICTURE, TRACE_PICTURE, Ports.BELIEF_PICTURE),
          Stream.concat(
                  Stream.of(
                      COUNT,
                      STARTS,
                      STEPS,
                      QuantitySetting.QUANTITY,
                      GoalSettings.DECIDE,
                      GoalSettings.SURE,
                      GoalSettings.DETECT,
                      Enough.ENOUGH,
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
    Enough.wanted(settings);
    return Ports.specs(foretold(settings));
  }

  /** The outputs whose columns are always the same, without rows. */
  private static List<Table> foretold(Settings settings) {
    return Stream.concat(
            Stream.of(
                Information.table(List.of()),
                trace(List.of()),
                BeliefTables.summary(List.of()),
                ChoicesTable.of(List.of()),
                PrecisionTable.table(List.of()),
                new GainTable(List.of()).table(settings)),
            Payoff.noTables().stream())
        .toList();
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
    try (Study opened = Study.open(inputs, GoalSettings.places(settings, places), monitor)) {
      Study study = Estimator.aimed(opened, settings);
      Seed seed = Estimator.seed(settings);
      Sampling sampling = Estimator.sampling(settings, study.simulator().prior());
      BiFunction<Knowledge, Monitor, Goal> question = GoalSettings.read(settings, study);
      OptionalDouble enough = Enough.wanted(settings);
      int fewest = Math.max(1, study.limits().rowsNamed());
      DesignChoice choice =
          DesignChoice.of(
              study, inputs, settings, enough.isPresent() ? fewest : settings.integer(COUNT));
      List<DesignChoice> others = GainTable.choices(study, inputs, settings);
      choice.warn(monitor);
      double requests =
          Requests.ofSearch(
              study, settings, settings.integer(STARTS) * (double) settings.integer(STEPS));
      Requests.announce(study, ((enough.isPresent() ? 4 : 1) + others.size()) * requests, monitor);
      double share = 1.0 / (1 + others.size());
      Monitor main = monitor.part(0, share);
      Belief belief = study.belief(Study.MEMBERS, seed, main.part(0, 0.2));
      Goal goal = question.apply(belief, monitor);
      Optional<String> needless = Enough.needless(goal, enough, belief, monitor);
      if (needless.isPresent()) {
        return nothingPlanned(needless.get(), goal, choice, belief, settings);
      }
      GainTable.Judge judge =
          new GainTable.Judge(belief, new Objective(belief.forSearch(), goal, sampling), settings);
      DesignSearch search = new DesignSearch(settings.integer(STARTS), settings.integer(STEPS));
      Plan plan;
      if (enough.isPresent()) {
        Enough.Result result =
            new Enough(
                    judge,
                    enough.getAsDouble(),
                    count -> DesignChoice.of(study, inputs, settings, count, "the number"),
                    settings.integer(COUNT),
                    search,
                    seed.child("search"),
                    main.part(0.2, 0.8))
                .from(fewest);
        Enough.Trial best = result.chosen();
        Worth obvious =
            judge
                .objective()
                .thinned(8, 4)
                .worth(Region.taken(best.choice().obvious().rows()), seed, monitor);
        plan =
            new Plan(
                best.choice(),
                new DesignSearch.Found(best.found().design(), obvious, best.found().nearlyLinear()),
                best.trace(),
                result.rows(),
                result.sentence());
      } else {
        Trace trace = new Trace();
        plan =
            new Plan(
                choice,
                search.search(
                    judge.objective(),
                    choice.region(),
                    choice.obvious(),
                    trace,
                    seed.child("search"),
                    main.part(0.2, 0.8)),
                trace,
                List.of(),
                "");
      }
      return report(
          plan,
          inputs,
          belief,
          judge,
          rows -> judge.table(rows, others, search, seed.child("counts"), monitor.part(share, 1)),
          main.part(0.8, 1));
    }
  }

  /**
   * What a search has found.
   *
   * @param tried the rows of the counts that were tried on the way
   * @param lead what the answer opens with, if not with the design
   */
  private record Plan(
      DesignChoice choice,
      DesignSearch.Found found,
      Trace trace,
      List<GainTable.Row> tried,
      String lead) {}

  /** Values the plan afresh, and describes it. */
  private static StepResult report(
      Plan plan,
      Inputs inputs,
      Belief belief,
      GainTable.Judge judge,
      Function<List<GainTable.Row>, GainTable> counts,
      Monitor monitor) {
    DesignChoice choice = plan.choice();
    Study study = choice.study();
    Settings settings = judge.settings();
    Goal goal = judge.objective().goal();
    Table chosen = choice.table(plan.found().design()).named(BEST.name());
    inputs
        .find(Ports.DESIGN)
        .ifPresent(guess -> DesignTable.warnOfFractions(guess, chosen, monitor));
    Design design = DesignTable.read(chosen, study.variables());
    Experiment experiment = new Experiment(belief, design, ForwardModel.NO_SLOPES);
    Estimate estimate = Estimator.estimate(experiment, settings, monitor);
    Score score = new Score(estimate, study.simulator().runs(), study.simulator().pdeSolves());
    score.warn("", monitor);
    score.warnIfNothing(monitor);
    PrecisionTable precision = ScenarioPrecision.of(experiment, goal, settings, monitor);
    Information information = Information.of(score, experiment, settings, monitor);
    // The figure that decided how many are enough is the one that is reported.
    Payoff reply =
        plan.tried().stream()
            .filter(row -> row.count() == design.size() && goal.isChance())
            .map(GainTable.Row::best)
            .findFirst()
            .orElseGet(
                () ->
                    Payoff.of(
                        goal, experiment, Worth.of(estimate), precision::rows, settings, monitor));
    reply.warn(monitor);
    String where = DesignAnswer.of(study, chosen, inputs.find(SITES), belief.members(), monitor);
    Table steps = trace(plan.trace().points());
    GainTable.Row planned = judge.row(choice, plan.found(), Worth.of(estimate), reply, monitor);
    Table gain =
        counts
            .apply(
                Stream.concat(
                        Stream.of(planned),
                        plan.tried().stream().filter(row -> row.count() != design.size()))
                    .toList())
            .table(settings);
    String gained = planned.sentence(choice.isOwn(), goal);
    boolean aimed = !judge.objective().isInformation();
    DesignSketch sketch =
        new DesignSketch(
            study, judge.objective(), choice.region(), design, Estimator.seed(settings), monitor);
    StepResult result =
        new StepResult(
            Payoff.lines(
                plan.lead(),
                where,
                aimed ? reply.sentences() : information.sentences(),
                gained,
                precision.describe(),
                aimed ? information.sentence() : "",
                BeliefTables.soFar(belief)),
            List.of(
                chosen,
                Information.table(List.of(information)),
                steps,
                BeliefTables.summary(belief.summaries()),
                PrecisionTable.table(precision.rows()),
                gain,
                ChoicesTable.of(belief.levels()),
                reply.decision(),
                reply.detection(),
                RunSheet.of(choice, chosen, inputs, Estimator.seed(settings))),
            Map.of(
                MAP_PICTURE.name(),
                sketch.map(reply.worth(), plan.found().nearlyLinear()),
                TRACE_PICTURE.name(),
                aimed
                    ? MessagePicture.of(
                        "The trace shows information, and this search had another goal.")
                    : TracePicture.of(steps),
                Ports.BELIEF_PICTURE.name(),
                BeliefTables.picture(belief)));
    result = new SiteSketch(study, inputs, belief).leading(result, chosen);
    result = sketch.isDrawable() ? result.withPicture("model", sketch.model()) : result;
    result =
        precision.shown().isEmpty()
            ? result
            : result.withPicture(PrecisionTable.PORT.name(), precision.picture());
    return gain.rowCount() > 1 ? result.withPicture(gain.name(), GainPicture.of(gain)) : result;
  }

  /** What is known, and no rows in the tables that speak of a design. */
  private static StepResult nothingPlanned(
      String reason, Goal goal, DesignChoice choice, Belief belief, Settings settings) {
    Map<String, Table> tables = new HashMap<>();
    foretold(settings).forEach(table -> tables.put(table.name(), table));
    tables.put(
        BEST.name(),
        choice.table(Region.taken(choice.obvious().rows())).select(new int[0]).named(BEST.name()));
    tables.put(Ports.SUMMARY.name(), BeliefTables.summary(belief.summaries()));
    tables.put(ChoicesTable.PORT.name(), ChoicesTable.of(belief.levels()));
    if (goal instanceof DecisionGoal decide) {
      tables.put(Payoff.DECISION.name(), Payoff.now(decide).decision());
    }
    Picture none = MessagePicture.of("No measurement is needed.");
    return new StepResult(
        Payoff.lines(
            reason + " No measurement is needed, so none is planned.", BeliefTables.soFar(belief)),
        INFO.outputs().stream()
            .filter(port -> !port.equals(Diagnostics.PORT))
            .map(port -> tables.getOrDefault(port.name(), Table.of(port.name(), List.of())))
            .toList(),
        Map.of(
            MAP_PICTURE.name(),
            none,
            TRACE_PICTURE.name(),
            none,
            Ports.BELIEF_PICTURE.name(),
            BeliefTables.picture(belief)));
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
}
