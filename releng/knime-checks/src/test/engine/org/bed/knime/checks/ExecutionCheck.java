package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.bed.knime.core.step.Steps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.image.png.PNGImageValue;
import org.knime.core.node.KNIMEConstants;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.node.workflow.NodeMessage;
import org.knime.core.node.workflow.NodeOutPort;

/** Defaults, output specs, warnings, progress and cancellation. */
final class ExecutionCheck {
  /** The outputs whose columns depend on what an input's cells say, or on its number of rows. */
  private static final Set<String> NAMED_BY_CELLS =
      Set.of(
          "Emulator: Errors",
          "Emulator: Next runs",
          "Design Campaign: Stages",
          "Design Campaign: History",
          "Forward PDE: Predictions",
          "Forward Model: Predictions",
          "Pooled EKI: Proposals",
          "Predict: Predicted",
          "Design Step: Design");

  @Test
  void everyNodeExecutesWithItsDefaultsAndGivesTheColumnsThatItForetold() throws Exception {
    try (Flow flow = EveryNode.create()) {
      Log.drain();
      assertEquals(Steps.all().size(), EveryNode.ours(flow).size());
      Map<NodeOutPort, PortObjectSpec> foretold = new LinkedHashMap<>();
      Set<String> unknown = new TreeSet<>();
      for (FlowNode node : flow.nodes()) {
        flow.manager().executePredecessorsAndWait(node.container().getID());
        for (int index = 1; index < node.container().getNrOutPorts(); index++) {
          NodeOutPort port = node.container().getOutPort(index);
          foretold.put(port, port.getPortObjectSpec());
          if (port.getPortObjectSpec() == null) {
            unknown.add(node.name() + ": " + port.getPortName());
          }
        }
      }
      assertEquals("", Log.drain());
      flow.executeCleanly();
      for (Map.Entry<NodeOutPort, PortObjectSpec> entry : foretold.entrySet()) {
        if (entry.getKey().getPortObject() instanceof ImagePortObject picture) {
          byte[] png = ((PNGImageValue) picture.toDataCell()).getImageContent().getByteArray();
          assertTrue(ImageIO.read(new ByteArrayInputStream(png)).getWidth() >= 400);
        } else if (entry.getValue() instanceof DataTableSpec spec) {
          assertTrue(
              spec.equalStructure((DataTableSpec) entry.getKey().getPortObjectSpec()),
              spec::toString);
        }
      }
      assertEquals(NAMED_BY_CELLS, unknown, "Outputs without columns before execution");
    }
  }

  @Test
  void aNodeKeepsToKnimesThreadLimit() throws Exception {
    int usual = KNIMEConstants.GLOBAL_THREAD_POOL.getMaxThreads();
    try (Flow flow = EveryNode.create()) {
      KNIMEConstants.GLOBAL_THREAD_POOL.setMaxThreads(1);
      FlowNode node = flow.node("EIG Map");
      flow.manager().executeUpToHere(node.container().getID());
      long most = 0;
      while (!flow.manager().waitWhileInExecution(50, TimeUnit.MILLISECONDS)) {
        most =
            Math.max(
                most,
                Stream.of(ManagementFactory.getThreadMXBean().dumpAllThreads(false, false))
                    .filter(
                        thread ->
                            Stream.of(thread.getStackTrace())
                                .anyMatch(
                                    frame ->
                                        frame.getClassName().startsWith("org.bed.knime.core.eig")))
                    .count());
      }
      assertTrue(node.isExecuted(), node::message);
      assertEquals(1, most);
    } finally {
      KNIMEConstants.GLOBAL_THREAD_POOL.setMaxThreads(usual);
    }
  }

  @Test
  void allOfAStepsWarningsShowOnTheNode() throws Exception {
    try (Flow flow = Flow.create("Warnings")) {
      // Some runs fail, and the budget cannot buy the accuracy.
      String study = "rough-some-runs-fail";
      FlowNode estimate =
          flow.add("EIG Estimate").from("model", flow.model(Cells.study(study, "model")));
      for (String table : List.of("priors", "design")) {
        estimate.from(table, flow.table(Cells.study(study, table)));
      }
      estimate.set("accuracy", 1e-9).set("budget", 20000).execute();
      assertTrue(estimate.isExecuted(), estimate::message);
      assertEquals(
          NodeMessage.Type.WARNING, estimate.container().getNodeMessage().getMessageType());
      assertTrue(
          estimate.message().contains("fail") && estimate.message().contains("budget"),
          estimate::message);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Design Optimizer", "EIG Map", "EIG Estimate", "Design Campaign", "Update Belief"})
  void aLongJobReportsProgressAndStopsWithinASecond(String title) throws Exception {
    try (Flow flow = EveryNode.create()) {
      FlowNode node = flow.node(title);
      if (node.settings().containsKey("stages")) {
        node.set("stages", 100);
      } else if (node.settings().containsKey("members")) {
        node.set("members", 1_000_000);
      } else {
        node.set("outer", 200_000).set("inner", 20_000);
      }
      CountDownLatch working = new CountDownLatch(1);
      node.container()
          .addProgressListener(
              event -> {
                if (event.getNodeProgress().hasProgress()
                    && event.getNodeProgress().getProgress() >= 0.02) {
                  working.countDown();
                }
              });
      flow.manager().executeUpToHere(node.container().getID());
      assertTrue(working.await(1, TimeUnit.MINUTES), "No progress was reported.");
      Thread.sleep(1000);
      node.assertCancelsWithinASecond();
    }
  }

  @Test
  void theBuildingBlocksStopWithinASecondOnLargeTables() throws Exception {
    try (Flow flow = Flow.create("Large")) {
      Pass pass = Pass.add(flow, "design-strength").withoutPictures();
      pass.ensemble().set("outer", 2_000_000);
      cancelWhileWorking(pass.ensemble());
      pass.ensemble().set("outer", 300_000);
      for (FlowNode node : List.of(pass.forward(), pass.grouping(), pass.eki(), pass.gradient())) {
        cancelWhileWorking(node);
      }
    }
  }

  private static void cancelWhileWorking(FlowNode node) throws InterruptedException {
    node.container().getParent().executePredecessorsAndWait(node.container().getID());
    node.container().getParent().executeUpToHere(node.container().getID());
    Thread.sleep(200);
    node.assertCancelsWithinASecond();
  }
}
