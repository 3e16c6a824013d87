package org.bed.knime.checks;

/** The example workflows that ask a question of their own. */
final class QuestionExamples {
  private QuestionExamples() {}

  static void write() throws Exception {
    String study = "inhibition";
    try (Flow flow = Flow.create("Which inhibition?")) {
      Sheet sheet =
          new Sheet(
              flow,
              4,
              "Does an inhibitor compete with the substrate, or not? Design Optimizer finds the fewest assays that give a 90% chance of naming the right mechanism, and their concentrations.",
              StudyExamples.HOW,
              "The question is at the top of Design Optimizer's dialog, and the two mechanisms are the levels of its first parameter.");
      FlowNode model = sheet.put(flow.model(Cells.example(study, "model")), 0, 0, "Both rate laws");
      sheet
          .put(flow.add("Design Optimizer"), 2, 0, "Enough assays\nto tell them apart")
          .from("model", model)
          .typePriors(Cells.example(study, "priors"))
          .typeLimits(Cells.example(study, "limits"))
          .set("goal", "decision")
          .set("decide", "mechanism")
          .set("enough", 0.9);
      sheet.export("12-which-inhibition");
    }
  }
}
