package org.bed.knime.checks;

import java.util.List;

/** The example workflows that do a whole job in one node. */
final class StudyExamples {
  static final String HOW =
      "Press <strong>Execute all</strong>. Then click a node to see its <em>view</em> below the workflow: the answer in words, then figures and tables. Double-click a node to change it.";
  static final String PAPER =
      "The problem is from Yang, Dong and Wu, \"Bayesian experimental design: grouped geometric"
          + " pooled posterior via ensemble Kalman methods\".";

  private StudyExamples() {}

  static void write() throws Exception {
    whereToMeasure();
    prairieGrass();
    bloodSampling();
    wrongStrength();
    wrongShape();
  }

  private static void whereToMeasure() throws Exception {
    try (Flow flow = Flow.create("Where to measure")) {
      Sheet sheet =
          new Sheet(
              flow,
              4,
              "Something leaks somewhere in a square, and the wind carries it off. Where should a"
                  + " sensor go to find the leak? Each place is scored by its expected information"
                  + " gain (EIG): how much a measurement there is expected to teach you.",
              HOW,
              "To use your own problem, describe it in PDE Model or replace that with Formula"
                  + " Model. Then say in the other dialogs what is unknown and where you can"
                  + " measure.");
      FlowNode model = sheet.put(flow.add("PDE Model"), 0, 0.75, "How the leak spreads");
      sheet
          .put(flow.add("EIG Map"), 2, 0, "Bright places are\nworth measuring")
          .from("model", model);
      sheet
          .put(flow.add("Design Optimizer").set("count", 2), 2, 1.5, "The best two\nmeasurements")
          .from("model", model);
      sheet.export("1-where-to-measure");
    }
  }

  private static void prairieGrass() throws Exception {
    String study = "prairie-grass";
    try (Flow flow = Flow.create("Prairie Grass")) {
      Sheet sheet =
          new Sheet(
              flow,
              4,
              "In a field experiment, sulphur dioxide was released at x = 0, y = 0 and measured by"
                  + " 74 samplers downwind (metres, mg/m³). Pretend that you do not know where:"
                  + " what do the measurements say, and where should three more samplers go?"
                  + " They aim at the source; the other parameters only allow for the model's errors.",
              HOW,
              "To use your own measurements, replace their Table Creator with a CSV Reader or an"
                  + " Excel Reader that gives the place and the wind, and pick the measured column in the dialogs.",
              "Measurements: Project Prairie Grass, run 21, Barad (1958). Transcription: Anders"
                  + " Ohrn, github.com/anderzzz/prairie-grass-ocr, CC BY 4.0. Reduced here to one"
                  + " run, with positions as x and y.");
      FlowNode model =
          sheet.put(flow.model(Cells.example(study, "model")), 0, 0, "A Gaussian plume");
      model.edit(
          settings ->
              settings.addString("formula", settings.getString("formula").replace("; ", ";\n")));
      FlowNode priors =
          sheet.put(flow.table(Cells.example(study, "priors")), 0, 1, "What is unknown");
      FlowNode measured =
          sheet.put(flow.table(Cells.example(study, "measurements")), 0, 2, "The 74 measurements");
      Cells limits = Cells.example(study, "limits");
      FlowNode belief = sheet.put(flow.add("Update Belief"), 2, 0, "Where the source\nprobably is");
      FlowNode map =
          sheet.put(
              flow.add("EIG Map").typeLimits(limits),
              2,
              1,
              "What a place teaches\nabout all parameters");
      FlowNode design =
          sheet.put(
              flow.add("Design Optimizer").typeLimits(limits).set("count", 3),
              2,
              2,
              "Where the next three\nsamplers should go");
      for (FlowNode node : List.of(belief, map, design)) {
        node.from("model", model).from("priors", priors).from("measurements", measured);
      }
      Cells first = new Cells(Cells.example(study, "design").rows().subList(0, 2));
      FlowNode wind = sheet.put(flow.table(first), 0, 3, "The expected wind");
      map.from("design", wind).set("target", "all");
      design.from("design", wind).set("target", "physical");
      sheet.export("2-prairie-grass");
    }
  }

