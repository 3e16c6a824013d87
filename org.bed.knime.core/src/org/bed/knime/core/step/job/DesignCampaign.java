package org.bed.knime.core.step.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.belief.Fit;
import org.bed.knime.core.campaign.Campaign;
import org.bed.knime.core.campaign.Scheme;
import org.bed.knime.core.campaign.Stage;
import org.bed.knime.core.campaign.Truth;
import org.bed.knime.core.campaign.Utility;
import org.bed.knime.core.design.space.AreaRules;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Limits;
import org.bed.knime.core.design.space.Rule;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.picture.CampaignPicture;
import org.bed.knime.core.step.study.AreasTable;
import org.bed.knime.core.step.study.BeliefTables;
import org.bed.knime.core.step.study.BoundModel;
import org.bed.knime.core.step.study.ChoicesTable;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.LimitsTable;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Requests;
import org.bed.knime.core.step.study.RowSettings;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** Rehearses stages of designing, measuring and learning against a simulated truth. */
public final class DesignCampaign implements Step {
  private static final Port SCHEDULE =
      Port.of(
              "schedule",
              "One row for each stage, with the variables that are fixed in it, such as t.")
          .asOptional();
  private static final Port HISTORY =
      Port.of("history", "All measurements, with the stage in which each was taken.");
  private static final Port PICTURE =
      Port.of("campaign", "The sensor's path, the estimates and the information gained, by stage.");
  private static final Setting SCHEME =
      Setting.choice(
          "scheme",
          Tables.words(Scheme.values()),
          "What becomes of the error parameters: integrated out, fitted as in the paper, fitted to"
              + " a measurement at a random place, or left uncorrected.");
  private static final Setting UTILITY =
      Setting.choice(
          "utility",
          Tables.words(Utility.values()),
          "What each stage's first measurement maximises: the information, or how far the belief"
              + " moves.");
  private static final Setting STAGES =
      Setting.integer("stages", 6, "The number of stages if there is no schedule.")
          .between(1, 1000);
  private static final Setting ERROR_MOVE =
      Setting.number(
              "error_move",
              1.75,
              "How far a stage's second measurement may be from its first, in multiples of"
                  + " max_move.")
          .positive();
  private static final StepInfo INFO =
      new StepInfo(
          "campaign",
          "Design Campaign",
          "Rehearses a whole campaign in a simulated world: place a sensor, measure, learn, and"
              + " again.",
          List.of(
              Ports.MODEL,
              Ports.PRIORS,
              Port.of(
                  "design",
                  "Where the sensor starts: one row, with a column for each design variable."),
              Ports.LIMITS,
              Ports.TRUTH,
              SCHEDULE,
              Ports.MEASUREMENTS.asOptional(),
              AreasTable.PORT),
          List.of(StagesTable.PORT, Ports.SUMMARY, HISTORY, Diagnostics.PORT, ChoicesTable.PORT),
          List.of(PICTURE, Ports.BELIEF_PICTURE),
          List.of(SCHEME, UTILITY, STAGES, ERROR_MOVE, Estimator.SEED));

  @Override
  public StepInfo info() {
    return INFO;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    Ports.withoutRows(inputs);
    return Ports.specs(List.of(BeliefTables.summary(List.of()), ChoicesTable.of(List.of())));
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    inputs.get(Ports.LIMITS);
    ModelTable truth = ModelTable.readTruth(inputs.get(Ports.TRUTH), monitor);
    List<Table> places =
        Stream.concat(Stream.of(inputs.get(Ports.DESIGN)), inputs.find(SCHEDULE).stream()).toList();
    try (BoundModel world = BoundModel.truth(truth, inputs, places, monitor);
        Study study = Study.open(inputs, places, world.variables(), monitor)) {
      Requests.announce(study, settings.integer(STAGES) * Requests.STAGE, monitor);
      Prior prior = study.simulator().prior();
      if (prior.coordinates(Role.PHYSICAL).length == 0) {
        throw new BadInputException(
            Ports.PRIORS.name(),
            "a campaign needs an uncertain parameter with the role physical. Change a role, or use"
                + " Calibrate Discrepancy.");
      }
      Limits limits =
          LimitsTable.searchable(
              study
                  .limits()
                  .only(
                      limit ->
                          inputs
                              .find(SCHEDULE)
                              .flatMap(table -> table.find(limit.name()))
                              .isEmpty()));
      // The areas also hold for places that the schedule gives.
      limits = AreaRules.with(limits, study.limits().rules(Rule.Areas.class));
      Design plan = plan(inputs, study.variables(), settings.integer(STAGES), monitor);
      checkLimits(limits, plan.size(), monitor);
      List<Stage> stages =
          new Campaign(
                  study.simulator(),
                  new Truth(world.model(), truth.noise()),
                  limits,
                  settings.choice(SCHEME, Scheme.class),
                  settings.choice(UTILITY, Utility.class),
                  settings.number(ERROR_MOVE),
                  study::checkSimulated)
              .run(plan, study.measurements(), Estimator.seed(settings), monitor);
      Stage last = stages.get(stages.size() - 1);
      warnOfFit(last.belief().fit(monitor), truth.noise(), monitor);
      warnOfDoubts(stages, monitor);
      boolean limited =
          truth.noise().isLimited()
              || places.stream()
                  .anyMatch(each -> each.find(NoiseNumber.DETECTION_LIMIT.key()).isPresent());
      Table table = StagesTable.of(stages, study.variables(), prior, limited);
      Table history = history(inputs, stages, study.variables(), limited);
      StepResult result =
          new StepResult(
              "After "
                  + stages.size()
                  + (stages.size() == 1 ? " stage, " : " stages, ")
                  + BeliefTables.describe(last.belief().levels(), last.summaries()),
              List.of(
                  table,
                  BeliefTables.summary(last.summaries()),
                  history,
                  ChoicesTable.of(last.belief().levels())),
              Map.of(
                  PICTURE.name(),
                      CampaignPicture.of(
                          table,
                          study.variables().named(limits.stream().map(Limit::name).toList()),
                          names(prior, Role.PHYSICAL),
                          names(prior, Role.ERROR)),
                  Ports.BELIEF_PICTURE.name(), BeliefTables.picture(last.belief())));
      return new SiteSketch(study, inputs, last.belief()).leading(result, SiteSketch.NONE, history);
    }
  }

