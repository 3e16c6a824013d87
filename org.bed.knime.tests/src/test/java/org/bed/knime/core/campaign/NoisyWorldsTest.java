package org.bed.knime.core.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every kind of noise, in simulated measurements and in campaigns. */
class NoisyWorldsTest {
  private static final int READINGS = 4000;

  private static String model(String formula, String noise) {
    return "setting,value|kind,formula|formula,"
        + formula
        + "|"
        + noise.replace(';', '|').replace(' ', ',');
  }

  private static Run simulate(String formula, String noise, String design) {
    return Run.of("simulate-measurement")
        .table("truth", model(formula, noise))
        .table("design", design);
  }

  private static Run campaign(String noise, String truthsNoise) {
    return Run.of("campaign")
        .table("model", model("0.05 + height*exp(-(x - centre)^2/0.1)", noise))
        .table("truth", model("0.05 + 0.7*exp(-(x - 0.3)^2/0.1)", truthsNoise))
        .priors("centre,uniform,,,0,1|height,uniform,,,0.5,0.9,error")
        .table("design", "x|0.9")
        .limits("x,0,1,0.3")
        .set("stages", 3);
  }

  /** The moments are the textbook ones of each distribution about a prediction of 0.3. */
  @ParameterizedTest
  @CsvSource({
    "noise student;noise_sd 0.5;noise_df 10, 0.3, 0.3125",
    "noise lognormal;noise_sd 0.3, 0.313808, 0.009274",
    "noise binomial;trials 20, 6, 4.2",
    "noise poisson, 0.3, 0.3"
  })
  void readingsScatterAsTheTruthSays(String noise, double mean, double variance) {
    double[] values =
        simulate("x", noise, "x" + "|0.3".repeat(READINGS)).output("measurements").numbers("value");

    assertEquals(mean, Vectors.mean(values), 4 * Math.sqrt(variance / READINGS));
    assertEquals(variance, Vectors.variance(values), 0.15 * variance);
  }

  @Test
  void aReadingBelowTheLimitIsWrittenAsABound() {
    Column values =
        simulate("x", "noise_sd 1;detection_limit 2", "x" + "|3".repeat(READINGS))
            .table("measurements", "x,value|3,<2")
            .output("measurements")
            .require("value");

    long below = IntStream.range(0, READINGS).filter(row -> values.text(row).equals("<2")).count();
    assertEquals(0.158655, below / (double) READINGS, 0.025);
  }

  @Test
  void aSharedErrorCarriesOnFromTheEarlierMeasurements() {
    double[] values =
        simulate("x", "noise_sd 0.01;shared_sd 1;shared_by plate", "x,plate|0,1|0,2|0,2")
            .table("measurements", "x,plate,value|5,1,7")
            .output("measurements")
            .numbers("value");

    assertEquals(2, values[1], 0.06);
    assertEquals(values[2], values[3], 0.06);
    assertTrue(
        Math.abs(values[2] - 2) > 0.06 && Math.abs(values[2]) > 0.06, Arrays.toString(values));
  }

  @Test
  void aCampaignsReadingsShareOneError() {
    String noise = "noise_sd 0.01;shared_sd 1;shared_by plate";
    Table history =
        campaign(noise, noise)
            .table("truth", model("0", noise))
            .table("design", "x,plate|0.9,1")
            .set("stages", 2)
            .output("history");

    assertTrue(Vectors.variance(history.numbers("value")) < 0.03 * 0.03);
  }

  @ParameterizedTest
  @CsvSource({
    "noise student;noise_sd 0.03, integrated, kl",
    "noise lognormal;noise_sd 0.1, integrated, wasserstein",
    "noise binomial;trials 100, integrated, wasserstein",
    "noise binomial;trials 100, paper, kl",
    "noise_sd 0.03;detection_limit 0.3, integrated, kl",
    "noise_sd 0.03;shared_sd 0.02;shared_by x=0.2, integrated, kl"
  })
  void aCampaignFindsTheBump(String noise, String scheme, String utility) {
    Table summary =
        campaign(noise, noise).set("scheme", scheme).set("utility", utility).output("summary");

    double sd = summary.numbers("sd")[0];
    assertTrue(sd < 0.1, "The sd is " + sd);
    assertEquals(0.3, summary.numbers("mean")[0], 4 * sd);
  }

  /** One yes or no about a uniform probability teaches ln 2 − ½ nats. */
  @Test
  void aYesOrNoIsValuedAsSuch() {
    Table stages =
        campaign("noise binomial", "noise binomial")
            .table("model", model("p*x", "noise binomial"))
            .priors("p,uniform,,,0,1")
            .set("stages", 1)
            .output("stages");

    assertEquals(1, stages.numbers("x")[0], 0.03);
    CampaignTest.assertInformation(Math.log(2) - 0.5, stages, 0);
  }

  @Test
  void aBoundStaysOneInTheStagesAndTheHistory() {
    String noise = "noise_sd 0.03;detection_limit 5";
    StepResult result = campaign(noise, noise).set("stages", 1).result();

    assertEquals("<5", result.table("stages").require("value").text(0));
    assertEquals("<5", result.table("history").require("value").text(1));
  }

  @Test
  void aTruthThatTheNoiseCannotDescribeIsRefused() {
    campaign("noise poisson", "noise_sd 0.1").assertRefused("truth", "poisson", "same noise");
    simulate("x", "noise binomial", "x|1.5").assertRefused("truth", "1.5");
  }
}
