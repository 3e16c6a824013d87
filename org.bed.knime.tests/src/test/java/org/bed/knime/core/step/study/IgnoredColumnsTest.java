package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.bed.knime.core.step.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A column that looks like an instruction is followed, or said not to be. */
class IgnoredColumnsTest {
  private static Run line(String command) {
    return Run.of(command).formula("a*x", 1).priors("a,normal,0,1").samples(256, 256);
  }

  @ParameterizedTest
  @CsvSource({
    "CENS, like <0.5",
    "LOQ, detection_limit",
    "replicates, repeat the row",
    "Std. Dev, column called sd",
    "sd (mg/L), column called sd",
    "conc_sd, column called sd",
    "Detection limit [ppb], detection_limit",
    "weight, column called sd",
    "lower, limits",
    "x_max, limits",
    "exclude, Every row is used"
  })
  void anInstructionIsWarnedOfInEveryTable(String column, String advice) {
    Run run =
        line("eig")
            .table("design", "x," + column + "|1,1")
            .table("measurements", "x,value," + column + "|1,0,1");
    run.result();
    run.assertWarned("design: the column \"" + column + "\" is ignored.");
    run.assertWarned("measurements: the column \"" + column + "\" is ignored.");
    run.assertWarned(advice);
  }

  @Test
  void alternativesAreOnlyRankedByEig() {
    String plans = "candidate,x|A,1|B,2";
    Run search = line("design").table("design", plans).limits("x,0,2");
    search.result();
    search.assertWarned("the column \"candidate\" is ignored");
    Run ranking = line("eig").table("design", plans);
    ranking.result();
    assertEquals("", ranking.warnings());
  }

  private static void assertWarns(Run run, String words) {
    run.result();
    run.assertWarned(words);
  }

  @Test
  void whatWasProbablyMeantOtherwiseIsWarnedOf() {
    assertWarns(line("eig").table("design", "x,value|1,3"), "belong in measurements");
    assertWarns(line("eig").table("design", "x|1").formula("a*x", 1, 10), "write 0.1");
    assertWarns(line("design").limits("x,0,1").table("sites", "x"), "sites has no rows");
    assertWarns(line("map").limits("x,0,0.001").set("points", 2), "about 0");
    assertWarns(
        line("eig").table("design", "x|1").priors("a,normal,0,1|noise_sd,fixed,2"),
        "take the place of noise_sd = 1");
    Run run = line("eig").table("design", "x|1");
    assertWarns(run.table("measurements", "x,value,unit|1,1,mg|1,2,g"), "several units (mg, g)");
    assertWarns(run.table("measurements", "x,value|1,yes|1,no"), "binomial");
    assertWarns(
        run.table("measurements", "x,value,detection_limit|1,<0.5,0.5|1,0,0.5"),
        "row 2: the value is not above the detection_limit");
  }

  /** Two plates halve the variance of a shared error, whatever they are called. */
  @Test
  void aPlateMayBeANumberAWordOrADate() {
    for (String plates : new String[] {"1|1,2b", "A|1,B", "1|1,2", "2026-01-01|1,2026-01-02"}) {
      String model = "setting,value|kind,formula|formula,a*x|noise_sd,1|shared_sd,1|shared_by,day";
      Run run = line("eig").table("model", model).table("design", "x,day|1," + plates);
      Run.assertEig(0.5 * Math.log(2), run.result());
    }
  }

  @Test
  void labelsEmptyColumnsAndVariablesPassWithoutAWord() {
    Run run =
        line("eig").formula("a*weight", 1).table("design", "weight,operator,cens|1,night shift,");
    run.result();
    assertEquals("", run.warnings());
  }
}
