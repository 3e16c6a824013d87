package org.bed.knime.core.step.method;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.bed.knime.core.eig.Quadrature;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The six steps of the method, with tables flowing between them. */
class ChainTest {
  private static final String PRIORS = "k,uniform,,,0,2|scale,fixed,10";

  private static Table forward(Table ensemble, String formula, String design) {
    return Run.of("forward-model")
        .formula(formula, 0.2, 0.15)
        .table("ensemble", ensemble)
        .table("design", design)
        .limits("x,0,2")
        .output("predictions");
  }

  private static Table forward(Table ensemble) {
    return forward(ensemble, "scale*exp(-k*x)", "x|0.8");
  }

  private static Table ensemble() {
    return Run.of("prior-ensemble").priors(PRIORS).samples(2048, 512).output("ensemble");
  }

  private static Run eki(Table predictions) {
    return Run.of("pooled-eki")
        .table(
            "grouped",
            Run.of("ess-grouping")
                .table("predictions", predictions)
                .set("groups", 3)
                .output("grouped"));
  }

  private static Run gradient(StepResult eki) {
    return Run.of("eig-gradient")
        .table("weighted", eki.table("weighted"))
        .table("predictions", forward(eki.table("proposals")));
  }

  private static void assertMatchesQuadrature(StepResult result) {
    DoubleUnaryOperator eig = x -> Quadrature.eig(k -> 10 * Math.exp(-2 * k * x), 0.2, 0.15);
    Run.assertEig(eig.applyAsDouble(0.8), result);
    Run.assertGradient(Quadrature.slope(eig, 0.8), 0, result);
  }

  @Test
  void exactWeightsMatchQuadratureAndCountTheirRuns() {
    StepResult result = gradient(eki(forward(ensemble())).priors(PRIORS).result()).result();
    assertMatchesQuadrature(result);
    assertEquals(2048 + 512 + 3 * 512, result.table("estimate").numbers("model_runs")[0]);
  }

  @Test
  void withoutPriorsOrBookkeepingTheSamplesAreTheirOwnProposal() {
    Table plain =
        Table.of(
            "ensemble",
            List.of(
                Column.numbers("k", new SplittableRandom(1).doubles(6000, 0, 2).toArray()),
                Tables.constant("scale", 6000, 10)));
    StepResult eki = eki(forward(plain)).result();
    assertEquals(0, eki.table("proposals").rowCount());
    assertMatchesQuadrature(gradient(eki).result());
  }

  @Test
  void priorsThatTheEnsembleDoesNotFollowAreNotUsed() {
    Run eki = eki(forward(ensemble())).priors("k,uniform,,,0,4");
    assertMatchesQuadrature(gradient(eki.result()).result());
    eki.assertWarned("not drawn from these priors");
    eki.priors("k,uniform,,,0,1").assertRefused("grouped, row", "outside the bounds");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "paper"})
  void onePassGivesWhatEigEstimateGivesWhereNoOutcomeNeedsItsOwnProposal(String weights) {
    Table chained =
        gradient(eki(forward(ensemble())).priors(PRIORS).set("weights", weights).result())
            .output("gradient");
    Table whole =
        Run.of("eig")
            .formula("scale*exp(-k*x)", 0.2, 0.15)
            .priors(PRIORS)
            .table("design", "x|0.8")
            .limits("x,0,2")
            .samples(2048, 512)
            .set("groups", 3)
            .set("weights", weights)
            .set("budget", 2048 + 4 * 512)
            .output("gradient");
    assertEquals(whole.numbers("gradient")[0], chained.numbers("gradient")[0], 1e-6);
  }

  @Test
  void failedRunsKeepTheirRowsAndAreCounted() {
    Table predictions = forward(ensemble(), "scale*sqrt(k - 0.5)*x", "x|1");
    Run grouping = Run.of("ess-grouping").table("predictions", predictions);
    assertEquals(2560, grouping.output("grouped").rowCount());
    grouping.assertWarned("640 of 2560 model runs failed");
  }

  @Test
  void proposalsThatAreMissingOrOfAnotherDesignAreRefused() {
    StepResult eki = eki(forward(ensemble())).priors(PRIORS).result();
    Run run = Run.of("eig-gradient").table("weighted", eki.table("weighted"));
    run.assertRefused("predictions", "1536 proposals");
    run.table("predictions", forward(ensemble())).assertRefused("predictions", "1536 proposals");
    run.table("predictions", forward(eki.table("proposals"), "k*x", "x|1|2"))
        .assertRefused("same design");
    Run.of("ess-grouping")
        .table("predictions", ensemble())
        .assertRefused("predictions", "\"f[1]\" is missing");
  }

  @Test
  void designStepsClimbThroughTheirOwnTableAndKeepToTheFirstDesignsReach() {
    Run step =
        Run.of("design-step")
            .table("design", "x,y,name|0.5,0.5,probe")
            .limits("x,0,1|y,0,1,0.1")
            .set("step_size", 0.1);
    double x = 0.5;
    Table design = Table.of("design", List.of());
    for (int pass = 0; pass < 60; pass++) {
      design =
          step.table("gradient", "measurement,variable,gradient|1,y,3|1,x," + (0.2 - x))
              .output("design");
      x = design.numbers("x")[0];
      step.table("design", design);
    }
    assertEquals(0.2, x, 0.005);
    assertEquals(0.6, design.numbers("y")[0], 1e-12);
    assertEquals("probe", design.require("name").text(0));
    step.table("gradient", "measurement,variable,gradient|1,x,1")
        .assertRefused("gradient", "no row for y");
  }
}
