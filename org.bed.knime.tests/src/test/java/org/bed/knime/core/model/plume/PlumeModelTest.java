package org.bed.knime.core.model.plume;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The plume against its formula, written out plainly, and against sums of many points. */
class PlumeModelTest {
  private static final String WEATHER = "x,y,z,wind_speed,wind_from,";

  private static Run forward(Run model, String design) {
    return Run.of("forward-model")
        .table("model", model.output("model"))
        .table("ensemble", "rate|2")
        .table("design", design);
  }

  private static double reading(Run run, int row) {
    return run.output("predictions").numbers("f[" + row + "]")[0];
  }

  /** A source of the rate 2 at the height 3, read 10 m off the axis at 1.5 m in a wind of 4. */
  private static double gaussian(double width, double height) {
    double vertical =
        Math.exp(-0.5 * Math.pow(1.5 / height, 2)) + Math.exp(-0.5 * Math.pow(4.5 / height, 2));
    return 2 / (2 * Math.PI * 4 * width * height) * Math.exp(-50 / (width * width)) * vertical;
  }

  /** The widths are Briggs's formulas at 500 m, worked by hand. */
  @ParameterizedTest
  @CsvSource({
    "A,107.349,100", "B,78.072,60", "c,53.6745,38.1385",
    "D,39.036,22.6779", "E,29.277,13.0435", "F,19.518,6.95652"
  })
  void eachClassHasBriggssWidths(String letter, double width, double height) {
    Run model = Run.of("plume-model").set("source_z", 3);
    double expected = gaussian(width, height);
    Run byRow = forward(model, WEATHER + "stability|10,-500,1.5,4,0," + letter);
    assertEquals(expected, reading(byRow, 1), 1e-5 * expected);
    Run bySetting =
        forward(
            Run.of("plume-model").set("source_z", 3).set("stability", letter),
            "x,y,wind_speed,wind_from|-500,10,4,90");
    assertEquals(expected, reading(bySetting, 1), 1e-5 * expected);
  }

  @Test
  void aMeasuredSdGivesTheWidthAndPicksTheHeightUnlessAClassDoes() {
    Run model = Run.of("plume-model").set("source_z", 3);
    double width = Math.toRadians(10) * 400 / 1.5;
    double neutral =
        gaussian(width, 4.5 * Math.sqrt(1.25) * Math.pow(4, 0.9 + 0.3 * Math.log(1.25)));
    assertEquals(
        neutral, reading(forward(model, WEATHER + "wind_sd|400,10,1.5,4,270,10"), 1), 1e-12);
    Run both = forward(model, WEATHER + "wind_sd,stability|400,10,1.5,4,270,10,B");
    assertEquals(gaussian(width, 48), reading(both, 1), 1e-12);
  }

  @Test
  void eachErrorDoesWhatItsNameSays() {
    Run model = Run.of("plume-model").set("source_z", 3).set("veer", 90).set("drift", 0.5);
    model.set("back", 100).set("aside", 4).set("spread_y", 2).set("spread_z", 3);
    model.set("growth_y", 0.5).set("growth_z", -0.5).set("background", 1).set("scale", 1000);
    // The wind turns to blow eastward, so the plume seems to begin at x = -100, y = 4.
    Run run = forward(model, WEATHER + "stability|300,14,1.5,4,180,A|-101,4,3,4,180,A");
    double width = 2 * 2 * 0.22 * 400 / Math.sqrt(1.04);
    assertEquals(1 + 2000 * gaussian(width, 3 * 0.5 * 0.2 * 400), reading(run, 1), 1e-12);
    assertEquals(1, reading(run, 2));
  }

