package org.bed.knime.core.eig;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Information about some of the parameters, and what the answer says of it. */
class TargetTest {
  private static final String PRIORS = "a,normal,0,1|b,normal,0,1,,,error|c,normal,0,1";

  private static Run eig(String bend) {
    return Run.of("eig")
        .formula("a*x + b + 0*c" + bend, 0.5)
        .priors(PRIORS)
        .table("design", "x|2")
        .samples(2048, 256);
  }

  /** One reading of 2a + b + noise, about a. */
  private static final double ABOUT_A = 0.5 * Math.log(5.25 / 1.25);

  @ParameterizedTest
  @ValueSource(strings = {"a", "A, c", "a;c", "physical"})
  void aTargetMayBeAListOfNames(String target) {
    Run.assertEig(ABOUT_A, eig(" + 1e-4*sin(3*a)").set("target", target).result());
  }

  @Test
  void aMisspeltOrKnownNameIsRefused() {
    eig("").set("target", "a, bb").assertRefused("target names \"bb\"", "\"b\"");
    eig("").priors(PRIORS + "|d,fixed,1").set("target", "d").assertRefused("known already");
  }

  /** With a correlation r, the reading a + noise leaves b the variance 1 − r²/(1 + noise²). */
  @ParameterizedTest
  @ValueSource(strings = {"a", "b"})
  void aTargetMayBeCorrelatedWithTheRest(String target) {
    String other = target.equals("a") ? "b" : "a";
    Run run =
        Run.of("eig")
            .formula(other + "*x + 0*" + target, 0.5)
            .table(
                "priors",
                "parameter,distribution,mean,sd,correlation|a,normal,0,1|b,normal,0,1,a=0.8")
            .table("design", "x|1")
            .set("target", target);

    Run.assertEig(-0.5 * Math.log(1 - 0.64 / 1.25), run.result());
  }

  @Test
  void withErrorParametersTheAnswerLeadsWithThePhysicalOnes() {
    StepResult result = eig(" + 1e-4*sin(3*a)").result();
    Table estimate = result.table("estimate");

    Run.assertEig(0.5 * Math.log(21), result);
    assertEquals(
        ABOUT_A,
        estimate.numbers("eig_physical")[0],
        4 * estimate.numbers("std_error_physical")[0]);
    assertTrue(estimate.numbers("std_error_physical")[0] < 0.05);
    assertTrue(
        result.answer().startsWith("The expected information gain (EIG) about a and c is 0.7"),
        result.answer());
    assertTrue(result.answer().contains("set target to physical"), result.answer());
  }

  @Test
  void anEstimateInDoubtDrawsNoConclusion() {
    Run run =
        eig("")
            .formula("a*x + b + 0*c + 1e-8*sin(3*a)", 1e-6)
            .priors("a,normal,0,1|b,normal,0,1|c,normal,0,1")
            .table("design", "x|0|2")
            .set("budget", 3700);
    String answer = run.result().answer();

    assertTrue(answer.contains("could not be estimated reliably: it is"), answer);
    assertFalse(answer.contains("shrink") || answer.contains("nothing"), answer);
    assertFalse(run.warnings().contains("about 0"), run.warnings());
  }

  /** The earlier reading of b² leaves b two modes, which the planned one tells apart. */
  @Test
  void theRestMayHaveSeveralModes() {
    StepResult result =
        Run.of("eig")
            .formula("u*b^2 + x*(a + 10*b/abs(b))", 0.05)
            .priors("a,normal,0,0.1|b,normal,0,1,,,error")
            .table("measurements", "u,x,value|1,0,1")
            .table("design", "u,x|0,1")
            .samples(2048, 256)
            .set("target", "physical")
            .result();

    Run.assertEig(0.5 * Math.log(5), result);
  }

  /** After readings at x, the rest of a campaign's stage is a linear problem with a closed form. */
  @Test
  void aCampaignsInformationHoldsAfterAnEarlierReading() {
    double before = 0.5 * Math.log(1 + 1 / (0.01 + 0.04));
    double both = 0.5 * Math.log(1 + (2 / 0.04) / (1 + 2 * 0.01 / 0.04));
    double[] misses = new double[16];
    for (int seed = 0; seed < misses.length; seed++) {
      Table stages =
          Run.of("campaign")
              .formula("a*x + b", 0.2)
              .truth("0.5*x", 0.2)
              .priors("a,normal,0,1|b,normal,0,0.1,,,error")
              .table("measurements", "x,value|1,0.5")
              .table("design", "x|1")
              .limits("x,0.9999,1")
              .set("stages", 1)
              .set("seed", seed)
              .output("stages");
      misses[seed] =
          (stages.numbers("eig")[0] - (both - before)) / stages.numbers("eig_std_error")[0];
    }

    assertEquals(0, Vectors.mean(misses), 0.75);
    assertTrue(Arrays.stream(misses).filter(miss -> Math.abs(miss) > 1.96).count() <= 2);
  }
}
