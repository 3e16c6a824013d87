package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.bed.knime.core.step.Report;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.Steps;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;

/** The answer can be acted on as it is printed, and uses the user's own names. */
class DesignAnswerTest {
  private static Run line(String command) {
    return Run.of(command).formula("a*x", 1).priors("a,normal,0,1").samples(256, 256);
  }

  private static String first(Run run) {
    return run.result().answer().lines().findFirst().orElseThrow();
  }

  @Test
  void aSiteIsCalledByTheColumnThatTellsMostApart() {
    assertEquals(
        "Measure next at North well (x = 4649776).",
        first(line("design").table("sites", "owner,place,x|us,Gate,0|us,North well,4649776")));
    assertEquals(
        "Measure next at well 17 (x = 2, sd = 0.5).",
        first(line("design").table("sites", "well,x,sd|4,2,1|17,2,0.5")));
  }

  @Test
  void repeatsAreCounted() {
    assertEquals(
        "Take the next 5 measurements at x = 2, 5 times.",
        first(line("design").limits("x,0,2").set("count", 5)));
  }

  @Test
  void manyPlacesAreATableInTheAnswerAndOnThePage() {
    StepResult result =
        line("design").table("sites", "name,x|A,1|B,2|<C>,3|D,4|D,4").set("count", 5).result();
    List<String> lines = result.answer().lines().toList();
    assertTrue(lines.contains("| name | x | repeats |"), result.answer());
    assertTrue(lines.contains("| D    | 4 | 2       |"), result.answer());
    String page = Report.of(Steps.named("design").info(), result, List::of).html();
    assertTrue(page.contains(">repeats</th>") && page.contains("&lt;C&gt;</td>"));
    assertFalse(page.contains("| name"));
  }

  /** A thousandth of the sites' range would put the well outside the peak. */
  @Test
  void aNarrowPeakGetsTheDigitsThatItNeeds() {
    String answer =
        first(
            line("design")
                .formula("a*exp(-(x - 512360)^2)", 0.1)
                .table("sites", "x|0|512360.31234567891|1000000"));
    assertTrue(answer.matches("Measure next at x = 512360\\.3\\d?\\."), answer);
  }

  @Test
  void wholeNumbersThatComeBackFractionalAreWarnedOf() {
    Table guess = Table.of("design", List.of(Tables.integers("x", new double[] {1})));
    Run run = line("design").table("design", guess).limits("x,0,2.5");
    run.result();
    run.assertWarned("whole numbers");
    run.limits("x,0,3").result();
    assertEquals("", run.warnings());
  }

  @Test
  void anInformationOfAboutZeroIsAWarningForTheBestCandidateOnly() {
    Run run = line("eig").table("design", "x|0.01");
    run.result();
    run.assertWarned("about 0");
    run.table("design", "candidate,x|A,0.01|B,1").result();
    assertEquals("", run.warnings());
  }

  @Test
  void theReadingsMayStandInAnyColumn() {
    Run run =
        Run.of("belief")
            .formula("a*x", 1)
            .priors("a,normal,0,1")
            .table("measurements", "x,conc,value|1,3,label");
    StepResult result = run.set("measured", "conc").result();
    assertEquals(1.5, result.table("summary").numbers("mean")[0], 0.05);
    assertArrayEquals(new double[] {3}, result.table("fit").numbers("conc"));
    assertEquals("label", result.table("fit").require("value").text(0));
    run.set("measured", "yield").assertRefused("\"yield\" is missing", "setting measured");
  }

  @Test
  void simulatedReadingsGoIntoThatColumnToo() {
    Table taken =
        Run.of("simulate-measurement")
            .truth("2*x", 0)
            .table("design", "x|3")
            .table("measurements", "x,conc|1,5")
            .set("measured", "conc")
            .output("measurements");
    assertArrayEquals(new double[] {5, 6}, taken.numbers("conc"));
  }
}