  private static void bloodSampling() throws Exception {
    String study = "blood-sampling";
    try (Flow flow = Flow.create("Blood sampling times")) {
      Sheet sheet =
          new Sheet(
              flow,
              4,
              "A drug is swallowed at time 0. When, within 24 hours and at least 15 minutes apart,"
                  + " should 15 blood samples be taken to learn its absorption rate ka, its"
                  + " elimination rate ke and the volume that it spreads through?",
              "The model is one formula. The unknown parameters and the limits are typed into"
                  + " Design Optimizer. EIG Estimate scores the plain plan, so that you can see"
                  + " what the search gains.",
              HOW);
      FlowNode model =
          sheet.put(
              flow.model(Cells.example(study, "model")), 0, 0, "The concentration\nin the blood");
      FlowNode plan =
          sheet.put(
              flow.table(Cells.example(study, "design")),
              0,
              1.25,
              "A plain plan:\none sample an hour");
      FlowNode design =
          sheet
              .put(flow.add("Design Optimizer"), 2, 0, "The best 15 times")
              .typeLimits(Cells.example(study, "limits"));
      FlowNode estimate =
          sheet.put(flow.add("EIG Estimate"), 2, 1.25, "How good the\nplain plan is");
      for (FlowNode node : List.of(design, estimate)) {
        node.typePriors(Cells.example(study, "priors")).from("model", model).from("design", plan);
      }
      sheet.export("3-blood-sampling-times");
    }
  }

  private static void wrongStrength() throws Exception {
    String study = "campaign-parametric";
    try (Flow flow = Flow.create("Campaign with a wrong strength")) {
      Sheet sheet =
          new Sheet(
              flow,
              5,
              "A sensor hunts for a source in six stages: choose a place, measure, learn. The true"
                  + " source is at (0.25, 0.25) and has strength 2, but we believe that it has"
                  + " about 3. Does the campaign find both?",
              "On the right, one more measurement is simulated, and the strength is fitted to all"
                  + " of them.",
              HOW,
              PAPER);
      Campaign campaign = campaign(flow, sheet, study, "The model that\nwe believe");
      campaign.truth().set("noise_sd", 0.05);
      FlowNode extra = sheet.put(flow.table("x,y,t\n0.4,0.4,0.08"), 2, 4, "One more place");
      FlowNode measured =
          sheet
              .put(flow.add("Simulate Measurement"), 3, 3, "Adds a measurement\nto the campaign's")
              .from("truth", campaign.truth())
              .from("design", extra)
              .from("measurements", campaign.node(), "history");
      sheet
          .put(flow.add("Calibrate Discrepancy"), 4, 1, "Fits the strength")
          .from("model", campaign.model())
          .from("priors", campaign.priors())
          .from("measurements", measured);
      sheet.export("4-campaign-wrong-strength");
    }
  }

  private static void wrongShape() throws Exception {
    try (Flow flow = Flow.create("Campaign with a wrong shape")) {
      Sheet sheet =
          new Sheet(
              flow,
              4,
              "A sensor hunts for a source at (0.25, 0.25) in six stages, but our model gives the"
                  + " source the wrong shape. A small neural network, whose 37 weights are unknown"
                  + " too, makes up for it. In Design Campaign, try the other ways to handle model"
                  + " error.",
              HOW,
              PAPER
                  + " The network's starting weights are theirs:"
                  + " github.com/AIMS-Madison/AD-EKI-Bayesian-experimental-design, MIT licence.");
      campaign(flow, sheet, "campaign-structural", "The wrong shape,\nwith a network");
      sheet.export("5-campaign-wrong-shape");
    }
  }

  private static Campaign campaign(Flow flow, Sheet sheet, String study, String modelLabel)
      throws Exception {
    FlowNode model = sheet.put(flow.model(Cells.example(study, "model")), 0, 0, modelLabel);
    FlowNode priors =
        sheet.put(flow.table(Cells.example(study, "priors")), 0, 1, "What is unknown");
    FlowNode start =
        sheet.put(flow.table(Cells.example(study, "design")), 0, 2, "Where the sensor starts");
    FlowNode truth =
        sheet.put(
            flow.model(Cells.example(study, "truth")), 0, 3, "The truth, which is\nonly measured");
    FlowNode schedule =
        sheet.put(flow.table(Cells.example(study, "schedule")), 0, 4, "The time of each stage");
    FlowNode node =
        sheet
            .put(flow.add("Design Campaign"), 2, 2, "Six stages, with moves\nof at most 0.2")
            .typeLimits(Cells.example(study, "limits"))
            .from("model", model)
            .from("priors", priors)
            .from("design", start)
            .from("truth", truth)
            .from("schedule", schedule);
    return new Campaign(node, model, priors, truth);
  }

  private record Campaign(FlowNode node, FlowNode model, FlowNode priors, FlowNode truth) {}
}
