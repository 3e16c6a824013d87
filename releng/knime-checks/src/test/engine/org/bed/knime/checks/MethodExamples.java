package org.bed.knime.checks;

import java.util.ArrayList;
import java.util.List;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsWO;

/** The example workflows that spell the method out, node by node. */
final class MethodExamples {
  static final String LOOP = "6-six-node-loop";
  static final String SIMULATOR = "7-your-own-simulator";

  private static final String HOW =
      "Press <strong>Execute all</strong>. Recursive Loop End lists the design after each pass; its"
          + " last row is the answer.";
  private static final String SNIPPET =
      """
      // What is left at time t of an amount that decays at an unknown rate.
      out_f = 10 * Math.exp(-c_rate * v_t);
      // The noise of one measurement.
      out_sd = 0.5;
      // The slope of the prediction in t.
      out_slope = -c_rate * out_f;
      """;

  private MethodExamples() {}

  static void write() throws Exception {
    loop();
    simulator();
  }

  private static void loop() throws Exception {
    String study = "source-strength";
    try (Flow flow = Flow.create("The method in six nodes")) {
      Sheet sheet =
          new Sheet(
              flow,
              9,
              "Where should one sensor go to learn how strong a source is? Each pass simulates"
                  + " possible outcomes, sorts them into groups, moves the comparison samples to"
                  + " each group by one ensemble Kalman step, and follows the gradient of the"
                  + " expected information gain. The sensor climbs from (0.6, 0.45) to the best"
                  + " place, near (0.26, 0.26).",
              HOW
                  + " Design Optimizer does the same job in one node; use these when you want to"
                  + " change a part.",
              StudyExamples.PAPER);
      FlowNode model =
          sheet.put(flow.model(Cells.example(study, "model")), 1, 0, "The paper's plume");
      FlowNode start = start(flow, sheet, Cells.example(study, "design"), 2, "The first sensor");
      FlowNode limits =
          sheet.put(flow.table(Cells.example(study, "limits")), 1, 3, "Where it may go");
      Pass pass = Pass.add(flow, model, start, limits).withoutPictures();
      pass.ensemble()
          .from(
              "priors",
              sheet.put(
                  flow.table(Cells.example(study, "priors")), 0, 1, "The strength\nis unknown"));
      finish(flow, sheet, pass, 1, 30);
      sheet.export(LOOP);
    }
  }

  private static void simulator() throws Exception {
    try (Flow flow = Flow.create("Your own simulator")) {
      Sheet sheet =
          new Sheet(
              flow,
              10,
              "When should one measurement be taken to learn a decay rate? This is the six-node"
                  + " loop with a Java Snippet in place of each Forward PDE. Any nodes will do that"
                  + " add three columns to each row: the prediction f[1], its noise sd[1], and its"
                  + " slope df[1]/dt in the design variable t. Both copies must compute the same.",
              HOW,
              "Below the loop are two shorter ways. A model that fits in a formula goes into"
                  + " Formula Model. A simulator in any language, on this computer or a cluster,"
                  + " goes behind a UM-Bridge server and into External Model; that node contacts"
                  + " nothing until another uses its output. Either fits Forward Model or Design"
                  + " Optimizer.");
      FlowNode start = start(flow, sheet, Cells.parse("t\n0.5"), 0, "The first time");
      FlowNode time =
          sheet
              .put(
                  flow.addFactory(
                      "org.knime.base.node.flowvariable.tablerowtovariable3.TableToVariable3NodeFactory"),
                  2,
                  0,
                  "Hands t to\nthe simulator")
              .from(1, start, 1);
      FlowNode ensemble =
          flow.add("Prior Ensemble")
              .from(
                  "priors",
                  sheet.put(
                      flow.table("parameter,distribution,mean,sd\nrate,normal,0.5,0.05"),
                      1,
                      1,
                      "The rate is unknown"));
      Pass pass =
          Pass.add(flow, ensemble, (source, output) -> snippet(flow, time, source, output), start);
      pass.grouping().set("draw_picture", false);
      pass.step().typeLimits(Cells.parse("variable,lower,upper\nt,0,6"));
      finish(flow, sheet, pass, 2, 30);

      FlowNode formula =
          flow.add("Formula Model").set("formula", "10 * exp(-rate * t)").set("noise_sd", 0.5);
      sheet.put(formula, 2, 2.25, "The same simulator\nas a formula");
      sheet
          .put(flow.add("Forward Model"), 3, 2.75, "Adds the same\nthree columns")
          .typeLimits(Cells.parse("variable,lower,upper\nt,0,6"))
          .from("model", formula)
          .from("ensemble", ensemble)
          .from("design", sheet.put(flow.table("t\n0.5"), 2, 3.25, "The first time again"));
      sheet.put(
          flow.add("External Model").set("url", "http://localhost:4242"),
          5,
          2.75,
          "Your simulator\nbehind a server");
      sheet.export(SIMULATOR);
    }
  }

  private static FlowNode start(Flow flow, Sheet sheet, Cells design, int row, String label)
      throws Exception {
    FlowNode first = sheet.put(flow.table(design), 0, row, label);
    return sheet.put(flow.loopStart(), 1, row, "The current design").from(1, first, 1);
  }

  private static void finish(Flow flow, Sheet sheet, Pass pass, int column, int passes)
      throws Exception {
    List<String> labels =
        List.of(
            "Possible values",
            "What each value\nwould read",
            "Groups of\nsimilar outcomes",
            "Comparison samples\nfor each group",
            "What those\nwould read",
            "Which way is uphill",
            "One step uphill");
    for (int index = 0; index < labels.size(); index++) {
      sheet.put(pass.nodes().get(index), column + index, 1, labels.get(index));
    }
    sheet
        .put(flow.loopEnd(passes), column + labels.size(), 1, passes + " passes")
        .from(1, pass.step(), 1)
        .from(2, pass.step(), 1);
  }

  private static FlowNode snippet(Flow flow, FlowNode time, FlowNode source, String output)
      throws Exception {
    return flow.addFactory("org.knime.base.node.jsnippet.JavaSnippetNodeFactory")
        .from(0, time, 1)
        .from(1, source, source.outputIndex(output))
        .edit(
            settings -> {
              settings.addString("scriptBody", SNIPPET);
              fields(settings, "inCols", "rate=c_rate")
                  .forEach(field -> field.addDataType("Type", DoubleCell.TYPE));
              fields(settings, "inVars", "t=v_t")
                  .forEach(field -> field.addString("Type", "DOUBLE"));
              for (NodeSettingsWO field :
                  fields(settings, "outCols", "f[1]=out_f", "sd[1]=out_sd", "df[1]/dt=out_slope")) {
                field.addDataType("Type", DoubleCell.TYPE);
                field.addBoolean("replaceExisting", false);
              }
            });
  }

  /** One of a Java Snippet's lists of fields, each given as KNIME's name, "=", and Java's name. */
  private static List<NodeSettingsWO> fields(NodeSettings settings, String key, String... names) {
    NodeSettingsWO list = settings.addNodeSettings(key);
    list.addInt("array-size", names.length);
    List<NodeSettingsWO> fields = new ArrayList<>();
    for (String name : names) {
      NodeSettingsWO field = list.addNodeSettings(Integer.toString(fields.size()));
      field.addString("Name", name.split("=")[0]);
      field.addString("JavaName", name.split("=")[1]);
      field.addString("JavaType", "java.lang.Double");
      fields.add(field);
    }
    return fields;
  }
}
