package org.bed.knime.core.goal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The questions as a user asks them, on linear models with closed forms. */
class QuestionsTest {
  private static Run slope(String command) {
    return Run.of(command).formula("b*x", 1).priors("b,normal,0,1").limits("x,0,1");
  }

  private static void assertSays(String start, StepResult result) {
    assertTrue(result.answer().startsWith(start), result.answer());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "decide|b + 1|is a number, and not a yes or no",
        "decide|bb > 1|\"bb\" is not a parameter",
        "decide|x > 1|\"x\" is not a parameter",
        "decide|1 > 0|known already",
        "decide|value at x=1|End it with < or >",
        "decide|value at y=1 > 2|\"y\" is not a design variable",
        "detect|high|detect must be a number",
        "enough|-1|must be above 0"
      })
  void whatIsNoQuestionIsRefused(String key, String text, String words) {
    slope("design").set(key, text).assertRefused(words);
  }

  @Test
  void twoGoalsAndAChanceInPercentAreRefused() {
    slope("design").set("decide", "b > 0").set("detect", 1).assertRefused("one goal");
    slope("design").set("decide", "b > 0").set("enough", 90).assertRefused("0.9 for 90%");
  }

  @Test
  void aConditionAsAQuantityIsPointedToDecide() {
    Run run = slope("eig").table("design", "x|1").set("quantity", "b > 0").samples(256, 256);
    run.result();
    run.assertWarned("put it in decide");
  }

  @ParameterizedTest
  @CsvSource({"decide, b < 5, ''", "decide, b < 1, 0.8", "quantity, b, 1.5"})
  void aSettledQuestionGetsNoDesign(String key, String text, String enough) {
    StepResult result = slope("design").set(key, text).set("enough", enough).result();
    assertSays("The question is already settled.", result);
    assertEquals(0, result.table("design").rowCount());
  }

  /** After n readings at 1, the information is ½·log(1 + n). */
  @Test
  void enoughFindsTheFewest() {
    StepResult result = slope("design").set("enough", 0.5 * Math.log(23.5)).result();
    assertSays("23 measurements are enough", result);
    assertEquals(23, result.table("design").rowCount());
    assertTrue(result.table("gain").rowCount() <= 8);
  }

  @Test
  void whatTheSitesCannotReachIsSaidToBeOutOfReach() {
    Run run = slope("design").table("sites", "x|0.5|0.8|1").set("quantity", "b").set("enough", 0.1);
    StepResult result = run.result();
    assertSays("The expected_sd of 0.1 is out of reach: 3 measurements give an sd of 0.5", result);
    run.assertWarned("only 3 sites");
  }

  /** An offset that no reading tells from b leaves the chance ¾, however many there are. */
  @Test
  void aFigureThatLevelsOffIsSaidToBeOutOfReach() {
    Run run =
        slope("design")
            .formula("(b + c)*x", 0.5)
            .priors("b,normal,0,1|c,normal,0,1")
            .set("decide", "b > 0")
            .set("enough", 0.9)
            .samples(2048, 512);
    double[] chances = run.output("gain").numbers("right_after");
    assertEquals(0.75, chances[chances.length - 1], 0.015);
    run.assertWarned("more add next to nothing");
  }

  @Test
  void aPredictionMayBeAtASiteThatIsNoCandidate() {
    Run run =
        Run.of("design")
            .formula("b*if(site == \"supply\", 3, if(site == \"near\", 1, 0.1))", 1)
            .priors("b,normal,0,1")
            .table("sites", "site|far|near")
            .set("quantity", "value at site=supply");
    StepResult result = run.result();
    assertEquals("near", result.table("design").require("site").text(0));
    assertEquals(3 / Math.sqrt(2), result.table("precision").numbers("expected_sd")[0], 0.05);
    Table decision =
        run.set("quantity", "").set("decide", "value at site=supply > 0").output("decision");
    assertEquals(0.75, decision.numbers("right_after")[0], 0.01);
  }

  @Test
  void aBeliefWorksOutAQuantityAndAnswersAQuestion() {
    StepResult result =
        Run.of("belief")
            .formula("b*x", 1)
            .priors("b,normal,0,1")
            .table("measurements", "x,value|1,2")
            .set("quantity", "value at x=4")
            .set("decide", "b > 0")
            .result();
    assertSays("As things stand, b > 0 holds with 92% probability.", result);
    assertEquals(4, result.table("summary").numbers("mean")[1], 0.1);
    assertEquals(4 * Math.sqrt(0.5), result.table("summary").numbers("sd")[1], 0.1);
  }

  @ParameterizedTest
  @CsvSource({
    "decide, b > 0, right_after, 0.75",
    "detect, 1, chance, 0.2398",
    "quantity, b, expected_sd, 0.7071"
  })
  void aMapShowsTheGoalsOwnFigure(String key, String text, String column, double best) {
    StepResult result = slope("map").set(key, text).set("points", 3).result();
    assertSays("The best point of the map is x = 1", result);
    assertEquals(best, result.table("map").numbers(column)[2], 0.02);
  }

  @Test
  void predictFindsTheBestSettingAndHowSureItIs() {
    StepResult result =
        Run.of("predict")
            .formula("5 - (x - top)^2 - (y - 0.25)^2", 0.1)
            .priors("top,normal,0.5,0.1")
            .limits("x,0,2|y,0,1")
            .result();
    Table predicted = result.table("predicted");
    assertArrayEquals(new double[] {0.5, 2}, predicted.numbers("x"), 0.01);
    assertArrayEquals(new double[] {0.25, 1}, predicted.numbers("y"), 0.01);
    assertEquals(4.99, predicted.numbers("mean")[0], 0.001);
    // The shortfall is 0.01 times a chi-square of one degree of freedom.
    assertEquals(0.0384, predicted.numbers("shortfall_q95")[0], 0.004);
    String[] ends =
        result.answer().replaceFirst("(?s).*x between (\\S+) and (\\S+) .*", "$1 $2").split(" ");
    assertArrayEquals(
        new double[] {0.304, 0.696},
        Arrays.stream(ends).mapToDouble(Double::parseDouble).toArray(),
        0.02);
  }

  @Test
  void predictGivesEachResponseItsOwnRowsAndNoise() {
    Table predicted =
        Run.of("predict")
            .table(
                "model",
                "setting,value|kind,formula|formula,up = b*x; down = 100 - b*x; up|responses,up; down|noise_sd,0.1|noise_sd[down],10")
            .priors("b,normal,5,0.01")
            .table("design", "x|1|2")
            .output("predicted");
    assertArrayEquals(new double[] {5, 95, 10, 90}, predicted.numbers("mean"), 0.01);
    assertArrayEquals(new double[] {0, 1, 1, 0}, predicted.numbers("chance_highest"));
    assertEquals(95 + 19.6, predicted.numbers("reading_q975")[1], 0.3);
  }

  @Test
  void predictGivesCountsAsCountsAndSharesATie() {
    Table predicted =
        Run.of("predict")
            .table("model", "setting,value|kind,formula|formula,b*x|noise,poisson")
            .priors("b,normal,10,0.01")
            .table("design", "x,mean|1,7|1,8")
            .output("predicted");
    assertEquals(4, predicted.numbers("reading_q025")[0]);
    assertEquals(17, predicted.numbers("reading_q975")[0]);
    assertEquals(0.5, predicted.numbers("chance_highest")[0], 1e-9);
    assertEquals(8, predicted.numbers("mean_given")[1]);
  }

  @Test
  void predictNeedsPlacesOrLimits() {
    Run.of("predict").formula("b*x", 1).priors("b,normal,0,1").assertRefused("nothing says where");
  }
}
