package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.WorkflowCopyContent;

/** What the nodes send to their views. */
final class ViewCheck {
  @Test
  void aViewShowsItsOwnNodesAnswerAfterCopyingSavingAndReopening() throws Exception {
    Path folder;
    String first;
    String second;
    try (Flow flow = Flow.create("Views")) {
      FlowNode model = flow.add("Formula Model").start("decay");
      FlowNode original = flow.add("Design Optimizer").from("model", model).confirm();
      NodeID pasted =
          flow.manager()
              .copyFromAndPasteHere(
                  flow.manager(),
                  WorkflowCopyContent.builder().setNodeIDs(original.container().getID()).build())
              .getNodeIDs()[0];
      FlowNode copy = new FlowNode((NativeNodeContainer) flow.manager().getNodeContainer(pasted));
      copy.from("model", model).set("count", 2);
      flow.executeCleanly();
      first = original.view();
      second = copy.view();
      assertTrue(first.contains("Measure next at") && first.contains("<figure"), first);
      assertTrue(second.contains("2 measurements"), second);
      folder = flow.save();
    }
    try (Flow flow = Flow.open(folder)) {
      assertTrue(first.equals(flow.nodes().get(1).view()), "The original's view changed.");
      assertTrue(second.equals(flow.nodes().get(2).view()), "The copy's view changed.");
    }
  }
}
