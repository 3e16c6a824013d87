package org.bed.knime.core.step.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.bed.knime.core.design.InformationMap;
import org.bed.knime.core.design.screening.MapGrid;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.goal.Goal;
import org.bed.knime.core.goal.InformationGoal;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.goal.PrecisionGoal;
import org.bed.knime.core.goal.Worth;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.answer.GoalSettings;
import org.bed.knime.core.step.answer.Information;
import org.bed.knime.core.step.answer.Payoff;
import org.bed.knime.core.step.answer.Score;
import org.bed.knime.core.step.picture.LazyPicture;
import org.bed.knime.core.step.picture.MapAxis;
import org.bed.knime.core.step.picture.MapPicture;
import org.bed.knime.core.step.picture.Marks;
import org.bed.knime.core.step.study.AreasTable;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.LimitsTable;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Requests;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** Scores a grid over one or two design variables. */
public final class EigMap implements Step {
  private static final Port PICTURE =
      Port.of(
          "map",
          "The expected information as a curve or a heat map, with the best point and the earlier"
              + " measurements.");
  private static final Setting VARIABLES =
      Setting.text(
          "variables",
          "",
          "One or two variables from the limits, separated by a comma. Empty takes the first two.");
  private static final Setting POINTS =
      Setting.integer("points", 21, "The number of points along each variable.")
          .between(2, SizeLimit.MAP_POINTS.most());
  private static final Setting OUTER = Estimator.outer(512);
  private static final Setting INNER = Estimator.inner(512);

  private static final StepInfo INFO =
      new StepInfo(
          "map",
          "EIG Map",
          "Shows how much a measurement would teach at each point of a grid.",
          List.of(
              Ports.MODEL,
              Ports.PRIORS,
              Port.of(
                      "design",
                      "The planned measurements. The last row moves over the grid, and the others"
                          + " stay.")
                  .asOptional(),
              Ports.LIMITS,
              Ports.MEASUREMENTS.asOptional(),
              AreasTable.PORT),
          List.of(MapTable.PORT, Diagnostics.PORT, Payoff.DECISION, Payoff.DETECTION),
          List.of(PICTURE),
          Stream.of(
                  List.of(VARIABLES, POINTS),
                  GoalSettings.ALL,
                  List.of(OUTER, INNER, Estimator.TARGET, Estimator.SEED))
              .flatMap(List::stream)
              .toList());

  /** The columns of a map that follow its variables, without rows. */
  public static List<Column> results(Settings settings) {
    return new GoalMap(new InformationGoal(), List.of()).results(GoalSettings.column(settings));
  }

  @Override
  public StepInfo info() {
    return INFO;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    Ports.withoutRows(inputs);
    GoalSettings.asked(settings);
    return Ports.specs(Payoff.noTables());
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    inputs.get(Ports.LIMITS);
    try (Study opened =
        Study.open(
            inputs,
            GoalSettings.places(settings, inputs.find(Ports.DESIGN).stream().toList()),
            monitor)) {
      Study study = Estimator.aimed(opened, settings);
      List<Limit> axes = axes(LimitsTable.searchable(study.limits()), settings.text(VARIABLES));
      int points = settings.integer(POINTS);
      SizeLimit.MAP_POINTS.check((long) Math.pow(points, axes.size()), "settings", "Lower points.");
      Design design = DesignTable.read(study.designOrMiddle(inputs), study.variables());
      study.checkSize(design);
      Seed seed = Estimator.seed(settings);
      Sampling sampling =
          Estimator.sampling(settings, study.simulator().prior())
              .sized(settings.integer(OUTER), settings.integer(INNER));
      Requests.announce(study, sampling.outer() + sampling.inner(), monitor);
      BiFunction<Knowledge, Monitor, Goal> question = GoalSettings.read(settings, study);
      Knowledge knowledge = study.knowledge(seed, monitor.part(0, 0.2));
      Objective objective = new Objective(knowledge, question.apply(knowledge, monitor), sampling);
      Design fixed = design.select(Vectors.indices(design.size() - 1));
      AreasTable.warnOfBroken(fixed, study.limits(), monitor);
      MapGrid grid =
          MapGrid.of(
              objective,
              study.limits(),
              axes,
              design.row(fixed.size()),
              points,
              seed,
              monitor.quiet());
      SiteSketch site = new SiteSketch(study, inputs, knowledge);
      if (!objective.isInformation()) {
        return aimed(site, objective, design, grid, axes, settings, monitor.part(0.2, 1));
      }
      InformationMap map =
          InformationMap.of(objective, fixed, grid.places(), seed, monitor.part(0.2, 1));
      warn(map, study, monitor);
      double[] best = map.places().row(map.best());
      MapPicture picture =
          picture(study, objective, design, grid, axes, MapTable.results(map), best);
      Table table = MapTable.table(map, study.variables(), axes);
      Score score = new Score(map.estimates().get(map.best()).orElseThrow(), 0, 0);
      score.warnIfNothing(monitor);
      StepResult result =
          new StepResult(
              "The best point of the map is "
                  + DesignTable.describe(best, study.variables(), Limit.variables(axes))
                  + held(best, study.variables(), axes)
                  + ".\n"
                  + new Information(
                          score, study.simulator().prior(), sampling.target(), Optional.empty())
                      .sentences(),
              Stream.concat(Stream.of(table), Payoff.noTables().stream()).toList(),
              Map.of(PICTURE.name(), LazyPicture.of(picture::figure)));
      return site.leading(result, fixed.followedBy(Design.of(best)));
    }
  }

