package org.bed.knime.core.belief;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bed.knime.core.plot.Layer;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.picture.LazyPicture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault of the noise or the priors gets its own warning, and a right model gets none. */
class BeliefWarningsTest {
  private static final String LINE = "a,normal,0,10|b,normal,0,10";

  /** A straight line, fitted to readings that are made from a place and a standard normal. */
  private static Run line(double noise, int seed, DoubleBinaryOperator reading) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder rows = new StringBuilder("x,value");
    for (double x : random.doubles(120, 0, 10).toArray()) {
      rows.append('|')
          .append(x)
          .append(',')
          .append(reading.applyAsDouble(x, random.nextGaussian()));
    }
    Run run = BeliefTest.belief("a + b*x", noise, LINE, rows.toString());
    run.result();
    return run;
  }

  private static double suggested(Run run, String words) {
    Matcher found = Pattern.compile(words + " (\\d+(\\.\\d+)?)").matcher(run.warnings());
    assertTrue(found.find(), run.warnings());
    return Double.parseDouble(found.group(1));
  }

  @Test
  void aRightModelIsLeftAlone() {
    for (int seed = 0; seed < 20; seed++) {
      assertEquals("", line(0.5, seed, (x, z) -> 1 + 2 * x + 0.5 * z).warnings());
    }
  }

  @ParameterizedTest
  @CsvSource({"0.02,too small", "0.3,too small", "4,too large"})
  void aWrongNoiseLevelIsCorrected(double stated, String words) {
    Run run = line(stated, 1, (x, z) -> 1 + 2 * x + 0.5 * z);
    run.assertWarned("The noise looks " + words);
    assertEquals(0.5, suggested(run, "noise_sd ="), 0.1);
  }

  @Test
  void aPatternCallsForASharedError() {
    Run run = line(0.7, 1, (x, z) -> 1 + 2 * x + 0.7 * Math.sin(2 * x) + 0.5 * z);
    run.assertWarned("pattern along x");
    run.assertWarned("shared_by = \"x=2\"");
    assertEquals(0.7 / Math.sqrt(2), suggested(run, "shared_sd ="), 0.15);
  }

  @Test
  void outliersCallForStudentNoise() {
    Run run = line(0.6, 1, (x, z) -> 1 + 2 * x + 0.5 * (Math.abs(z) > 2 ? 4 * z : z));
    run.assertWarned("heavy tails");
    run.assertWarned("noise = student");
  }

  @Test
  void studentNoiseTakesAnOutlierWithoutAWord() {
    Run run =
        Run.of("belief")
            .table("model", "setting,value|kind,formula|formula,a*x|noise,student|noise_sd,0.1")
            .priors("a,normal,0,3")
            .table("measurements", "x,value|1,1.05|1,0.9|1,1|1,1.1|1,0.95|1,9");
    run.result();
    assertEquals("", run.warnings());
  }

  @Test
  void growingResidualsCallForRelativeNoise() {
    Run run = line(1.2, 1, (x, z) -> (1 + 2 * x) * (1 + 0.1 * z));
    assertEquals(0.1, suggested(run, "noise_relative ="), 0.03);
  }

  @Test
  void countsThatScatterTooMuchAreNamed() {
    Run run =
        Run.of("belief")
            .table("model", "setting,value|kind,formula|formula,a*x|noise,poisson")
            .priors("a,uniform,,,1,300")
            .table("measurements", "x,value" + "|1,80|1,120|1,100|1,75|1,125".repeat(4));
    run.result();
    assertEquals(2, suggested(run, "counts scatter about"), 0.2);
  }

  @ParameterizedTest
  @CsvSource({"'a,uniform,,,0,1',1.1,1", "'a,normal,3,2,2,',1.9,2", "'a,loguniform,,,1,100',0.9,1"})
  void aBeliefOnABoundSaysSo(String prior, double value, double bound) {
    Run run = BeliefTest.belief("a*x", 0.1, prior, "x,value|1," + value);
    run.result();
    assertEquals(bound, suggested(run, "bound,"));
  }

  @ParameterizedTest
  @CsvSource({
    "'a,uniform,,,0,1',0.8,0.1",
    "'a,uniform,,,0,1',1,5",
    "'a,lognormal,0,3',0,0.01",
    "'a,normal,0,1',3,0.1"
  })
  void aBeliefBesideABoundOrWithoutOneDoesNot(String prior, double value, double noise) {
    Run run = BeliefTest.belief("a*x", noise, prior, "x,value|1," + value);
    run.result();
    assertFalse(run.warnings().contains("bound"), run.warnings());
  }

  /** The peak is 23 times as high as the plateau, which is 2,000 times as wide. */
  @Test
  void aBestFitThatThePriorsOutweighIsNamed() {
    Run run = BeliefTest.belief("exp(-(a - 0.5)^2*x)", 0.4, "a,uniform,,,0,2000", "x,value|1,1");
    run.result();
    run.assertWarned("best fit lies outside the 95% interval of a");
  }

  /** For a·x with a standard normal prior, one reading of 2 at x = 1 leaves a = 1 ± √½. */
  @Test
  void thePictureHasTheBandsOfTheModelAndOfTheReadings() {
    Picture picture =
        BeliefTest.belief("a*x", 1, "a,normal,0,1", "x,value|0,0.3|1,2")
            .result()
            .pictures()
            .get("fit");
    List<Layer> layers = ((LazyPicture) picture).figure().cells().get(0).panel().layers();
    double[] variances = {1.5, 0.5};
    for (int index = 0; index < variances.length; index++) {
      double[] upper = ((Layer.Band) layers.get(index)).upper();
      assertEquals(1 + 1.96 * Math.sqrt(variances[index]), upper[upper.length - 1], 0.25);
    }
  }
}
