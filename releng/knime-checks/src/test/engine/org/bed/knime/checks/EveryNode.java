package org.bed.knime.checks;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A workflow with every node, each with an untouched dialog and only the inputs that it needs. */
final class EveryNode {
  private EveryNode() {}

  static Flow create() throws Exception {
    Flow flow = Flow.create("Every node");
    FlowNode pde = flow.add("PDE Model");
    FlowNode design = flow.table("x,y,t\n0.5,0.5,0.06");
    // The one setting without a default. The node only writes it into a table.
    flow.add("External Model").set("url", "http://localhost:4242");
    flow.add("Plume Model");
    flow.add("EIG Map").from("model", pde);
    flow.add("Design Optimizer").from("model", pde);
    flow.add("EIG Estimate").from("model", pde).from("design", design);
    flow.add("Design Campaign").from("model", pde).from("design", design).from("truth", pde);
    FlowNode measured = flow.add("Simulate Measurement").from("truth", pde).from("design", design);
    flow.add("Update Belief").from("model", pde).from("measurements", measured);
    flow.add("Predict").from("model", pde).from("design", design);
    flow.add("Calibrate Discrepancy").from("model", pde).from("measurements", measured);
    Pass pass = Pass.add(flow, pde, design, flow.table("variable,lower,upper\nx,0,1\ny,0,1"));
    flow.add("Forward Model")
        .from("model", flow.add("Formula Model"))
        .from("ensemble", pass.ensemble())
        .from("design", design);
    flow.add("Emulator")
        .from("priors", flow.table("parameter,distribution,lower,upper\na,uniform,0,11"))
        .from(
            "runs",
            flow.table(
                IntStream.range(0, 12)
                    .mapToObj(a -> a + "," + a * a / 100.0)
                    .collect(Collectors.joining("\n", "a,value\n", ""))));
    return flow;
  }

  /** Our nodes in a workflow, one of each kind. */
  static Collection<FlowNode> ours(Flow flow) {
    Map<String, FlowNode> ours = new TreeMap<>();
    flow.nodes().forEach(node -> ours.putIfAbsent(node.factory().getClass().getName(), node));
    ours.keySet().retainAll(Flow.factories());
    return ours.values();
  }
}
