package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Follows docs/tutorial.md. */
final class TutorialCheck {
  @Test
  void measurementsNarrowTheSourceDown() throws Exception {
    String tutorial = Files.readString(Application.ROOT.resolve("docs/tutorial.md"));
    try (Flow flow =
        Flow.open(WorkflowCheck.unpack(Sheet.FOLDER.resolve("1-where-to-measure.knwf")))) {
      FlowNode measured = flow.table(tutorial.split("```csv\\s+")[1].split("```")[0]);
      flow.node("EIG Map").from(5, measured, 1);
      FlowNode design = flow.node("Design Optimizer").from(5, measured, 1);
      flow.executeCleanly();
      Cells summary = design.cells("summary");
      for (int row = 0; row < 2; row++) {
        assertTrue(summary.number(row, "q025") < 0.25, summary::toString);
        assertTrue(summary.number(row, "q975") > 0.25, summary::toString);
        assertTrue(summary.number(row, "q975") < 0.9, summary::toString);
      }
    }
  }

  @Test
  void aDecayIsBestSampledAtTheStartAndAfterAboutOneLifetime() throws Exception {
    try (Flow flow = Flow.create("Decay")) {
      FlowNode model =
          flow.add("Formula Model").set("formula", "amount * exp(-rate * t)").set("noise_sd", 0.5);
      FlowNode design = flow.add("Design Optimizer").from("model", model).set("count", 2);
      design.assertRefused("amount.*missing");
      design
          .typePriors(
              Cells.parse(
                  "parameter,distribution,lower,upper\namount,uniform,8,12\nrate,uniform,0.1,0.5"))
          .typeLimits(Cells.parse("variable,lower,upper\nt,0,10"));
      flow.executeCleanly();
      List<Double> times =
          design.cells("design").column("t").stream().map(Double::valueOf).sorted().toList();
      // For a known rate, the D-optimal times are 0 and 1 / rate.
      assertEquals(0, times.get(0), 0.2);
      assertEquals(4, times.get(1), 1);
    }
  }
}
