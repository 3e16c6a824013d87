package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.xml.XMLCell;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.workflow.ConnectionContainer;

/** Tables and settings as users really have them, right and wrong. */
final class TableCheck {
  private Flow flow;

  @BeforeEach
  void open() throws IOException {
    flow = Flow.create("Tables");
    Log.drain();
  }

  @AfterEach
  void close() {
    flow.close();
    String logged = Log.drain();
    assertFalse(logged.contains("\tat "), logged);
    assertEquals(List.of(), Log.codingProblems(logged));
  }

  @Test
  void columnsOfAnyTypeAndCasePassThroughUnchanged() throws Exception {
    FlowNode ensemble =
        flow.table(
            """
            SLOPE,Offset,id,small,checked,markup,note,spare
            2,10,9007199254740993,7,true,<a>1</a>,=first,0.1
            3,20,-9223372036854775807,,false,,,
            4,30,,9,,<b>2</b>,third,-2.5
            """,
            IntCell.TYPE,
            LongCell.TYPE,
            LongCell.TYPE,
            LongCell.TYPE,
            BooleanCell.TYPE,
            XMLCell.TYPE);
    FlowNode forward = line(ensemble, flow.table("X,label\n5,north", IntCell.TYPE));
    DataTableSpec foretold = (DataTableSpec) forward.container().getOutPort(1).getPortObjectSpec();
    flow.executeCleanly();

    assertTrue(foretold == null || foretold.equalStructure(forward.table(1).getDataTableSpec()));
    Cells predictions = forward.cells("predictions");
    assertEquals(List.of("20.0", "35.0", "50.0"), predictions.column("f[1]"));
    for (DataColumnSpec column : ensemble.table(1).getDataTableSpec()) {
      String name = column.getName();
      assertEquals(
          column.getType(),
          forward.table(1).getDataTableSpec().getColumnSpec(name).getType(),
          name);
      assertEquals(Cells.of(ensemble.table(1)).column(name), predictions.column(name));
    }
  }

  @Test
  void aDesignInWholeNumbersMovesByFractions() throws Exception {
    FlowNode step =
        flow.add("Design Step")
            .from(
                "design", flow.table("x,y,site\n0,1,7", IntCell.TYPE, LongCell.TYPE, IntCell.TYPE))
            .from(
                "gradient",
                flow.table("measurement,variable,gradient,std_error\n1,x,2,0\n1,y,-2,0"));
    flow.executeCleanly();
    // Adam's first step has the full step size, whatever the size of the gradient.
    assertEquals(0.05, step.cells("design").number(0, "x"), 1e-6);
    assertEquals(0.95, step.cells("design").number(0, "y"), 1e-6);
    assertEquals(List.of("7"), step.cells("design").column("site"));
  }

  @Test
  void typedPriorsEqualATableAndAConnectedTableWins() throws Exception {
    Cells priors =
        Cells.parse(
            """
            parameter,distribution,mean,sd,lower,upper,role
            a,normal,1,2,,,
            b,normal,1,2,0.5,,error
            c,normal,1,2,,3,
            d,uniform,,,-1,4,
            e,loguniform,,,1,100,
            g,lognormal,0.5,0.2,,,
            h,fixed,7,,,,
            """);
    FlowNode typed = flow.add("Prior Ensemble").typePriors(priors);
    FlowNode connected = flow.add("Prior Ensemble").from("priors", flow.table(priors));
    flow.executeCleanly();
    assertEquals(connected.cells("ensemble"), typed.cells("ensemble"));
    assertFalse(connected.cells("ensemble").header().contains("source_x"));
  }

