package org.bed.knime.core.goal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.answer.GoalSettings;
import org.bed.knime.core.step.study.Study;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every goal's gradient under every kind of noise, against differences on common random numbers.
 */
class GoalGradientTest {
  private static final double STEP = 0.15;

  static Stream<Arguments> cases() {
    return Stream.of(
            "formula,5*x*exp(a)|noise_sd,1",
            "formula,5*x*exp(a)|noise_sd,0.5|noise_relative,0.3",
            "formula,5*x*exp(a)|noise_sd,1|noise,student",
            "formula,1 + 4*x*exp(a)|noise_sd,0.3|noise,lognormal",
            "formula,5*x*exp(a)|noise,poisson",
            "formula,5*x*exp(a)|noise_sd,1|detection_limit,2",
            "formula,5*x*exp(a)|noise_sd,0.7|shared_sd,1|shared_by,x=0.5")
        .flatMap(
            model ->
                Stream.of("quantity=a", "decide=a > 0.1", "detect=4.5")
                    .map(goal -> Arguments.of(model, goal)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theGradientIsThatOfTheWorth(String model, String asked) {
    Inputs inputs =
        Run.of("eig")
            .table("model", "setting,value|kind,formula|" + model)
            .priors("a,normal,0,0.4")
            .inputs();
    String[] goal = asked.split("=");
    Settings settings = Settings.of(GoalSettings.ALL, Map.of(goal[0], goal[1]));
    try (Study study = Study.open(inputs, List.of(Run.tableOf("design", "x|1")), Monitor.SILENT)) {
      Knowledge prior = Knowledge.prior(study.simulator());
      Objective objective =
          new Objective(
              prior,
              GoalSettings.read(settings, study).apply(prior, Monitor.SILENT),
              Sampling.of(goal[0].equals("detect") ? 8192 : 4096, 64));
      DoubleFunction<Design> design = x -> Design.of(new double[] {0.3}, new double[] {x});
      DoubleUnaryOperator worth =
          x -> objective.worth(design.apply(x), new Seed(1), Monitor.SILENT).value();
      double difference =
          (worth.applyAsDouble(0.8 + STEP) - worth.applyAsDouble(0.8 - STEP)) / (2 * STEP);
      if (model.contains("poisson") && goal[0].equals("decide")) {
        // The deciding count jumps every 0.18, so a difference averages over kinks. This is the
        // derivative of the exact sum over all counts.
        difference = 0.0758;
      }
      Worth slope = objective.slope(design.apply(0.8), new int[] {0}, new Seed(1), Monitor.SILENT);
      double error = slope.gradientErrors()[1];
      assertEquals(difference, slope.gradient()[1], 3 * error + 0.1 * Math.abs(difference));
      assertTrue(error < 0.15 * Math.abs(difference), error + " beside " + difference);
    }
  }
}
