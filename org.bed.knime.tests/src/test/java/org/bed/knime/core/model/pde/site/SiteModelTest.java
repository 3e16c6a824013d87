package org.bed.knime.core.model.pde.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.pde.FieldModel;
import org.bed.knime.core.model.pde.field.Field;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Run;
import org.junit.jupiter.api.Test;

/** The three ways to a reading share no numerics, so each is held against the others. */
class SiteModelTest {
  private static final String SOURCES =
      "name,x,y,strength,start,stop|tank,-20,-10,2,-10,|pump,0,5,3,15,45";
  private static final String UNIFORM = Site.flow((x, y) -> 0.8, (x, y) -> 0.6);
  private static final String STEADY = "t,wind_x,wind_y|-100,0.8,0.6|1000,0.8,0.6";
  private static final Design DESIGN =
      Design.of(
          new double[] {8, 14, 40},
          new double[] {8, 14, 75},
          new double[] {20, 15, 90},
          new double[] {-14, -9, 10});

  /** Each kind of entry is judged against the largest of its kind. */
  private static void assertSame(
      Predictions expected, Predictions actual, double values, double slopes) {
    assertSame(row -> expected.values(row)[0], row -> actual.values(row)[0], values, "value");
    for (int slope = 0; slope < expected.slopeCount(); slope++) {
      int own = slope;
      assertSame(
          row -> expected.slopes(row, own)[0],
          row -> actual.slopes(row, own)[0],
          slopes,
          "slope " + slope);
    }
  }

  private static void assertSame(
      IntToDoubleFunction expected, IntToDoubleFunction actual, double tolerance, String what) {
    double[] wanted = new double[DESIGN.size()];
    Arrays.setAll(wanted, expected);
    double largest = Arrays.stream(wanted).map(Math::abs).max().orElseThrow();
    assertTrue(largest > 0, what);
    for (int row = 0; row < wanted.length; row++) {
      assertEquals(wanted[row], actual.applyAsDouble(row), tolerance * largest, what + " " + row);
    }
  }

  private static Predictions predict(Run run) {
    return Site.predict(Site.model(run), DESIGN);
  }

  private static Run timed() {
    return Site.run().table("sources", SOURCES).set("retardation", 1.5).set("decay", 0.01);
  }

  @Test
  void kernelsPuffsAndTheGridAgreeOnSourcesThatStartAndStop() {
    Predictions kernels = predict(timed().set("wind_x", 0.8).set("wind_y", 0.6));
    assertSame(kernels, predict(timed().table("wind", STEADY)), 1e-4, 1e-3);
    assertSame(kernels, predict(timed().table("flow", UNIFORM)), 0.01, 0.02);
  }

  @Test
  void aGrowingWindIsTheSameAsItsRecord() {
    Run growing = timed().set("wind_x", 1).set("wind_x_rate", -0.01).set("wind_y_rate", 0.01);
    Run recorded = timed().table("wind", "t,wind_x,wind_y|-20,1.2,-0.2|30,0.7,0.3|100,0,1");
    assertSame(predict(growing), predict(recorded), 1e-4, 1e-3);
  }

  @Test
  void puffsAndTheGridAgreeOnDispersivitiesAndALongTail() {
    UnaryOperator<Run> dispersed =
        run ->
            run.set("dispersivity_along", 3)
                .set("dispersivity_across", 0.3)
                .set("source", "quartic");
    assertSame(
        predict(dispersed.apply(timed()).set("wind_x", 0.8).set("wind_y", 0.6)),
        predict(dispersed.apply(timed()).table("flow", UNIFORM)),
        0.01,
        0.02);
  }

  @Test
  void whereAWallMattersARecordIsSolvedOnTheGrid() {
    UnaryOperator<Run> walled =
        run -> run.set("y_max", 16).set("x_min", -25).set("x_max", 40).set("y_min", -40);
    Run growing = timed().set("wind_x", 0.5).set("wind_x_rate", -0.005).set("wind_y_rate", 0.002);
    Predictions open = predict(growing);
    Predictions kernels =
        predict(
            walled
                .apply(timed())
                .set("wind_x", 0.5)
                .set("wind_x_rate", -0.005)
                .set("wind_y_rate", 0.002));
    assertTrue(kernels.values(2)[0] > 1.1 * open.values(2)[0], "the wall must matter");
    Run recorded = walled.apply(timed()).table("wind", "t,wind_x,wind_y|-20,0.6,-0.04|100,0,0.2");
    assertSame(kernels, predict(recorded), 0.01, 0.03);
  }

