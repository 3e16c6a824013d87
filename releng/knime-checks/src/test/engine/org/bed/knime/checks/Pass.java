package org.bed.knime.checks;

import java.util.List;
import org.knime.core.node.InvalidSettingsException;

/** One pass of the paper's method, as nodes. */
record Pass(
    FlowNode ensemble,
    FlowNode forward,
    FlowNode grouping,
    FlowNode eki,
    FlowNode again,
    FlowNode gradient,
    FlowNode step) {

  /** Adds what predicts for the rows of another node's output. */
  interface Simulator {
    FlowNode add(FlowNode source, String output) throws Exception;
  }

  /** Adds the nodes after Prior Ensemble, with any simulator. */
  static Pass add(Flow flow, FlowNode ensemble, Simulator simulator, FlowNode design)
      throws Exception {
    FlowNode forward = simulator.add(ensemble, "ensemble");
    FlowNode grouping = flow.add("ESS Grouping").from("predictions", forward);
    FlowNode eki =
        flow.add("Pooled EKI").from("grouped", grouping).from("priors", ensemble, "priors");
    FlowNode again = simulator.add(eki, "proposals");
    FlowNode gradient =
        flow.add("EIG Gradient").from("weighted", eki, "weighted").from("predictions", again);
    FlowNode step =
        flow.add("Design Step").from("design", design).from("gradient", gradient, "gradient");
    return new Pass(ensemble, forward, grouping, eki, again, gradient, step);
  }

  /** Adds the nodes. Prior Ensemble keeps its typed priors until something is joined to it. */
  static Pass add(Flow flow, FlowNode model, FlowNode design, FlowNode limits) throws Exception {
    Simulator pde =
        (source, output) ->
            flow.add("Forward PDE")
                .from("model", model)
                .from("ensemble", source, output)
                .from("design", design)
                .from("limits", limits);
    Pass pass = add(flow, flow.add("Prior Ensemble"), pde, design);
    pass.step.from("limits", limits);
    return pass;
  }

  /** Adds the nodes, fed by the tables of a reference study. */
  static Pass add(Flow flow, String study) throws Exception {
    Pass pass =
        add(
            flow,
            flow.model(Cells.study(study, "model")),
            flow.table(Cells.study(study, "design")),
            flow.table(Cells.study(study, "limits")));
    pass.ensemble.from("priors", flow.table(Cells.study(study, "priors")));
    return pass;
  }

  List<FlowNode> nodes() {
    return List.of(ensemble, forward, grouping, eki, again, gradient, step);
  }

  Pass withoutPictures() throws InvalidSettingsException {
    for (FlowNode node : List.of(forward, grouping, again)) {
      node.set("draw_picture", false);
    }
    return this;
  }
}
