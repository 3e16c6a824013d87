package org.bed.knime.checks;

import java.util.List;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.NodeUIInformation;
import org.knime.core.node.workflow.WorkflowAnnotationID;
import org.knime.core.node.workflow.WorkflowManager;

/** The example workflows from the laboratory and the field, and the component. */
final class LabExamples {
  static final String COMPONENT = "11-dose-planner-component";

  private LabExamples() {}

  static void write() throws Exception {
    doseResponse();
    kinetics();
    wells();
    component();
  }

  private static void doseResponse() throws Exception {
    String study = "dose-response";
    try (Flow flow = Flow.create("Dose-response plate")) {
      Sheet sheet =
          new Sheet(
              flow,
              4,
              "Each of 24 wells gets one dose from a dilution series, and either responds or does not. Which doses teach most about the EC50 and the steepness of the curve?",
              StudyExamples.HOW,
              "The permitted dilutions, and what is known beforehand, are in the dialog of Design Optimizer.");
      FlowNode model =
          sheet.put(flow.model(Cells.example(study, "model")), 0, 0, "The chance\nof a response");
      sheet.put(planner(flow, study, model, 24), 2, 0, "The doses\nfor 24 wells");
      sheet.export("8-dose-response");
    }
  }

  private static void kinetics() throws Exception {
    String study = "reaction-kinetics";
    try (Flow flow = Flow.create("Reaction kinetics")) {
      Sheet sheet =
          new Sheet(
              flow,
              5,
              "A product forms over one of three catalysts, and decays again. Nobody knows yet how exact the assay is. Which catalyst, temperature and time should the first eight experiments have, and which the next four?",
              StudyExamples.HOW,
              "Simulate Measurement stands in for your laboratory. Replace it with a reader of your own results.");
      FlowNode model =
          sheet.put(flow.model(Cells.example(study, "model")), 0, 0, "The rate equations");
      FlowNode truth =
          sheet.put(flow.model(Cells.example(study, "truth")), 1, 2.25, "A made-up truth");
      FlowNode first =
          sheet.put(
              planner(flow, study, model, 8).set("target", "physical"),
              1,
              1,
              "Plan eight\nexperiments");
      FlowNode measured =
          sheet
              .put(flow.add("Simulate Measurement"), 2, 1.5, "Measure")
              .from("truth", truth)
              .from("design", first);
      sheet
          .put(
              planner(flow, study, model, 4).set("target", "physical"),
              4,
              0,
              "Learn, and\nplan four more")
          .from("measurements", measured);
      sheet.export("9-reaction-kinetics");
    }
  }

  private static void wells() throws Exception {
    String study = "wells";
    try (Flow flow = Flow.create("From a simulator to wells")) {
      Sheet sheet =
          new Sheet(
              flow,
              6,
              "A tank leaks into the groundwater, and the simulator is too slow to search with. Which three of twelve wells should be sampled? Prior Ensemble says which runs to make, Emulator turns them into a quick model, and Design Optimizer picks the wells.",
              StudyExamples.HOW,
              "A formula stands in for the simulator. For yours, write the output of Prior Ensemble to a file, add a column of readings for each well, and read it back into Emulator.");
      FlowNode ensemble =
          sheet
              .put(flow.add("Prior Ensemble"), 0, 0, "The runs to make")
              .typePriors(Cells.example(study, "priors"))
              .set("outer", 64)
              .set("inner", 64);
      FlowNode sites =
          sheet.put(flow.table(Cells.example(study, "sites")), 0, 2.5, "The twelve wells");
      FlowNode simulator =
          sheet.put(
              flow.model(Cells.example(study, "simulator")), 0, 1.25, "The stand-in\nsimulator");
      FlowNode runs =
          sheet
              .put(flow.add("Forward Model"), 2, 1.25, "Makes the runs")
              .from("model", simulator)
              .from("ensemble", ensemble)
              .from("design", sites);
      FlowNode emulator =
          sheet
              .put(flow.add("Emulator"), 3, 0.6, "A quick model, and\nthe samples' noise")
              .set("noise_sd", 0.02)
              .set("noise_relative", 0.1)
              .from("priors", ensemble, "priors")
              .from("runs", runs);
      sheet
          .put(flow.add("Design Optimizer"), 5, 1.5, "The best three wells")
          .from("model", emulator)
          .from("priors", ensemble, "priors")
          .from("sites", sites)
          .set("count", 3);
      sheet.export("10-emulator-to-wells");
    }
  }

