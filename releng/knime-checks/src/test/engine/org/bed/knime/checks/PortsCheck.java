package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.bed.knime.core.step.Port;
import org.junit.jupiter.api.Test;

/** The ports that a user adds to a node. */
final class PortsCheck {
  @Test
  void anAddedInputAndOutputWorkAndSurviveSavingAndReopening() throws Exception {
    Path folder;
    Cells diagnostics;
    try (Flow flow = Flow.create("Ports")) {
      FlowNode pde = flow.add("PDE Model");
      assertEquals(List.of(), pde.inputs());
      // The step's last input, so its position on the node differs from that in the step.
      pde.addPort("input model").from("model", flow.table("setting,value\nkind,pde\ndecay,0.375"));
      assertTrue(pde.dialog().has("schema"));
      FlowNode belief =
          flow.add("Update Belief")
              .from("model", flow.add("Formula Model").start("decay"))
              .from("measurements", flow.table("t,value\n1,7\n4,3"))
              .confirm();
      int answer = belief.outputIndex("answer");
      int outputs = belief.container().getNrOutPorts();
      belief.addPort("table diagnostics");
      assertEquals(answer, belief.outputIndex("answer"));
      assertEquals(outputs, belief.outputIndex("diagnostics"));
      flow.executeWarningOnlyOf("fit");
      assertTrue(pde.cells("model").column("value").contains("0.375"));
      diagnostics = belief.cells("diagnostics");
      assertTrue(diagnostics.rowCount() > 0);
      folder = flow.save();
    }
    try (Flow flow = Flow.open(folder)) {
      assertEquals(diagnostics, flow.node("Update Belief").cells("diagnostics"));
      flow.manager().resetAndConfigureAll();
      assertFalse(flow.node("PDE Model").isExecuted());
      flow.executeWarningOnlyOf("fit");
      assertTrue(flow.node("PDE Model").cells("model").column("value").contains("0.375"));
      assertEquals(diagnostics, flow.node("Update Belief").cells("diagnostics"));
    }
  }

  @Test
  void addedConditionsReachTheRunSheet() throws Exception {
    try (Flow flow = Flow.create("Conditions")) {
      FlowNode design =
          flow.add("Design Optimizer")
              .from("model", flow.add("Formula Model").set("formula", "a * x * t"))
              .from("priors", flow.table("parameter,distribution,mean,sd\na,normal,0,1"))
              .from("limits", flow.table("variable,lower,upper\nx,0,1"))
              .addPort("table run_sheet")
              .addPort("input conditions")
              .from("conditions", flow.table("t\n1\n2\n3"));
      flow.executeCleanly();
      assertEquals(1, design.cells("design").rowCount());
      assertEquals(3, design.cells("run sheet").rowCount());
    }
  }

  @Test
  void everyNodeCanHaveEveryOutputOfItsStep() throws Exception {
    try (Flow flow = EveryNode.create()) {
      for (FlowNode node : EveryNode.ours(flow)) {
        node.ports().getExtendablePorts().keySet().stream()
            .filter(group -> !group.startsWith("input"))
            .forEach(node::addPort);
        for (Port table : node.step().info().outputs()) {
          assertTrue(node.outputIndex(table.name().replace('_', ' ')) > 0);
        }
      }
    }
  }
}
