package org.bed.knime.checks;

/** The example workflows in which a run gives many readings. */
final class RunExamples {
  private RunExamples() {}

  static void write() throws Exception {
    reactor();
    fence();
  }

  private static void reactor() throws Exception {
    String study = "batch-reactor";
    try (Flow flow = Flow.create("Batch reactor")) {
      Sheet sheet =
          new Sheet(
              flow,
              5,
              "A turns into B, and B into C. A batch is sampled eight times for all three. Which temperature profile teaches most about the two reactions, and which should the next batch have?",
              StudyExamples.HOW,
              "Simulate Measurement stands in for your laboratory. Replace it with a reader of the run sheet, once that is filled in.");
      FlowNode model =
          sheet.put(flow.model(Cells.example(study, "model")), 0, 0, "The rate equations");
      FlowNode times =
          sheet.put(flow.table(Cells.example(study, "conditions")), 0, 1.25, "The sampling times");
      FlowNode truth =
          sheet.put(flow.model(Cells.example(study, "truth")), 1, 2.25, "A made-up truth");
      FlowNode first =
          sheet.put(
              planner(flow, study, model, times).addPort("table run_sheet"), 1, 1, "Plan a batch");
      FlowNode measured =
          sheet
              .put(flow.add("Simulate Measurement").addPort("input conditions"), 2, 1.5, "Run it")
              .from("truth", truth)
              .from("design", first)
              .from("conditions", times);
      sheet
          .put(planner(flow, study, model, times), 4, 0, "Learn, and\nplan the next")
          .from("measurements", measured);
      sheet.export("13-batch-reactor");
    }
  }

  private static FlowNode planner(Flow flow, String study, FlowNode model, FlowNode times)
      throws Exception {
    return flow.add("Design Optimizer")
        .addPort("input conditions")
        .from("model", model)
        .from("conditions", times)
        .typePriors(Cells.example(study, "priors"))
        .typeLimits(Cells.example(study, "limits"))
        .set("count", 1);
  }

  private static void fence() throws Exception {
    String study = "fence-line";
    try (Flow flow = Flow.create("Fence line")) {
      Sheet sheet =
          new Sheet(
              flow,
              4,
              "Methane may leak anywhere on a pad. On which four of sixteen fence posts should sensors stand, to have the best chance of reading over 0.5 ppm in whatever wind blows?",
              StudyExamples.HOW,
              "The site and its wind rose are made up. Predict says what three posts would read in a west wind.");
      FlowNode model = sheet.put(flow.model(Cells.example(study, "model")), 0, 0, "The plume");
      FlowNode priors = sheet.put(flow.table(Cells.example(study, "priors")), 0, 1.25, "The leak");
      FlowNode posts = sheet.put(flow.table(Cells.example(study, "sites")), 1, 2.5, "The posts");
      FlowNode rose =
          sheet.put(flow.table(Cells.example(study, "conditions")), 2, 2.5, "The wind rose");
      sheet
          .put(
              flow.add("Design Optimizer").addPort("input conditions"),
              3,
              1.25,
              "The best four posts")
          .from("model", model)
          .from("priors", priors)
          .from("sites", posts)
          .from("conditions", rose)
          .set("goal", "detection")
          .set("detect", "0.5")
          .set("count", 4);
      FlowNode west =
          sheet.put(
              flow.table("x,y,wind_from,wind_speed\n60,-30,270,3\n60,0,270,3\n60,30,270,3"),
              2,
              0.6,
              "A west wind");
      sheet
          .put(flow.add("Predict"), 3, 0, "What they\nwould read")
          .from("model", model)
          .from("priors", priors)
          .from("design", west);
      sheet.export("14-fence-line");
    }
  }
}