  @Test
  void uncertainNumbersGiveWhatKnownOnesGive() {
    String[] names = {"start[pump]", "stop[pump]", "diffusivity", "decay", "retardation"};
    for (UnaryOperator<Run> carried :
        List.<UnaryOperator<Run>>of(
            run -> run.set("wind_x", 0.8).set("wind_y", 0.6),
            run -> run.table("wind", STEADY),
            run -> run.table("flow", UNIFORM))) {
      Run known = carried.apply(timed()).set("diffusivity", 0.6);
      Run vague = Site.run().table("sources", SOURCES.replace("15,45", "1,2"));
      ForwardModel model = Site.model(carried.apply(vague), names);
      double[] values = {15, 45, 0.6, 0.01, 1.5};
      double[] member =
          model.parameters().stream()
              .mapToDouble(name -> values[Arrays.asList(names).indexOf(name)])
              .toArray();
      assertSame(predict(known), Site.predict(model, DESIGN, member), 0.003, 0.01);
    }
  }

  @Test
  void aSourceOfUncertainPlaceReadsTheSameFromSummedSlabs() {
    ForwardModel vague = Site.model(timed().table("flow", UNIFORM), "x[tank]", "y[pump]");
    assertSame(
        predict(timed().table("flow", UNIFORM)), Site.predict(vague, DESIGN, -20, 5), 1e-5, 1e-5);
  }

  @Test
  void oneSolveServesEveryTimeAndMemberOfASteadyFlow() {
    ForwardModel model = Site.model(timed().table("flow", UNIFORM), "x[tank]", "retardation");
    Members members = new Members(3, new double[][] {{-20, -25, -30}, {1, 2, 3}});
    model.predict(members, DESIGN.select(0, 1), ForwardModel.NO_SLOPES, Monitor.SILENT);
    // The second one is the coarser solve that estimates the error.
    assertEquals(2, model.pdeSolves());
  }

  @Test
  void theNetworkOnTheGridGivesWhatItGivesOnTheKernels() {
    Design design =
        Design.of(
            new double[] {0.5, 0.4, 0.05},
            new double[] {0.2, 0.6, 0.08},
            new double[] {0.7, 0.7, 0.1},
            new double[] {0.3, 0.1, 0.03});
    UnaryOperator<Run> paper = run -> run.set("correction", "network").set("source", "quartic");
    ForwardModel kernels = Site.model(paper.apply(Run.of("pde-model")), "strength", "w34");
    ForwardModel grid =
        Site.model(
            paper.apply(Run.of("pde-model")).table("wind", "t,wind_x,wind_y|0,0,0|1,50,50"),
            "strength",
            "w34");
    assertSame(Site.predict(kernels, design, 2, -9), Site.predict(grid, design, 2, -9), 0.01, 0.03);
    int[] both = {1, 0};
    assertSame(
        kernels.sensitivities(Members.one(2, -9), design, both, Monitor.SILENT).orElseThrow(),
        grid.sensitivities(Members.one(2, -9), design, both, Monitor.SILENT).orElseThrow(),
        0.01,
        0.01);
  }

  @Test
  void thePictureShowsWhatTheSensorsRead() {
    FieldModel model = (FieldModel) Site.model(timed().table("wind", STEADY));
    Design late = DESIGN.select(2).followedBy(Design.of(new double[] {-10, -5, 90}));
    Field field = model.fieldAround(new double[0], late, Monitor.SILENT);
    double[] read = Site.predict(model, late).of(0);
    assertEquals(read[0], field.at(20, 15), 0.02 * read[0]);
    assertEquals(read[1], field.at(-10, -5), 0.02 * read[1]);
  }

  @Test
  void theGridWarnsOnlyWhenItsErrorRivalsTheNoise() {
    for (double noise : new double[] {1e-6, 0.01}) {
      Run run =
          Run.of("forward-model")
              .table(
                  "model", Site.run().table("flow", UNIFORM).set("noise_sd", noise).output("model"))
              .table("ensemble", "decay|0")
              .table("design", "x,y,t|16,12,60");
      assertTrue(run.output("predictions").numbers("f[1]")[0] > 0.05);
      assertEquals(noise < 0.01, run.warnings().contains("grid's own error"), run::warnings);
      assertFalse(run.warnings().contains("makes or loses mass"), run::warnings);
    }
  }

  @Test
  void aSearchAvoidsAnObstacleThatADesignMayNotStandIn() {
    String flow =
        Site.flow(
            (x, y) -> x == 30 && y == 0 ? Double.NaN : 1,
            (x, y) -> x == 30 && y == 0 ? Double.NaN : 0);
    Run model = Site.run().table("flow", flow).set("noise_sd", 0.02).set("diffusivity", 3);
    UnaryOperator<Run> study =
        run ->
            run.table("model", model.output("model"))
                .table("priors", "parameter,distribution,mean,sd|strength,normal,1,1");
    study
        .apply(Run.of("eig"))
        .table("design", "x,y,t|10,0,30|28,2,30")
        .assertRefused("row 2", "obstacle");
    Run search =
        study
            .apply(Run.of("design"))
            .table("limits", "variable,lower,upper,step|x,20,30,10|y,0,0,|t,30,30,")
            .set("count", 1);
    assertEquals(20, search.output("design").numbers("x")[0]);
  }
}
