package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.step.Steps;
import org.bed.knime.nodes.list.StartingPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.data.DataType;

/** The model's names on their way to later nodes, starting points, RowIDs and dates. */
final class NamesCheck {
  static List<String> startingPoints() {
    return StartingPoint.all().stream().map(StartingPoint::id).toList();
  }

  @ParameterizedTest
  @MethodSource("startingPoints")
  void aStartingPointGivesADesignWithNothingTyped(String id) throws Exception {
    try (Flow flow = Flow.create("Start")) {
      String command = StartingPoint.named(id).orElseThrow().command();
      FlowNode model = flow.add(Steps.named(command).info().title()).start(id);
      FlowNode design = flow.add("Design Optimizer").from("model", model).confirm().set("count", 3);
      flow.executeCleanly();
      assertEquals(3, design.cells("design").rowCount());
      assertTrue(
          design.cells("estimate").number(0, "eig") > 0.5, design.cells("estimate")::toString);
    }
  }

  @Test
  void suggestionsThatNobodyHasSeenAreUsedWithAWarning() throws Exception {
    try (Flow flow = Flow.create("Unseen")) {
      FlowNode design =
          flow.add("Design Optimizer").from("model", flow.add("Formula Model").start("decay"));
      assertTrue(design.execute().isExecuted(), design::message);
      assertTrue(design.message().contains("nobody has looked at"), design::message);
    }
  }

  @Test
  void aTypedFormulaGetsAnEmptyEntryForEachNameAndIsRefusedUntilTheyAreFilled() throws Exception {
    try (Flow flow = Flow.create("Typed")) {
      FlowNode model = flow.add("Formula Model").set("formula", "a * exp(-k * t)");
      FlowNode design = flow.add("Design Optimizer").from("model", model).confirm();
      assertEquals(List.of("a", "k"), picked(design, "priors"));
      assertEquals(List.of("t"), picked(design, "limits"));
      assertTrue(design.message().contains("(a): lower is missing"), design::message);
    }
  }

  @Test
  void aChangedListIsKeptAndOnlyGainsWhatItLacks() throws Exception {
    try (Flow flow = Flow.create("Changed")) {
      FlowNode model = flow.add("Formula Model").start("decay");
      FlowNode design = flow.add("Design Optimizer").from("model", model);
      design.applyDialog(values -> ((ObjectNode) values.at("/priors/0")).put("q025", "7,5"));
      model.set("formula", "amount * exp(-rate * t) + rest");
      assertTrue(design.message().contains("nothing says what \"rest\" is"), design::message);
      design.confirm();
      assertEquals(List.of("amount", "rate", "rest"), picked(design, "priors"));
      assertEquals("7.5", design.dialog().at("/data/model/priors/0/q025").asText());
    }
  }

  @Test
  void aMisspeltNameIsReportedBeforeAnythingExecutes() throws Exception {
    try (Flow flow = Flow.create("Misspelt")) {
      FlowNode model = flow.add("Formula Model").start("decay");
      FlowNode design =
          flow.add("Design Optimizer")
              .from("model", model)
              .typePriors(
                  Cells.parse(
                      "parameter,distribution,lower,upper\namuont,uniform,8,12\nrate,uniform,0,1"));
      assertFalse(model.isExecuted());
      assertTrue(design.message().contains("Is \"amuont\" misspelt?"), design::message);
    }
  }

  @Test
  void aMapOffersTheVariablesThatTheModelSuggests() throws Exception {
    try (Flow flow = Flow.create("Map")) {
      FlowNode map = flow.add("EIG Map").from("model", flow.add("Formula Model").start("surface"));
      List<String> offered = new ArrayList<>();
      for (JsonNode update : map.dialog().get("initialUpdates")) {
        if (update.path("scope").asText().endsWith("/variables")) {
          offered.addAll(update.get("values").findValuesAsText("id"));
        }
      }
      assertEquals(List.of("x1", "x2"), offered);
    }
  }

