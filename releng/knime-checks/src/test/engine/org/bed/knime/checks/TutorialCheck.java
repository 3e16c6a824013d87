package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Follows docs/tutorial.md. */
final class TutorialCheck {
  @Test
  void eightDosesCoverTheCurveAndTheirReadingsGiveTheEc50() throws Exception {
    String tutorial = Files.readString(Application.ROOT.resolve("docs/tutorial.md"));
    try (Flow flow = Flow.create("Doses")) {
      FlowNode model = flow.add("Formula Model").start("dose-response").set("noise_sd", 4.5);
      FlowNode design = flow.add("Design Optimizer").from("model", model).confirm().set("count", 8);
      flow.executeCleanly();
      List<Double> doses =
          design.cells("design").column("dose").stream().map(Double::valueOf).sorted().toList();
      assertTrue(doses.get(0) < 0.01 && doses.get(7) > 1000, doses::toString);
      assertTrue(
          doses.stream().filter(dose -> dose > 0.1 && dose < 100).count() >= 4, doses::toString);

      design
          .from("measurements", flow.table(tutorial.split("```csv\\s+")[1].split("```")[0]))
          .confirm();
      flow.executeCleanly();
      // Half the response lies between the readings at 3 and 12, whose geometric mean is 6.
      assertEquals(6, design.cells("summary").number(0, "mean"), 1);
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
