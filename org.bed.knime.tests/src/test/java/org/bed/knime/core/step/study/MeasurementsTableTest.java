package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.step.Preview;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasurementsTableTest {
  private static final Optional<ModelNames> DECAY =
      Optional.of(new ModelNames(List.of("k", "t"), List.of(), List.of()));

  private static Run belief(String rows, String measured) {
    return Run.of("belief")
        .formula("a*x", 0.5)
        .priors("a,normal,0,3")
        .table("measurements", rows)
        .set("measured", measured);
  }

  @Test
  void aWideTableWithGapsSaysWhatItsLongFormSays() {
    List<String> gaps = List.of("", "NA", "#N/A", ".");
    for (int seed = 0; seed < 5; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      StringBuilder wide = new StringBuilder("x,b,value,c");
      StringBuilder tall = new StringBuilder("x,value");
      int missing = 0;
      for (int x = 1; x <= 8; x++) {
        wide.append('|').append(x);
        for (int column = 0; column < 3; column++) {
          String cell = (random.nextInt(8) == 0 ? "<" : "") + (2 * x + 0.5 * random.nextGaussian());
          boolean gap = x == 3 || random.nextInt(5) == 0;
          wide.append(',').append(gap ? gaps.get(random.nextInt(4)) : cell);
          tall.append(gap ? "" : "|" + x + "," + cell);
          missing += gap ? 1 : 0;
        }
      }
      Run run = belief(wide.toString(), "b, value, c");
      StepResult result = run.result();

      Table expected = belief(tall.toString(), "value").output("summary");
      assertArrayEquals(expected.numbers("mean"), result.table("summary").numbers("mean"));
      assertTrue(
          run.warnings().startsWith("measurements: " + missing + " readings are missing"),
          run.warnings());
      assertTrue(result.answer().contains("from the columns b, value, c."), result.answer());
    }
  }

  @Test
  void theFitKeepsEveryRowAndColumn() {
    Table fit = belief("x,y1,y2|1,2,NA|2,,|3,6.5,5.5", "y1,y2").output("fit");

    assertEquals(
        List.of("x", "y1", "y2", "predicted", "residual[y1]", "residual[y2]"), fit.columnNames());
    double[] predicted = fit.optionalNumbers("predicted");
    assertArrayEquals(
        new double[] {Double.NaN, Double.NaN, (5.5 - predicted[2]) / 0.5},
        fit.optionalNumbers("residual[y2]"),
        1e-9);
    assertEquals((2 - predicted[0]) / 0.5, fit.optionalNumbers("residual[y1]")[0], 1e-9);
  }

  @Test
  void messagesNameTheUsersOwnCell() {
    belief("x,y1,y2|,NA,NA|1,2,2|2,4,oops", "y1,y2").assertRefused("row 3 (y2)", "oops");
    belief("x,value|1,NA|,2", "value").assertRefused("row 2: x is missing");
    belief("x,value|1,NA", "value").assertRefused("no reading in value");

    Run run = belief("x,y1,y2|1,NA,NA|1,2,2|2,4,40|3,6,6", "y1,y2");
    run.result();
    run.assertWarned("The worst are row 3 (y2)");
  }

  @Test
  void simulatedReadingsFollowAllEarlierRows() {
    Table taken =
        Run.of("simulate-measurement")
            .truth("2*x", 0)
            .table("design", "x|5")
            .table("measurements", "x,y1,y2|1,,|2,4,3")
            .set("measured", "y1, y2")
            .output("measurements");

    assertArrayEquals(new double[] {Double.NaN, 4, 10}, taken.optionalNumbers("y1"));
    assertArrayEquals(new double[] {Double.NaN, 3, Double.NaN}, taken.optionalNumbers("y2"));
  }

  @ParameterizedTest
  @CsvSource({
    "y,y.1,9,true",
    "y,y (#1),9,true",
    "od_a,od_b,9,true",
    "first,second,0,true",
    "y,heat,9,false",
    "y,predicted,0,false"
  })
  void replicatesThatAreLeftOutAreNamed(
      String measured, String other, double apart, boolean warns) {
    StringBuilder rows = new StringBuilder("x," + measured + "," + other);
    for (int x = 1; x <= 8; x++) {
      rows.append('|').append(x).append(',').append(2 * x + 0.4 * Math.sin(5 * x));
      rows.append(',').append(2 * x + apart + 0.4 * Math.cos(3 * x));
    }
    Run run = belief(rows.toString(), measured);
    run.result();
    assertEquals(warns, run.warnings().contains(other + " looks like a replicate"), run.warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "t,conc,replicate|1,1,1; conc",
        "mass,t,sd|1,1,1; mass",
        "t,conc,ph|1,1,1;",
        "t,conc,replicate|1,<1,1;",
        "t,conc,dose|1,<1,1;",
        "t,od1,od2|1,1,1;"
      })
  void theMeasuredColumnIsGuessedOnlyWithoutDoubt(String table, String guess) {
    assertEquals(
        Optional.ofNullable(guess), Preview.measuredColumn(Run.tableOf("", table).specs(), DECAY));
  }

  @Test
  void aDialogOffersReplicatesTogether() {
    assertEquals(
        List.of("t", "od1", "od2", "od1, od2"),
        Preview.measuredChoices(Run.tableOf("", "t,od1,od2").specs(), DECAY));
  }
}
