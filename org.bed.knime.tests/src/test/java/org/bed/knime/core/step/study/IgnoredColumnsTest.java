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

  @Test
  void labelsEmptyColumnsAndVariablesPassWithoutAWord() {
    Run run =
        line("eig").formula("a*weight", 1).table("design", "weight,operator,cens|1,night shift,");
    run.result();
    assertEquals("", run.warnings());
  }
}