  @Test
  void theMeasuredColumnIsPicked() throws Exception {
    try (Flow flow = Flow.create("Measured")) {
      FlowNode belief =
          flow.add("Update Belief")
              .from("model", flow.add("Formula Model").start("decay"))
              .from("measurements", flow.table("mass,t,sd\n10,0,0.1\n3.68,4,0.1"))
              .confirm();
      assertEquals("mass", belief.settings().getString("measured"));
      flow.executeCleanly();
      assertEquals(0.25, belief.cells("summary").number(1, "mean"), 0.01);
    }
  }

  @Test
  void aColumnThatOnlyCountsIsNotPicked() throws Exception {
    try (Flow flow = Flow.create("Counted")) {
      FlowNode belief =
          flow.add("Update Belief")
              .from("model", flow.add("Formula Model").start("decay"))
              .from("measurements", flow.table("t,conc,replicate\n0,10.1,1\n4,3.68,2"))
              .confirm();
      assertEquals("conc", belief.settings().getString("measured"));
    }
  }

  @Test
  void simulatedReadingsHaveTheTypeThatWasForetold() throws Exception {
    try (Flow flow = Flow.create("Limited")) {
      FlowNode design = flow.table("x\n9");
      for (String limit : new String[] {"", "\ndetection_limit,1"}) {
        FlowNode truth =
            flow.model(Cells.parse("setting,value\nkind,formula\nformula,x\nnoise_sd,0.1" + limit));
        flow.add("Simulate Measurement").from("truth", truth).from("design", design);
      }
      flow.executeCleanly();
    }
  }

  @Test
  void sitesKeepTheirRowIds() throws Exception {
    try (Flow flow = Flow.create("RowIDs")) {
      FlowNode sites =
          flow.table("t\n0\n4\n60")
              .edit(
                  settings -> {
                    settings.addString("rowIdPrefix", "Well ");
                    settings.addInt("rowIdStartValue", 1);
                  });
      FlowNode design =
          flow.add("Design Optimizer")
              .from("model", flow.add("Formula Model").start("decay"))
              .from("sites", sites)
              .confirm()
              .set("count", 2);
      flow.executeCleanly();
      List<String> keys = new ArrayList<>();
      design.table(1).forEach(row -> keys.add(row.getKey().getString()));
      assertEquals(List.of("Well 1", "Well 2"), keys);
      assertEquals(List.of("t"), design.cells("design").header());
      assertTrue(design.cells("answer").text(0, "answer").contains("Well 2"));
    }
  }

  /** One reading tells most about a decay's rate after one lifetime, which is four days here. */
  @ParameterizedTest
  @CsvSource({"2024-03-01,2024-03-11,2024-03-05,LocalDateCell", "P0D,P10D,,DurationCell"})
  void datesAndDurationsComeBackAsSuch(String from, String to, String best, String cell)
      throws Exception {
    try (Flow flow = Flow.create("Dates")) {
      FlowNode model =
          flow.add("Formula Model").set("formula", "exp(-rate * t)").set("time_unit", "days");
      if (best != null) {
        model.set("time_origin", from);
      }
      FlowNode design =
          flow.add("Design Optimizer")
              .from("model", model)
              .typePriors(Cells.parse("parameter,distribution,lower,upper\nrate,uniform,0.2,0.3"))
              .typeLimits(Cells.parse("variable,lower,upper\nt," + from + "," + to));
      FlowNode again =
          flow.add("EIG Estimate")
              .from("model", model)
              .from("design", design)
              .typePriors(Cells.parse("parameter,distribution,lower,upper\nrate,uniform,0.2,0.3"));
      flow.executeCleanly();
      DataType type = design.table(1).getDataTableSpec().getColumnSpec("t").getType();
      assertEquals(cell, type.getCellClass().getSimpleName());
      if (best != null) {
        assertEquals(best, design.cells("design").text(0, "t"));
      }
      assertEquals(
          design.cells("estimate").number(0, "eig"),
          again.cells("estimate").number(0, "eig"),
          0.01);
    }
  }

  private static List<String> picked(FlowNode node, String list) throws IOException {
    return node.dialog().at("/data/model/" + list).findValuesAsText("picked");
  }
}