  private static void component() throws Exception {
    try (Flow flow = Flow.create("Dose planner")) {
      Sheet sheet =
          new Sheet(
              flow,
              4,
              "A colleague can plan a dose-response experiment with this component, without opening it.",
              "Press <strong>Execute all</strong>, then <strong>Open view</strong> on the component. Fill in the four fields, and press <strong>Apply</strong>: the doses, the curves and what will be learned appear below them.");
      FlowNode last = null;
      List<Field> fields =
          List.of(
              new Field("count", "How many wells?", 8),
              new Field("ec50_low", "The EC50 is probably above", 0.1),
              new Field("ec50_high", "The EC50 is probably below", 100.0),
              new Field("noise", "Typical error of a reading, in % of the full response", 5.0));
      for (Field field : fields) {
        FlowNode widget = sheet.put(field.addTo(flow), fields.indexOf(field), 0, field.variable());
        last = last == null ? widget : widget.from(0, last, 1);
      }
      FlowNode model =
          sheet
              .put(flow.add("Formula Model").start("dose-response"), 4, 0, "A Hill curve")
              .from(0, last, 1);
      FlowNode design =
          sheet
              .put(flow.add("Design Optimizer"), 5, 0, "The best doses")
              .from("model", model)
              .confirm();
      drive(model, "noise_sd=noise");
      drive(design, "count=count", "priors/0/q025=ec50_low", "priors/0/q975=ec50_high");

      WorkflowManager manager = flow.manager();
      NodeID[] all =
          flow.nodes().stream().map(node -> node.container().getID()).toArray(NodeID[]::new);
      int top = design.container().getUIInformation().getBounds()[1];
      NodeID collapsed =
          manager
              .collapseIntoMetaNode(all, new WorkflowAnnotationID[0], "Dose planner")
              .getCollapsedMetanodeID();
      manager
          .getNodeContainer(manager.convertMetaNodeToSubNode(collapsed).getConvertedNodeID())
          .setUIInformation(NodeUIInformation.builder().setNodeLocation(400, top, -1, -1).build());
      sheet.export(COMPONENT);
    }
  }

  private static FlowNode planner(Flow flow, String study, FlowNode model, int count)
      throws Exception {
    return flow.add("Design Optimizer")
        .from("model", model)
        .typePriors(Cells.example(study, "priors"))
        .typeLimits(Cells.example(study, "limits"))
        .set("count", count);
  }

  /** Lets flow variables set a node's keys, each given as its path, "=", and the variable. */
  private static void drive(FlowNode node, String... links) throws Exception {
    NodeSettings variables = new NodeSettings("variables");
    variables.addString("version", "V_2019_09_13");
    NodeSettings tree = (NodeSettings) variables.addNodeSettings("tree");
    for (String link : links) {
      NodeSettings branch = tree;
      for (String key : link.split("=")[0].split("/")) {
        branch =
            branch.containsKey(key)
                ? branch.getNodeSettings(key)
                : (NodeSettings) branch.addNodeSettings(key);
      }
      branch.addString("used_variable", link.split("=")[1]);
      branch.addString("exposed_variable", null);
    }
    node.load(variables);
  }

  /** An input widget of the component. */
  private record Field(String variable, String label, Number usual) {
    FlowNode addTo(Flow flow) throws Exception {
      boolean whole = usual instanceof Integer;
      return flow.addFactory(
              "org.knime.js.base.node.widget.input."
                  + (whole ? "integer.Integer" : "dbl.Double")
                  + "WidgetNodeFactory")
          .edit(
              settings -> {
                settings.addString("label", label);
                settings.addString("description", label);
                settings.addString("flowVariableName", variable);
                NodeSettingsWO value = settings.addNodeSettings("defaultValue");
                if (whole) {
                  value.addInt("integer", usual.intValue());
                } else {
                  value.addDouble("double", usual.doubleValue());
                }
              });
    }
  }
}
