package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** The tables of a site, connected to PDE Model and Plume Model. */
final class SiteCheck {
  /** The expected values are those of the reference study, from Green's function. */
  @Test
  void aWindRecordTravelsWithAConnectedModel() throws Exception {
    String study = "site-wind-record";
    try (Flow flow = Flow.create("Record")) {
      FlowNode model =
          flow.add("PDE Model")
              .addPort("input wind")
              .addPort("input model")
              .from("wind", flow.table(Cells.study(study, "wind")))
              .from("model", flow.table(Cells.study(study, "model")));
      FlowNode forward =
          flow.add("Forward PDE")
              .from("model", model)
              .from("ensemble", flow.table(Cells.study(study, "ensemble")))
              .from("design", flow.table(Cells.study(study, "design")));
      flow.executeCleanly();
      assertEquals(0.734, forward.cells("predictions").number(0, "f[1]"), 0.007);
    }
  }

  @Test
  void aTypedPriorOfTheRateServesEachConnectedSource() throws Exception {
    try (Flow flow = Flow.create("Sources")) {
      FlowNode model =
          flow.add("Plume Model")
              .set("stability", "d")
              .set("scale", 1000)
              .from("sources", flow.table("name,x,y\ntank,0,0\npump,0,90"));
      FlowNode belief =
          flow.add("Update Belief")
              .from("model", model)
              .from("measurements", flow.table("x,y,wind_speed,wind_from,value\n100,0,4,270,2"))
              .typePriors(Cells.parse("parameter,distribution,mean,sd\nrate,normal,1,0.5"));
      flow.executeCleanly();
      assertEquals(2, belief.cells("summary").rowCount());
      assertEquals(0.5, belief.cells("summary").number(1, "sd"), 0.05);
    }
  }
}
