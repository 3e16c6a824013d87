package org.bed.knime.core.step.job;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.bed.knime.core.eig.precision.Precision;
import org.bed.knime.core.eig.precision.PrecisionEstimator;
import org.bed.knime.core.eig.precision.Spread;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sample.ScenarioMean;
import org.bed.knime.core.goal.Goal;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.answer.PrecisionTable;
import org.bed.knime.core.step.study.Estimator;

/** The precision that a design is expected to give, where it may not be known what will happen. */
final class ScenarioPrecision {
  /** An sd with a larger relative error than this is only a rough figure. */
  private static final double ROUGH = 0.1;

  private ScenarioPrecision() {}

  /** The table, whose expected variances are means over the scenarios. */
  static PrecisionTable of(Experiment experiment, Goal goal, Settings settings, Monitor monitor) {
    if (!ScenarioMean.isNeeded(experiment)) {
      return PrecisionTable.of(experiment, goal, settings, monitor);
    }
    // One scenario shows what is known now, and whether such posteriors can be sampled at all.
    Knowledge knowledge = experiment.knowledge();
    Experiment plain = new Experiment(knowledge, experiment.design(), ForwardModel.NO_SLOPES);
    PrecisionTable one =
        PrecisionTable.of(
            new Experiment(
                ScenarioMean.under(knowledge, knowledge.simulator().plan().scenarioAt(0.5)),
                plain.design(),
                plain.variables()),
            goal,
            settings,
            monitor);
    Sampling sampling = Estimator.sampling(settings, knowledge.simulator().prior());
    ScenarioMean<List<Precision>> all =
        ScenarioMean.of(
            plain,
            sampling
                .sized(Math.max(2, sampling.outer() / 2), 2 * sampling.inner())
                .serving(Effort.COMPARE),
            Estimator.seed(settings).child("precision"),
            monitor.quiet(),
            (own, effort, seed, quiet) ->
                PrecisionEstimator.of(own, goal.quantities(), effort, seed, quiet));
    UnaryOperator<List<Precision>> means =
        rows -> rows.stream().map(row -> mean(row, all)).toList();
    return new PrecisionTable(means.apply(one.rows()), means.apply(one.shown()));
  }

  private static Precision mean(Precision row, ScenarioMean<List<Precision>> all) {
    int index = all.parts().get(0).stream().map(Precision::name).toList().indexOf(row.name());
    return new Precision(
        row.name(),
        mean(row.plain(), all, part -> part.get(index).plain()),
        row.logarithmic().map(own -> mean(own, all, part -> part.get(index).natural())));
  }

  private static Spread mean(
      Spread one, ScenarioMean<List<Precision>> all, Function<List<Precision>, Spread> spread) {
    ToDoubleFunction<List<Precision>> variance = part -> Math.pow(spread.apply(part).after(), 2);
    double mean = all.mean(variance);
    double error =
        all.error(variance, part -> 2 * spread.apply(part).error() * variance.applyAsDouble(part))
            / mean
            / 2;
    return new Spread(
        one.mean(),
        one.now(),
        Math.min(one.now(), Math.sqrt(mean)),
        error,
        one.reliable() && !(error > ROUGH));
  }
}