  /** The map of a goal other than information. Its best point is valued afresh. */
  private static StepResult aimed(
      SiteSketch site,
      Objective objective,
      Design design,
      MapGrid grid,
      List<Limit> axes,
      Settings settings,
      Monitor monitor) {
    Design fixed = design.select(Vectors.indices(design.size() - 1));
    Study study = site.study();
    Goal goal = objective.goal();
    Objective quick =
        new Objective(
            objective.knowledge().forSearch(), goal, objective.sampling().serving(Effort.COMPARE));
    GoalMap map = GoalMap.of(quick, fixed, grid.places(), Estimator.seed(settings), monitor);
    map.check(monitor);
    double[] best = grid.places().row(map.best());
    Experiment experiment =
        new Experiment(
            objective.knowledge(), fixed.followedBy(Design.of(best)), ForwardModel.NO_SLOPES);
    Payoff reply =
        Payoff.of(
            goal,
            experiment,
            Worth.NONE,
            () -> ScenarioPrecision.of(experiment, goal, settings, monitor.quiet()).rows(),
            settings,
            monitor);
    reply.warn(monitor);
    List<Column> results = map.results(GoalSettings.column(settings));
    if (goal instanceof PrecisionGoal precise && precise.logarithmic()) {
      monitor.note("The column expected_sd holds the sd of the quantity's natural logarithm.");
    }
    int[] variables = Limit.variables(axes);
    MapPicture picture = picture(study, objective, design, grid, axes, map.results("eig"), best);
    StepResult result =
        new StepResult(
            "The best point of the map is "
                + DesignTable.describe(best, study.variables(), variables)
                + held(best, study.variables(), axes)
                + ".\n"
                + reply.sentences(),
            List.of(
                Table.of(
                        MapTable.PORT.name(),
                        DesignTable.columns(grid.places(), study.variables(), variables))
                    .with(results),
                reply.decision(),
                reply.detection()),
            Map.of(PICTURE.name(), LazyPicture.of(picture::figure)));
    return site.leading(result, fixed.followedBy(Design.of(best)));
  }

  private static MapPicture picture(
      Study study,
      Objective objective,
      Design design,
      MapGrid grid,
      List<Limit> axes,
      List<Column> results,
      double[] best) {
    List<MapAxis> drawn = MapAxis.of(study.variables(), Limit.variables(axes), grid.ticks());
    Design planned = design.select(Vectors.indices(design.size() - 1)).followedBy(Design.of(best));
    return new MapPicture(
        Tables.concat(
            MapAxis.table(drawn, grid.cells()).with(results), MapAxis.table(drawn, grid.gaps())),
        drawn,
        Marks.of(drawn, planned, study.measurements().design(), Design.of()),
        objective.goal().figure(),
        MapTable.title(design, objective.isInformation()));
  }

  private static String held(double[] row, Variables variables, List<Limit> axes) {
    int[] others =
        Vectors.indices(
            variables.size(),
            variable -> axes.stream().noneMatch(axis -> axis.variable() == variable));
    return others.length == 0
        ? ""
        : ", with " + DesignTable.describe(row, variables, others) + " throughout";
  }

  private static List<Limit> axes(List<Limit> limits, String wanted) {
    List<Limit> ranged = limits.stream().filter(MapTable::hasRange).toList();
    List<String> known = ranged.stream().map(Limit::name).toList();
    List<String> names =
        wanted.isEmpty()
            ? known.subList(0, Math.min(2, known.size()))
            : Arrays.stream(wanted.split("[,;]", -1))
                .map(Names::key)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    if (names.isEmpty() || names.size() > 2) {
      throw new BadInputException(
          "settings",
          "a map needs one or two variables whose lower limit is below their upper one, but there"
              + " are "
              + names.size()
              + ". Check variables and the limits.");
    }
    List<Limit> axes = new ArrayList<>();
    for (String name : names) {
      if (Names.indexOf(known, name) < 0) {
        throw new BadInputException(
            "settings",
            "variables names "
                + Names.quote(name)
                + ", to which the limits give no range. "
                + Names.suggest(name, known));
      }
      if (Names.indexOf(MapTable.RESULTS, name) >= 0) {
        throw new BadInputException(
            Ports.LIMITS.name(),
            "the map has a column " + Names.quote(name) + " of its own. Rename the variable.");
      }
      axes.add(ranged.get(Names.indexOf(known, name)));
    }
    return axes;
  }

  private static void warn(InformationMap map, Study study, Monitor monitor) {
    int size = map.estimates().size();
    int[] failed = Vectors.indices(size, place -> map.estimates().get(place).isEmpty());
    if (failed.length > 0) {
      String where =
          "nearly all runs failed (the result is not a number) at "
              + failed.length
              + " of the "
              + size
              + " points, for example at "
              + DesignTable.describe(
                  map.places().row(failed[0]),
                  study.variables(),
                  Vectors.indices(study.variables().size()))
              + ". ";
      if (failed.length == size) {
        throw new BadInputException(
            "model", where + "Mend the model, or narrow the priors to values for which it works.");
      }
      monitor.warn("The map has gaps: " + where + "Narrow the limits to avoid them.");
    }
    if (map.failedRuns() > 0) {
      monitor.warn(
          "At "
              + map.failedRuns()
              + " of the "
              + size
              + " points, some model runs failed. They were left out, so the map holds only where"
              + " the model works. To avoid this, narrow the priors.");
    }
    List<Estimate> doubted =
        map.estimates().stream()
            .flatMap(Optional::stream)
            .filter(estimate -> !estimate.reliable())
            .toList();
    if (!doubted.isEmpty()) {
      monitor.warn(
          doubted.size()
              + " of the "
              + size
              + " points are in doubt. The first: "
              + doubted.get(0).doubt());
    }
  }
}