  /** In a campaign, the column measurement of the limits numbers the stages. */
  private static void checkLimits(Limits limits, int stages, Monitor monitor) {
    limits.requireLines(stages);
    if (limits.rowsNamed() > stages) {
      throw new BadInputException(
          Ports.LIMITS.name(),
          "measurement names stage "
              + limits.rowsNamed()
              + ", but the campaign has "
              + stages
              + ". Raise stages, or correct the line.");
    }
    if (!limits.rules(Rule.Gap.class).isEmpty() || !limits.rules(Rule.Shared.class).isEmpty()) {
      monitor.warn(
          "min_gap and shared hold among measurements that are planned together. A campaign plans"
              + " one at a time, so they have no effect. Put such a variable in the schedule.");
    }
  }

  /** A truth without noise is meant to read more closely than the model's noise says. */
  private static void warnOfFit(Fit fit, Noise truths, Monitor monitor) {
    if (truths.parts().stream()
        .allMatch(
            part -> part.family().counts() || part.sd(1) + part.get(NoiseNumber.SHARED_SD) > 0)) {
      fit.warn(monitor);
    } else {
      fit.warnOfMisfit(monitor);
    }
  }

  private static void warnOfDoubts(List<Stage> stages, Monitor monitor) {
    List<String> doubted =
        IntStream.range(0, stages.size())
            .filter(stage -> !stages.get(stage).eig().reliable())
            .mapToObj(stage -> Integer.toString(stage + 1))
            .toList();
    if (!doubted.isEmpty()) {
      monitor.note(
          "The column eig is rough in "
              + (doubted.size() == 1 ? "stage " : "stages ")
              + Names.list(doubted)
              + ". No belief rests on it. For a closer value, give the stage's place and the"
              + " earlier history to EIG Estimate (the command eig), with target physical.");
    }
  }

  private static List<String> names(Prior prior, Role role) {
    return Arrays.stream(prior.coordinates(role)).mapToObj(prior.names()::get).toList();
  }

  /** One row for each stage: the schedule's values, and the design's where it has none. */
  private static Design plan(Inputs inputs, Variables variables, int usualStages, Monitor monitor) {
    Table start = inputs.get(Ports.DESIGN);
    if (start.rowCount() > 1) {
      monitor.warn(
          "A campaign moves one sensor, so only the first of the design's "
              + start.rowCount()
              + " rows is used.");
    }
    Optional<Table> schedule = inputs.find(SCHEDULE);
    int stages = schedule.map(Table::rowCount).orElse(usualStages);
    List<Column> columns = new ArrayList<>();
    for (String variable : variables) {
      if (variables.isOpen(variable)
          && start.find(variable).isEmpty()
          && schedule.flatMap(table -> table.find(variable)).isEmpty()) {
        continue;
      }
      columns.add(
          schedule
              .flatMap(table -> table.find(variable))
              .orElseGet(() -> DesignTable.repeatFirst(start, variables, variable, stages)));
    }
    if (schedule.isPresent()
        && variables.stream().allMatch(variable -> schedule.get().find(variable).isEmpty())) {
      monitor.warn(
          "No column of the schedule is a design variable ("
              + Names.list(variables)
              + "), so it only counts the stages.");
    }
    schedule.ifPresent(table -> columns.addAll(RowSettings.given(table, variables)));
    return DesignTable.read(
        RowSettings.inherited(Table.of(SCHEDULE.name(), columns), start, variables), variables);
  }

  private static Table history(
      Inputs inputs, List<Stage> stages, Variables variables, boolean limited) {
    Measurements taken =
        stages.stream().map(Stage::taken).reduce(Measurements.NONE, Measurements::followedBy);
    int[] numbers =
        IntStream.range(0, stages.size())
            .flatMap(
                stage -> IntStream.range(0, stages.get(stage).taken().size()).map(row -> stage + 1))
            .toArray();
    Table added =
        Table.of(
                HISTORY.name(),
                DesignTable.columns(taken.design(), variables, Vectors.indices(variables.size())))
            .with(RowSettings.columns(taken.design(), variables))
            .with(
                List.of(
                    DesignTable.readings(DesignTable.VALUE, taken, limited),
                    Column.integers(DesignTable.STAGE, numbers)));
    return inputs
        .find(Ports.MEASUREMENTS)
        .map(earlier -> Tables.concat(earlier, added))
        .orElse(added)
        .named(HISTORY.name());
  }
}