  @Test
  void anEmptyOptionalTableCountsAsLeftOut() throws Exception {
    FlowNode model = flow.add("Formula Model");
    FlowNode design = flow.table("x,y,t\n0.5,0.5,0.06");
    FlowNode without = flow.add("EIG Estimate").from("model", model).from("design", design);
    FlowNode with =
        flow.add("EIG Estimate")
            .from("model", model)
            .from("design", design)
            .from("measurements", flow.table("x,y,t,value"));
    assertEquals(without.execute().cells("estimate"), with.execute().cells("estimate"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "slope,offset;2,1;,1   | x;5         | ensemble, row 2.*slope.*missing",
        "slope,offset;2,1      | x,z;5,1;,1  | design, row 2.*x.*missing",
        "slope,offset;2,1      | x;5 m       | design, row 1.*number.*5 m",
        "slope,offset;2,1      | x           | design.*no rows",
        "slope;2               | x;5         | offset",
        "slope,offset;2,1      | x,X;5,6     | more than one column"
      })
  void aFaultyTableGivesAClearError(String ensemble, String design, String expected)
      throws Exception {
    line(flow.table(ensemble.replace(';', '\n')), flow.table(design.replace(';', '\n')))
        .assertRefused(expected);
  }

  @Test
  void aWrongTableAtAnyInputGivesAClearErrorOrWarning() throws Exception {
    try (Flow all = EveryNode.create()) {
      FlowNode wrong = all.table("animal,legs\ncat,4\nhen,2");
      for (FlowNode node : EveryNode.ours(all)) {
        List<String> inputs = node.inputs();
        for (int port = 1; port <= inputs.size(); port++) {
          ConnectionContainer right =
              all.manager().getIncomingConnectionFor(node.container().getID(), port);
          node.from(port, wrong, 1);
          String input = node.name() + " " + inputs.get(port - 1);
          if (input.equals("Design Campaign schedule")) {
            assertTrue(node.execute().message().contains("only counts the stages"), node::message);
          } else if (input.equals("Forward PDE ensemble")) {
            assertTrue(node.execute().message().contains("Check the columns"), node::message);
          } else {
            node.assertRefused("");
          }
          all.manager()
              .removeConnection(
                  all.manager().getIncomingConnectionFor(node.container().getID(), port));
          if (right != null) {
            all.manager()
                .addConnection(right.getSource(), right.getSourcePort(), right.getDest(), port);
          }
        }
      }
    }
  }

  @Test
  void aBadSettingGivesAClearError() throws Exception {
    JsonNode reply = flow.add("Prior Ensemble").applyDialog(values -> values.put("outer", -1));
    assertFalse(reply.get("isApplied").asBoolean());
    assertTrue(reply.toString().contains("outer must be at least"), reply::toString);
    JsonNode reversed =
        flow.add("EIG Map")
            .applyDialog(values -> ((ObjectNode) values.at("/limits/1")).put("lower", 2));
    assertFalse(reversed.get("isApplied").asBoolean());
    assertTrue(reversed.toString().contains("limits, row 2: the lowest"), reversed::toString);
    flow.add("PDE Model").set("x_min", 5).assertRefused("x_m");
    flow.add("Formula Model").set("formula", "exp(x").assertRefused("formula");
    flow.add("External Model").assertRefused("url");
    flow.add("Prior Ensemble")
        .typePriors(Cells.study("rough-negative-sd", "priors"))
        .assertRefused("priors, row.*sd must be above 0");
  }

  @Test
  void networkWeightsReachTheModelTable() throws Exception {
    FlowNode model = flow.add("PDE Model").set("correction", "network");
    String weights =
        IntStream.rangeClosed(1, 37)
            .mapToObj(index -> index + ".5")
            .collect(Collectors.joining(", "));
    Cells table = model.set("network_weights", weights).execute().cells("model");
    assertEquals(37.5, table.number(table.column("setting").indexOf("w37"), "value"));
    InvalidSettingsException fault =
        assertThrows(InvalidSettingsException.class, () -> model.set("network_weights", "1 2"));
    assertTrue(fault.getMessage().contains("37 weights, but 2"), fault::getMessage);
  }

  private FlowNode line(FlowNode ensemble, FlowNode design) throws Exception {
    FlowNode model = flow.add("Formula Model").set("formula", "slope * x + offset");
    return flow.add("Forward Model")
        .from("model", model)
        .from("ensemble", ensemble)
        .from("design", design);
  }
}
