package org.bed.knime.core.model.pde.site;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables of a site: how they travel in a model, and what is said of bad ones. */
class SiteTablesTest {
  private static final String RECORD = "t,wind_x,wind_y|0,1,0|50,0,1";
  private static final String SOURCES = "name,x,y,rate|tank,0,0,5|pump,4,4,2";
  private static final Design DESIGN = Design.of(new double[] {15, 8, 30});

  private static Run forward(Table model, String ensemble, String design) {
    return Run.of("forward-model")
        .table("model", model)
        .table("ensemble", ensemble)
        .table("design", design);
  }

  private static void assertWarned(Run run, String words) {
    run.result();
    run.assertWarned(words);
  }

  private static double[] read(Run run) {
    return Site.predict(Site.model(run), DESIGN).of(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "sources;name,x,y|a,0,0|A,1,1;sources, row 2: \"A\" is listed twice",
        "sources;name,x,y|,0,0;sources, row 1: name is missing",
        "sources;name,x,y|a,0,north;sources, row 1",
        "sources;name,x|a,0;the column \"y\" is missing",
        "sources;name,x,y,start,stop|a,0,0,5,5;sources, row 1: stop must be after start",
        "sources;name,x,y,chance|a,0,0,20;chance must lie between 0 and 1",
        "sources;name,x,y,rate,strength|a,0,0,1,2;mean the same",
        "wind;t,wind_x,wind_y|0,1,1;two rows or more",
        "wind;t,wind_x,wind_y|0,1,1|5,1,1|5,2,2;wind, row 3: t must be later",
        "wind;t,wind_x,wind_y|0,1,1|5,,1;wind, row 2: wind_x is missing",
        "wind;t,wind_x,wind_y|2024-01-01,1,1|2024-01-02,1,1;wind, row 1: t must be a number",
        "flow;x,y,flow_x,flow_y|0,0,1,1|1,0,1,1|1,1,1,1;nothing is given for x = 0, y = 1",
        "flow;x,y,flow_x,flow_y|0,0,1,1|1,0,1,1|1,1,1,1|1,0,2,2;flow, row 4: an earlier row",
        "flow;x,y,flow_x,flow_y|0,0,1,1|1,0,1,|1,1,1,1|0,1,2,2;flow, row 2: flow_y is missing",
        "flow;x,y,flow_x,flow_y|0,0,1,1|0,1,1,1;the same x",
        "flow;x,y,flow_x,flow_y|0,0,1,1|1,0,1,1|1,1,1,1|0,1,2,2;the walls stand further out",
        "model;setting,value|kind,plume;kind must be pde"
      })
  void aBadTableIsRefused(String port, String table, String message) {
    Site.run().table(port, table).assertRefused(message);
  }

  @Test
  void tablesThatCannotGoTogetherAreRefused() {
    Site.run()
        .table("wind", RECORD)
        .table("flow", Site.flow((x, y) -> 1, (x, y) -> 0))
        .assertRefused("only one can hold");
    Site.run().table("sources", SOURCES).set("correction", "network").assertRefused("one source");
  }

  @Test
  void aRecordMustCoverTheReleaseAndTheReadings() {
    Table model = Site.run().table("wind", RECORD).output("model");
    forward(model, "decay|0", "x,y,t|1,1,50|1,1,51").assertRefused("row 2", "ends at 50");
    Table late = Site.run().table("wind", "t,wind_x,wind_y|5,1,0|50,0,1").output("model");
    forward(late, "decay|0", "x,y,t|1,1,20").assertRefused("wind, row 1", "starts at 0");
    Table timed = Site.run().table("wind", RECORD).table("sources", SOURCES).output("model");
    assertWarned(
        forward(timed, "start[tank]|3|4|5|6|-3", "x,y,t|1,1,20"), "before the wind record");
  }

