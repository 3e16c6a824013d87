package org.bed.knime.core.step.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.belief.Fit;
import org.bed.knime.core.belief.Summary;
import org.bed.knime.core.goal.DecisionGoal;
import org.bed.knime.core.problem.Quantity;
import org.bed.knime.core.problem.Question;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.answer.DecideSetting;
import org.bed.knime.core.step.answer.GoalSettings;
import org.bed.knime.core.step.answer.Payoff;
import org.bed.knime.core.step.answer.QuantitySetting;
import org.bed.knime.core.step.picture.FitPicture;
import org.bed.knime.core.step.study.BeliefTables;
import org.bed.knime.core.step.study.ChoicesTable;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Requests;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** Says what the measurements so far have taught. */
public final class UpdateBelief implements Step {
  private static final Port ENSEMBLE =
      Port.of("ensemble", "Equally likely values of the parameters, one set in each row.");
  private static final Setting MEMBERS =
      Setting.integer("members", Study.MEMBERS, "The number of rows of the ensemble.")
          .between(16, SizeLimit.SAMPLES.most());
  private static final StepInfo INFO =
      new StepInfo(
          "belief",
          "Update Belief",
          "Says what your measurements have taught about the parameters, and how surely.",
          List.of(Ports.MODEL, Ports.PRIORS, Ports.MEASUREMENTS),
          List.of(
              Ports.SUMMARY,
              ENSEMBLE,
              Ports.FIT,
              Diagnostics.PORT,
              ChoicesTable.PORT,
              Payoff.DECISION),
          List.of(Ports.BELIEF_PICTURE),
          List.of(QuantitySetting.QUANTITY, GoalSettings.DECIDE, MEMBERS, Estimator.SEED));

  @Override
  public StepInfo info() {
    return INFO;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    List<Table> known =
        new ArrayList<>(
            List.of(
                BeliefTables.summary(List.of()),
                ChoicesTable.of(List.of()),
                Payoff.noTables().get(0)));
    BeliefTables.foretoldFit(Ports.withoutRows(inputs)).ifPresent(known::add);
    return Ports.specs(known);
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    Table measurements = inputs.get(Ports.MEASUREMENTS);
    try (Study study =
        Study.open(inputs, GoalSettings.places(settings, List.of(measurements)), monitor)) {
      Optional<Quantity> quantity = QuantitySetting.read(settings, study);
      Optional<Question> question =
          Optional.of(settings.text(GoalSettings.DECIDE))
              .filter(text -> !text.isEmpty())
              .map(text -> DecideSetting.read(text, study));
      Requests.announce(study, 0, monitor);
      Belief belief = study.belief(settings.integer(MEMBERS), Estimator.seed(settings), monitor);
      Fit fit = belief.fit(monitor);
      List<Summary> summaries = belief.summaries();
      Optional<Payoff> reply =
          question.map(own -> Payoff.now(DecisionGoal.of(own, 1, belief, monitor)));
      List<Summary> derived =
          quantity.stream().map(own -> Summary.of(own, belief, monitor)).toList();
      StepResult result =
          new StepResult(
              Payoff.lines(
                  reply.map(Payoff::sentences).orElse(""),
                  BeliefTables.describe(List.of(), derived),
                  BeliefTables.describe(belief.levels(), summaries)),
              List.of(
                  BeliefTables.summary(
                      Stream.concat(
                              summaries.stream(),
                              derived.stream()
                                  .filter(
                                      own ->
                                          Names.indexOf(
                                                  study.priors().names(), own.parameter().name())
                                              < 0))
                          .toList()),
                  Table.of(ENSEMBLE.name(), study.priors().columns(belief.members())),
                  BeliefTables.fit(measurements, fit.predicted(), fit.residuals()),
                  ChoicesTable.of(belief.levels()),
                  reply.map(Payoff::decision).orElse(Payoff.noTables().get(0))),
              Map.of(Ports.BELIEF_PICTURE.name(), BeliefTables.picture(belief)));
      return new SiteSketch(study, inputs, belief)
          .leading(result, SiteSketch.NONE)
          .withPicture("fit", FitPicture.of(belief, fit, study.variables(), monitor));
    }
  }
}
