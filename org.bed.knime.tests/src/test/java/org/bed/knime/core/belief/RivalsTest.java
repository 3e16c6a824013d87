package org.bed.knime.core.belief;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Function;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Choices, against the closed forms of linear Gaussian rivals and against enumeration. */
class RivalsTest {
  private static final String HEADER = "parameter,distribution,mean,sd,levels,weights,correlation|";

  private static Run slopeOrNot(String weights, double reading) {
    return Run.of("belief")
        .formula("a + if(m == \"sloped\", b*x, 0)", 0.1)
        .table(
            "priors", HEADER + "m,choice,,,flat; sloped," + weights + "|a,normal,0,1|b,normal,0,2")
        .table("measurements", "x,value|0,0|1," + reading);
  }

  /** The log-density of the readings 0 and y at x = 0 and 1, where the slope has this variance. */
  private static double logEvidence(double y, double slope) {
    double determinant = 1.01 * (1.01 + slope) - 1;
    return -0.5 * (Math.log(determinant) + y * y * 1.01 / determinant);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.3", "1e-6, 0.8", "0.999, 0.05"})
  void aLevelIsWeighedByItsEvidenceHoweverRareItIs(double weight, double y) {
    Run run = slopeOrNot((1 - weight) + "; " + weight, y);
    Table choices = run.output("choices");
    double odds = weight / (1 - weight) * Math.exp(logEvidence(y, 4) - logEvidence(y, 0));
    double error = choices.numbers("std_error")[1];
    assertEquals(odds / (1 + odds), choices.numbers("probability")[1], 4 * error + 1e-3);
    assertTrue(error < 0.01);
    assertEquals(weight, choices.numbers("prior")[1], 1e-12);
    assertFalse(run.warnings().contains("Every rival"), run.warnings());
  }

  @Test
  void aParameterOfOneRivalIsSummarisedWithinIt() {
    StepResult result = slopeOrNot("1000; 1", 0.2).result();
    Table summary = result.table("summary");
    assertEquals(2, summary.rowCount());
    // The second reading, less what the first says of a, is b plus an error of this variance.
    double noise = 1.01 - 1 / 1.01;
    assertEquals(0.2 * 4 / (4 + noise), summary.numbers("mean")[1], 0.01);
    assertEquals(Math.sqrt(4 * noise / (4 + noise)), summary.numbers("sd")[1], 0.01);
    assertTrue(result.answer().startsWith("m is flat with"), result.answer());
    assertTrue(result.answer().contains("b, if m is sloped, is most probably"), result.answer());
    assertEquals("flat", result.table("ensemble").require("m").text(7));
  }

  @Test
  void manyChoicesAreScreenedAndMatchEnumeration() {
    int count = 7;
    double[] readings = {0.9, 0.2, 0.6, 1.7, 0.4, -0.1, 0.8};
    StringBuilder priors = new StringBuilder(HEADER);
    StringBuilder formula = new StringBuilder("0");
    StringBuilder data = new StringBuilder("x,value");
    for (int at = 0; at < count; at++) {
      priors.append("on").append(at).append(",choice,,,yes; no,1; 3|");
      formula.append(" + on").append(at).append("*exp(-(x - ").append(at).append(")^2)");
      data.append('|').append(at).append(',').append(readings[at]);
    }
    double[] exact = new double[count];
    double total = 0;
    for (int set = 0; set < 1 << count; set++) {
      double mass = Math.pow(3, -Integer.bitCount(set));
      for (int x = 0; x < count; x++) {
        double value = 0;
        for (int at = 0; at < count; at++) {
          value += (set >> at & 1) * Math.exp(-Math.pow(x - at, 2));
        }
        mass *= Math.exp(-0.5 * Math.pow((readings[x] - value) / 0.4, 2));
      }
      total += mass;
      for (int at = 0; at < count; at++) {
        exact[at] += (set >> at & 1) * mass;
      }
    }
    double[] found =
        Run.of("belief")
            .formula(formula.toString(), 0.4)
            .table("priors", priors.toString())
            .table("measurements", data.toString())
            .output("choices")
            .numbers("probability");
    for (int at = 0; at < count; at++) {
      assertEquals(exact[at] / total, found[2 * at], 0.002);
    }
  }

  @Test
  void itSaysWhenEveryRivalFitsBadly() {
    Run run = slopeOrNot("", 0).table("measurements", "x,value|0,0|1,2|2,0|3,2");
    run.result();
    run.assertWarned("Every rival fits badly");
  }

  /** Vague priors make every outcome sharp, so its own proposals must reach the other level. */
  @Test
  void sharpOutcomesReachTheOtherLevel() {
    StepResult result =
        Run.of("eig")
            .formula("a + b*x + if(m == \"bent\", 0.1*x^2, 0)", 0.05)
            .table("priors", HEADER + "m,choice,,,straight; bent|a,normal,0,30|b,normal,0,30")
            .table("design", "x|-1|0|1")
            .set("target", "m")
            .samples(1024, 256)
            .result();
    // Only the second difference tells: 0.2, with an sd of 0.05·√6.
    double distance = 0.2 / (0.05 * Math.sqrt(6));
    double exact = Math.log(2);
    for (double z = -8; z < 8; z += 0.01) {
      exact -=
          0.01
              * Math.exp(StandardNormal.logDensity(z))
              * Math.log1p(Math.exp(distance * z - distance * distance / 2));
    }
    Run.assertEig(exact, result);
    assertFalse(result.answer().contains("m:"), result.answer());
  }

  @ParameterizedTest
  @CsvSource({
    "'m,choice,,,flat; slopped', '\"sloped\" is not a level of m'",
    "'m,choice,,,flat; sloped,1; 2; 3', 'weights has 3 entries, but there are 2 levels'",
    "'m,choice,,,flat; sloped,1; -2', 'weights must be numbers'",
    "'m,choice,,,flat; sloped,0; 0', 'not all may be 0'",
    "'m,choice,,,sloped', 'two or more levels'",
    "'m,choice,,,sloped; flat; sloped', 'twice'",
    "'m,choice,,,flat; sloped,,a=0.5', 'cannot be correlated'",
    "'m,normal,0,1', 'distribution choice'"
  })
  void badRowsAreRefused(String row, String words) {
    slopeOrNot("", 0)
        .table("priors", HEADER + row + "|a,normal,0,1|b,normal,0,1")
        .assertRefused(words);
  }

  /** With a known rate, the odds of a leak are those of two Gaussians, at 0 and at its reading. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "pde-model; x,y,t|0.5,0.5,0.05",
        "plume-model; x,y,z,wind_speed,wind_from,stability|9,0.4,0,2,270,D"
      })
  void aSourcesChanceIsAChoice(String command, String place) {
    Function<String, Table> model =
        chance ->
            Run.of(command)
                .table("sources", "name,x,y,rate,chance|tank,0.4,0.4,2," + chance)
                .set("noise_sd", 0.5)
                .output("model");
    double leaking =
        Run.of("predict")
            .table("model", model.apply(""))
            .priors("rate,normal,2,1e-6")
            .table("design", place)
            .output("predicted")
            .numbers("mean")[0];
    Table choices =
        Run.of("belief")
            .table("model", model.apply("0.2"))
            .priors("rate,fixed,2")
            .table(
                "measurements",
                place.replace("|", ",value|") + "," + (leaking / 2 + 0.25 / leaking))
            .output("choices");
    assertEquals("leaks[tank]", choices.require("parameter").text(0));
    assertEquals(Math.E / (4 + Math.E), choices.numbers("probability")[0], 1e-4);
  }

  @Test
  void wordsHaveNoSize() {
    slopeOrNot("", 0).formula("a + m*b*x", 0.1).assertRefused("holds words");
  }

  @Test
  void aCalibratedChoiceCanBeReadAgain() {
    Run run =
        Run.of("calibrate-discrepancy")
            .formula("a + if(m == \"sloped\", x, 0)", 0.1)
            .table(
                "priors",
                "parameter,distribution,mean,sd,levels,role|m,choice,,,flat; sloped,error|a,normal,0,1")
            .table("measurements", "x,value|0,0|1,1");
    Table calibrated = run.result().tables().get(1);
    assertEquals(
        1,
        slopeOrNot("", 0)
            .formula("a + if(m == \"sloped\", x, 0)", 0.1)
            .table("priors", calibrated)
            .output("choices")
            .numbers("prior")[1]);
  }
}