  @Test
  void aSourceNeedsAPlaceOutsideObstacles() {
    Table vague = Site.run().table("sources", "name,x,y,rate|a,0,0,1|b,,0,1").output("model");
    forward(vague, "decay|0", "x,y,t|1,1,5").assertRefused("sources, row 2", "give x[b] a prior");
    String flow = Site.flow((x, y) -> x > 45 ? Double.NaN : 0, (x, y) -> x > 45 ? Double.NaN : 1);
    Table buried =
        Site.run().table("flow", flow).table("sources", "name,x,y|a,0,0|b,46,0").output("model");
    forward(buried, "decay|0", "x,y,t|1,1,5").assertRefused("sources, row 2", "obstacle");
  }

  @Test
  void doubtfulTablesAreQuestioned() {
    assertWarned(Site.run().table("wind", RECORD + "|60,0,0"), "wind, row 3: the wind is calm");
    assertWarned(Site.run().table("flow", Site.flow((x, y) -> x, (x, y) -> y)), "loses mass");
    assertWarned(Site.run().table("sources", "name,x,y|a,500,0"), "outside the walls");
    assertWarned(Site.run().table("sources", "name,x,y,strat|a,0,0,4"), "\"strat\" is ignored");
    Run sound = Site.run().table("flow", Site.flow((x, y) -> -y, (x, y) -> x));
    sound.result();
    assertEquals("", sound.warnings());
    Table windy = Site.run().table("wind", RECORD).set("wind_x", 3).output("model");
    assertWarned(forward(windy, "decay|0", "x,y,t|1,1,5"), "are not used");
  }

  @Test
  void aModelKeepsItsTablesInAnyOrderAndAnOptionOverridesASetting() {
    Run first = Site.run().table("wind", RECORD).table("sources", SOURCES);
    Table model = first.output("model");
    int rows = model.rowCount();
    Table reversed = model.select(IntStream.range(0, rows).map(row -> rows - 1 - row).toArray());
    assertArrayEquals(read(first), read(Run.of("pde-model").table("model", reversed)));
    assertArrayEquals(
        read(Site.run().table("wind", RECORD).table("sources", SOURCES).set("decay", 0.1)),
        read(Run.of("pde-model").table("model", model).set("decay", 0.1)));
    for (int lost : new int[] {rows - 1, rows - 2, rows - 3}) {
      forward(model.select(Vectors.indices(rows, row -> row != lost)), "decay|0", "x,y,t|1,1,5")
          .assertRefused("changed or lost");
    }
  }

  @Test
  void datesCountAsTheModelsClockDoes() {
    Run dated = Site.run().set("time_unit", "minutes").set("time_origin", "2024-03-01T08:00");
    dated.table("wind", "t,wind_x,wind_y|2024-03-01T08:00,1,0|2024-03-01T08:50,0,1");
    dated.table("sources", "name,x,y,rate,start|tank,0,0,5,2024-03-01T08:10");
    Run counted =
        Site.run().table("wind", RECORD).table("sources", "name,x,y,rate,start|t,0,0,5,10");
    assertArrayEquals(read(counted), read(dated), 1e-12);
  }

  /** Rows from the north, uneven cells, 1e30 in inactive ones, and no walls in the settings. */
  @Test
  void anUnevenGridWithInactiveCellsIsReadAsItComes() {
    double[] places = {-150, -90, -55, -35, -20, -10, -2, 4, 12, 22, 40, 70, 130};
    StringBuilder table = new StringBuilder("y,x,flow_x,flow_y");
    for (int row = places.length - 1; row >= 0; row--) {
      for (double x : places) {
        table.append("|" + places[row] + "," + x + (places[row] > 15 ? ",1e30,1e30" : ",1,0"));
      }
    }
    Run run = Run.of("pde-model").table("flow", table.toString()).set("width", 4);
    run.set("source_x", 0).set("source_y", 5).set("strength", 1).set("diffusivity", 2);
    // The inactive cells begin half way between 12 and 22, and act as a wall there.
    Run walled =
        Site.run().set("y_max", 17).set("wind_x", 1).set("source_y", 5).set("diffusivity", 2);
    double expected = read(walled)[0];
    assertTrue(expected > 0.01);
    assertEquals(expected, read(run)[0], 0.02 * expected);
  }
}
