package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;

/** Logged inputs and dosing records, against integrals and sums of exponentials. */
final class HistoriesTest {
  private static final String DOSED = "body' = -k*body; dosed(body, amt); body";

  /** What the model gives at the measurements, with k known to be 0.5. */
  private static double[] predicted(String formula, String measurements, String... settings) {
    return Arrays.stream(
            fit(formula, measurements, settings).output("fit").optionalNumbers("predicted"))
        .filter(Double::isFinite)
        .toArray();
  }

  private static Run fit(String formula, String measurements, String... settings) {
    return Run.of("belief")
        .table(
            "model",
            Models.formula(
                formula,
                Stream.concat(Stream.of("noise_sd=1000"), Stream.of(settings))
                    .toArray(String[]::new)))
        .priors("k,normal,0.5,1e-9")
        .table("measurements", measurements)
        .set("members", 16);
  }

  @Test
  void aLogIsJoinedOrHeld() {
    String rows = "t,heat,value|-1,0,|1,4,|2,,1|3,0,1";
    assertArrayEquals(new double[] {3, 3.5}, predicted("logged(heat); c' = k*heat; c", rows), 1e-6);
    assertArrayEquals(
        new double[] {2 + 4, 4},
        predicted("c' = k*heat; logged(heat, \"held\"); c + heat", rows),
        1e-6);
  }

  @Test
  void randomDosesAddUpInEachRun() {
    SplittableRandom random = new SplittableRandom(7);
    StringBuilder rows = new StringBuilder("id,t,amt,value");
    List<Double> expected = new ArrayList<>();
    for (int subject = 0; subject < 4; subject++) {
      double body = 0;
      double t = 0;
      for (int row = 0; row < 12; row++) {
        double wait = 0.1 + random.nextDouble();
        double amount = random.nextBoolean() ? 1 + random.nextInt(9) : 0;
        t += wait;
        body = body * Math.exp(-0.5 * wait) + amount;
        rows.append("|s" + subject + "," + t + (amount > 0 ? "," + amount + ",." : ",.,1"));
        if (amount == 0) {
          expected.add(body);
        }
      }
    }
    assertArrayEquals(
        expected.stream().mapToDouble(each -> each).toArray(),
        predicted(DOSED, rows.toString(), "run_by=id"),
        1e-4);
  }

  @Test
  void aReadingAboveADoseOfItsTimeIsATrough() {
    assertArrayEquals(
        new double[] {Math.exp(-1)}, predicted(DOSED, "t,amt,value|0,1,|2,,1|2,5,"), 1e-5);
    assertArrayEquals(
        new double[] {5 + Math.exp(-1)}, predicted(DOSED, "t,amt,value|0,1,|2,5,|2,,1"), 1e-5);
  }

  @Test
  void anEarlierStateSeesTheSameHistory() {
    assertArrayEquals(
        new double[] {3.5 - 3, 3},
        new double[] {
          predicted("logged(heat); c' = k*heat; c - c(t - 1)", "t,heat,value|0,2,|1,4,|3,0,1")[0],
          predicted("logged(heat); c' = k*heat; c(2)", "t,heat,value|0,2,|1,4,|3,0,1")[0]
        },
        1e-5);
  }

  @Test
  void aPlanIsValuedLikeTheSameCourseInTheFormula() {
    Supplier<Run> plan = () -> Run.of("eig").priors("k,lognormal,-1,0.4").samples(512, 256);
    double written =
        Models.first(
            plan.get()
                .formula("body' = -k*body; dose(body, 4, 0); dose(body, 2, 3); x*body", 0.3)
                .table("design", "x,t|1,2|1,5")
                .result(),
            "estimate",
            "eig");
    String dosed = "body' = -k*body; dosed(body, amt); x*body";
    assertEquals(
        written,
        Models.first(
            plan.get()
                .formula(dosed, 0.3)
                .table("design", "x,t,amt|1,0,4|1,2,|1,3,2|1,5,")
                .result(),
            "estimate",
            "eig"),
        1e-4);
    assertEquals(
        written,
        Models.first(
            plan.get()
                .formula(dosed, 0.3)
                .table("design", "x|1")
                .table("conditions", "t,amt|0,4|2,|3,2|5,")
                .result(),
            "estimate",
            "eig"),
        1e-4);
  }

  @Test
  void aRunSheetCarriesTheDosesOfEachRun() {
    Table model =
        Models.formula("body' = -k*body; dosed(body, amt); x*body", "noise_sd=0.3", "run_by=id");
    Table sheet =
        Run.of("design")
            .table("model", model)
            .priors("k,normal,0.5,0.01")
            .limits("x,0,1")
            .table("conditions", "t,amt|0,4|2,")
            .set("count", 2)
            .samples(64, 64)
            .output("run_sheet");
    Table filled = sheet.with(List.of(Column.numbers("value", Double.NaN, 1.5, Double.NaN, 1.4)));
    assertEquals(
        4 / Math.E,
        Run.of("belief")
            .table("model", model)
            .priors("k,normal,0.5,1e-9")
            .table("measurements", filled)
            .output("fit")
            .optionalNumbers("predicted")[3],
        1e-4);
  }

  @Test
  void badInputNamesItsPlace() {
    String logged = "logged(heat); c' = k*heat; c";
    fit(logged, "t,heat,value|0,1,1|1,2,1|1,3,1")
        .assertRefused("row 3", "two values for t = 1", "row 2");
    fit(logged, "t,heat,value|0,1,1|1,2,1|2,,1").assertRefused("row 3", "outside the log");
    fit(logged, "t,heat,value|1,1,1|2,2,1").assertRefused("row 1", "at the start");
    fit(logged, "t,heat,value|0,1,1|2,2,1|1,2,1").assertRefused("row 3", "run_by");
    fit(logged, "t,value|1,1").assertRefused("measurements", "\"heat\"");
    fit(DOSED, "t,amt,value|0,1,1", "run_by=id").assertRefused("run_by names \"id\"");
    fit("c' = -k*c; dosed(gut, amt); c", "t,amt,value|0,1,1").assertRefused("\"gut\" is no state");
    Run.of("design")
        .formula(DOSED, 1)
        .priors("k,normal,0.5,0.1")
        .limits("t,0,1")
        .assertRefused("nothing gives the history");
  }
}
