package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;

/** Responses, conditions and histories, through the dialogs and the ports that a user adds. */
final class RunsCheck {
  private static final String NORMALS =
      "parameter,distribution,mean,sd\na,normal,0,1\nb,normal,0,1";

  /** Two responses, of which the second gets a noise of its own in the dialog. */
  private static FlowNode lines(Flow flow) throws Exception {
    FlowNode model =
        flow.add("Formula Model")
            .set("start", "own")
            .set("formula", "up = a*x*w; down = b*x*w")
            .set("responses", "up, down")
            .set("noise_sd", 1)
            .set("noise_relative", 0);
    assertTrue(
        model
            .applyDialog(
                values -> {
                  ObjectNode row = ((ObjectNode) values).putArray("responseNoises").addObject();
                  row.put("response", "down")
                      .put("noise", "NORMAL")
                      .put("noiseSd", "0.5")
                      .put("noiseRelative", "0")
                      .put("trials", "1")
                      .put("detectionLimit", "");
                })
            .get("isApplied")
            .asBoolean());
    return model;
  }

  @Test
  void runsArePlannedUnderConditionsWithASheet() throws Exception {
    try (Flow flow = Flow.create("Runs")) {
      FlowNode model = lines(flow);
      FlowNode plan =
          flow.add("Design Optimizer")
              .addPort("input conditions")
              .addPort("table run_sheet")
              .from("model", model)
              .from("conditions", flow.table("w\n1\n2\n2\n1"))
              .from("priors", flow.table(NORMALS))
              .from("limits", flow.table("variable,lower,upper\nx,0,1"))
              .set("count", 1)
              .set("episode", 2);
      assertTrue(plan.dialog().toString().contains("Rows in an episode"));
      flow.executeCleanly();
      assertEquals(0.5 * Math.log(6 * 21), plan.cells("estimate").number(0, "eig"), 1e-4);
      assertEquals(2, plan.cells("run sheet").rowCount());
    }
  }

  @Test
  void wideMeasurementsNeedNoSetting() throws Exception {
    try (Flow flow = Flow.create("Wide")) {
      FlowNode belief =
          flow.add("Update Belief")
              .from("model", lines(flow))
              .from("priors", flow.table(NORMALS))
              .from("measurements", flow.table("x,w,up,down\n1,1,1,1"))
              .confirm();
      flow.executeCleanly();
      assertEquals(0.8, belief.cells("fit").number(0, "predicted[down]"), 1e-3);
    }
  }

  @Test
  void dosingRecordsAreReadBySubject() throws Exception {
    try (Flow flow = Flow.create("Doses")) {
      FlowNode model =
          flow.add("Formula Model")
              .set("start", "own")
              .set("formula", "body' = -k*body; dosed(body, amt); body/25")
              .set("noise_sd", 0.2)
              .set("noise_relative", 0)
              .set("run_by", "id");
      FlowNode belief =
          flow.add("Update Belief")
              .from("model", model)
              .from("priors", flow.table(Cells.study("run-dose-records", "priors")))
              .from("measurements", flow.table(Cells.study("run-dose-records", "measurements")));
      flow.executeCleanly();
      assertEquals(0.1191, belief.cells("summary").number(0, "mean"), 0.0004);
    }
  }
}