  @Test
  void aBeamReadsTheMeanOfItsPointsHoweverItLies() {
    List<String> numbers = List.of("source_z", "spread_y", "growth_y", "growth_z");
    List<String> columns = List.of("x", "y", "z", "wind_speed", "wind_from", "wind_sd");
    List<String> ends = List.of((WEATHER + "wind_sd,x_end,y_end").split(","));
    ModelTable table = ModelTable.readTruth(Run.of("plume-model").output("model"), Monitor.SILENT);
    ForwardModel points = table.create(numbers, Variables.numeric(columns), Map.of());
    ForwardModel beams = table.create(numbers, Variables.numeric(ends), Map.of());
    SplittableRandom random = new SplittableRandom(1);
    double worst = 0;
    int inPlume = 0;
    for (int trial = 0; trial < 400; trial++) {
      Members member =
          Members.one(
              random.nextDouble(0, 1),
              random.nextDouble(0.5, 2),
              random.nextDouble(-0.2, 0.2),
              random.nextDouble(-0.3, 0.3));
      // Every second beam runs nearly along the wind, and many pass close to the source.
      double aside = trial % 2 == 0 ? 150 : 6;
      double[] beam = {
        random.nextDouble(-60, 200),
        random.nextDouble(-aside, aside),
        random.nextDouble(1.5, 4),
        3,
        270,
        random.nextDouble(2, 28),
        random.nextDouble(-60, 200),
        random.nextDouble(-aside, aside)
      };
      double[][] along = new double[4000][];
      for (int at = 0; at < along.length; at++) {
        along[at] = Arrays.copyOf(beam, 6);
        along[at][0] += (at + 0.5) / along.length * (beam[6] - beam[0]);
        along[at][1] += (at + 0.5) / along.length * (beam[7] - beam[1]);
      }
      double expected = Arrays.stream(values(points, member, along)).average().orElseThrow();
      // A beam that crosses a plume 200 m from its source reads about 1e-4.
      worst =
          Math.max(worst, Math.abs(values(beams, member, beam)[0] - expected) / (expected + 1e-6));
      inPlume += expected > 1e-5 ? 1 : 0;
    }
    assertTrue(inPlume > 250, inPlume + " beams met the plume");
    assertTrue(worst < 3e-3, "the largest error is " + worst);
  }

  private static double[] values(ForwardModel model, Members member, double[]... rows) {
    return model.predict(member, Design.of(rows), ForwardModel.NO_SLOPES, Monitor.SILENT).of(0);
  }

  @Test
  void sourcesAddUpWhileTheyAreOn() {
    String design = WEATHER + "stability,t|90,3,2,3,270,C,5|90,3,2,3,270,C,15|90,3,2,3,270,C,20";
    double first = reading(forward(Run.of("plume-model"), design), 1);
    double second = reading(forward(Run.of("plume-model").set("source_y", 8), design), 1);
    Run both =
        forward(
            Run.of("plume-model").table("sources", "name,x,y,start,stop|a,0,0,,|b,0,8,10,20"),
            design);
    assertEquals(first, reading(both, 1), 1e-15);
    assertEquals(first + second, reading(both, 2), 1e-15);
    assertEquals(first, reading(both, 3), 1e-15);
    both.assertWarned("All sources share the one value of \"rate\"");
  }

  /**
   * The model is linear in the rates, and each sensor sees one source, so Bayes's rule is plain.
   */
  @Test
  void aPlainPriorGivesEachSourceARateOfItsOwn() {
    Table model =
        Run.of("plume-model")
            .table("sources", "name,x,y,z|tank,0,0,3|pump,0,5000,3|far,0,9000,3")
            .set("scale", 1 / (gaussian(107.349, 100) / 2))
            .set("noise_sd", 1)
            .output("model");
    Run belief =
        Run.of("belief")
            .table("model", model)
            .table("priors", "parameter,distribution,mean,sd|rate,normal,4,1|rate[far],normal,9,2")
            .table(
                "measurements",
                WEATHER + "stability,value|500,10,1.5,4,270,A,6|500,5010,1.5,4,270,A,2");
    Table summary = belief.output("summary");
    assertEquals("rate[pump]", summary.require("parameter").text(1));
    double[] means = {5, 3, 9};
    double[] sds = {Math.sqrt(0.5), Math.sqrt(0.5), 2};
    for (int row = 0; row < means.length; row++) {
      assertEquals(means[row], summary.numbers("mean")[row], 0.1);
      assertEquals(sds[row], summary.numbers("sd")[row], 0.1);
    }
    assertFalse(belief.warnings().contains("share the one value"), belief::warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "stability|9,0,1,3,270,D|9,0,1,0,270,D;row 2: wind_speed must be above 0",
        "stability|9,0,1,3,270,D|9,0,1,3,270,G;row 2: stability must be a letter",
        "stability|9,0,1,3,270,4;row 1: stability must be a letter",
        "stability|9,0,-1,3,270,D;row 1: z must be at least 0",
        "stability|9,0,1,3,-999,D;row 1: wind_from must be a direction",
        "wind_sd|9,0,1,3,270,0;row 1: wind_sd must be above 0",
        "class|9,0,1,3,270,D;nothing says how turbulent",
        "wind_sd,x_end|9,0,1,3,270,8,20;y_end"
      })
  void aBadRowIsNamed(String rest, String message) {
    forward(Run.of("plume-model"), WEATHER + rest).assertRefused(message);
  }

  @Test
  void aCalmAndRadiansAreQuestioned() {
    Run run = forward(Run.of("plume-model"), WEATHER + "wind_sd|9,0,1,0.4,270,0.2");
    run.result();
    run.assertWarned("below 1 m/s");
    run.assertWarned("radians");
  }
}
