package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.bed.knime.core.step.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each message names the place, the cause and the way out. */
class BadTablesTest {
  private static Run eig() {
    return Run.of("eig")
        .formula("a*x", 1)
        .priors("a,normal,0,1")
        .table("design", "x|1")
        .samples(64, 64);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a,normal,0,-1; row 1 (a): sd must be above 0, but is -1
          a,normal,,1; row 1 (a): mean is missing
          a,gauss,0,1; row 1 (a): distribution must be one of normal, uniform
          a,uniform,,,2,1; lower must be below upper
          a,uniform,0,1; lower is missing
          a,loguniform,,,0,1; lower must be above 0
          a,lognormal,1000,1; those of the natural logarithm
          a,normal,0,1,100; bounds lie near the mean
          a,normal,0,1,,,nuisance; role must be one of physical, error
          a,normal,0,1|A,fixed,1; row 2: "A" is listed twice
          ,normal,0,1; row 1: parameter is missing
          a,fixed,1; no parameter is uncertain
          a,normal,1 kg,1; mean must be a number
          """)
  void priors(String rows, String message) {
    eig().priors(rows).assertRefused("priors", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          formula,a*x; kind must be one of pde, formula, external
          kind,formula|formula,a*x|noise_ds,1; row 3: there is no setting "noise_ds". Did you mean "noise_sd"?
          kind,formula|formula,a*x|noise_sd,0; noise_sd must be above 0
          kind,formula|formula,a*x|noise_sd,; row 3: noise_sd must be a number
          kind,formula|formula,a*x|Formula,a; row 3: "formula" is set twice
          """)
  void models(String rows, String message) {
    eig().table("model", "setting,value|" + rows).assertRefused("model", message);
  }

  @Test
  void otherTablesAndSettings() {
    eig().table("design", "x|1||2").assertRefused("design, row 2", "x is missing");
    eig().table("design", "x").assertRefused("design", "has no rows");
    eig().table("measurements", "x,value|,1").assertRefused("measurements, row 1", "x is missing");
    eig()
        .table("measurements", "x,value,sd|1,1,0")
        .assertRefused("measurements, row 1", "sd must be above 0");
    eig().limits("x,2,1").assertRefused("limits, row 1 (x)", "Swap them");
    eig().set("target", "error").assertRefused("settings", "no uncertain parameter has that role");
  }

  @Test
  void caseSpaceAndEmptyOptionalTablesChangeNothing() {
    Run rough =
        eig()
            .table("priors", " Parameter ,DISTRIBUTION,Mean,SD,note|A , Normal,0,1,mine")
            .table("design", "X,name|1,here")
            .table("measurements", "x,value");
    assertEquals(Run.cells(eig().priors("A,normal,0,1").result()), Run.cells(rough.result()));
    assertEquals("", rough.warnings());
  }

  @Test
  void aVariableThatTheModelIgnoresHasNoGradient() {
    Run run = eig().table("design", "x,z|1,5").limits("z,0,9");
    assertArrayEquals(new double[] {0}, run.output("gradient").numbers("gradient"), 0);
    run.assertWarned("does not depend on \"z\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "network"})
  void aWrittenModelTableGivesWhatTheDefaultsGive(String correction) {
    Run forward =
        Run.of("forward-pde")
            .table("ensemble", "strength|2|3")
            .table("design", "x,y,t|0.4,0.3,0.05");
    List<String> byHand =
        Run.cells(
            forward.table("model", "setting,value|kind,pde|correction," + correction).result());
    forward.assertWarned("has no noise_sd");
    assertEquals(
        byHand,
        Run.cells(
            forward
                .table("model", Run.of("pde-model").set("correction", correction).output("model"))
                .result()));
  }
}
