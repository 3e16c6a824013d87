package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.Steps;
import org.bed.knime.nodes.list.StartingPoint;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.context.ModifiableNodeCreationConfiguration;
import org.knime.core.node.context.ports.ExtendablePortGroup;
import org.knime.core.node.context.ports.ModifiablePortsConfiguration;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.knime.core.webui.node.view.NodeViewManager;

/** A node in an open workflow. Ports count from 1, because port 0 carries flow variables. */
record FlowNode(WorkflowManager parent, NodeID id) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A change to a node's saved settings. */
  interface Edit {
    void apply(NodeSettings settings) throws InvalidSettingsException;
  }

  FlowNode(NativeNodeContainer container) {
    this(container.getParent(), container.getID());
  }

  /** The node as it is now. KNIME replaces it when a port is added. */
  NativeNodeContainer container() {
    return (NativeNodeContainer) parent.getNodeContainer(id);
  }

  /** Adds a port as KNIME's menu does, such as "input wind" or "table diagnostics". */
  FlowNode addPort(String group) {
    ModifiableNodeCreationConfiguration creation =
        container().getNode().getCopyOfCreationConfig().orElseThrow();
    ExtendablePortGroup port =
        creation.getPortConfig().orElseThrow().getExtendablePorts().get(group);
    assertTrue(port != null && port.canAddPort(), name() + " cannot add " + group);
    port.addPort(port.getSupportedPortTypes()[0]);
    parent.replaceNode(id, creation);
    return this;
  }

  /** The groups of the ports that the node has or could have. */
  ModifiablePortsConfiguration ports() {
    return container()
        .getNode()
        .getCopyOfCreationConfig()
        .orElseThrow()
        .getPortConfig()
        .orElseThrow();
  }

  /** The names of the inputs that the node has, in their order. */
  List<String> inputs() {
    return ports().getInputPortLocation().keySet().stream()
        .map(group -> group.replace("input ", ""))
        .toList();
  }

  String name() {
    return container().getName().replace(" (deprecated)", "");
  }

  String message() {
    return container().getNodeMessage().getMessage();
  }

  boolean isExecuted() {
    return container().getNodeContainerState().isExecuted();
  }

  NodeFactory<?> factory() {
    return container().getNode().getFactory();
  }

  Step step() {
    return Steps.all().stream()
        .filter(step -> step.info().title().equals(name()))
        .findFirst()
        .orElseThrow();
  }

  /** Joins an input of one of our nodes to the source's first output. */
  FlowNode from(String input, FlowNode source) {
    return from(input, source, 1);
  }

  FlowNode from(String input, FlowNode source, String output) {
    return from(input, source, source.outputIndex(output));
  }

  private FlowNode from(String input, FlowNode source, int output) {
    int index = inputs().indexOf(input);
    assertTrue(index >= 0, name() + " has no input " + input);
    return from(index + 1, source, output);
  }

  FlowNode from(int input, FlowNode source, int output) {
    parent.addConnection(source.id, output, id, input);
    return this;
  }

  int outputIndex(String output) {
    return IntStream.range(1, container().getNrOutPorts())
        .filter(index -> container().getOutPort(index).getPortName().equalsIgnoreCase(output))
        .findFirst()
        .orElseThrow(() -> new AssertionError(name() + " has no output " + output));
  }

  BufferedDataTable table(int output) {
    assertTrue(isExecuted(), name() + " did not execute: " + message());
    return (BufferedDataTable) container().getOutPort(output).getPortObject();
  }

  Cells cells(String output) {
    return Cells.of(table(outputIndex(output)));
  }

  /** Executes this node and those before it. */
  FlowNode execute() throws InterruptedException {
    parent.executeUpToHere(id);
    assertTrue(parent.waitWhileInExecution(10, TimeUnit.MINUTES));
    return this;
  }

  /** Executing must stop with a message of ours: a place, a colon, and whole sentences. */
  void assertRefused(String expected) throws InterruptedException {
    String message = execute().message();
    String context = name() + " said: " + message;
    assertFalse(isExecuted(), context);
    assertTrue(message.matches("(?s)[a-z][^:]*: .*[.?]"), context);
    assertTrue(Pattern.compile(expected).matcher(message).find(), context);
    assertFalse(message.contains("Exception") || message.contains("java."), context);
  }

  /** Cancels the node, which is executing. */
  void assertCancelsWithinASecond() throws InterruptedException {
    long start = System.nanoTime();
    parent.cancelExecution(container());
    assertTrue(parent.waitWhileInExecution(10, TimeUnit.MINUTES));
    long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    System.out.println(name() + " stopped " + millis + " ms after it was cancelled.");
    assertTrue(millis <= 1000, name() + " was still running after a second.");
    assertFalse(isExecuted());
    assertEquals("Execution canceled", message());
  }

  /** The settings that the node works with, flow variables applied. */
  NodeSettings settings() {
    NodeSettings settings = new NodeSettings("model");
    NodeContext.pushContext(container());
    try {
      container().getNode().saveModelSettingsTo(settings);
    } finally {
      NodeContext.removeLastContext();
    }
    return settings;
  }

  /** Gives the node these settings, as loading a workflow does. */
  FlowNode load(NodeSettings... parts) throws InvalidSettingsException {
    NodeSettings all = new NodeSettings("node");
    parent.saveNodeSettings(id, all);
    Stream.of(parts).forEach(all::addNodeSettings);
    parent.loadNodeSettings(id, all);
    return this;
  }

  FlowNode edit(Edit edit) throws InvalidSettingsException {
    NodeSettings settings = settings();
    edit.apply(settings);
    return load(settings);
  }

  /** Sets one key, whose type stays what it is. A choice may be given in lower case. */
  FlowNode set(String key, Object value) throws InvalidSettingsException {
    return edit(settings -> SavedSettings.put(settings, key, value.toString()));
  }

  /** Types a priors table into the dialog. */
  FlowNode typePriors(Cells priors) throws InvalidSettingsException {
    return edit(settings -> SavedSettings.putPriors(settings, priors)).edit(complete -> {});
  }

  /** Types a limits table into the dialog. */
  FlowNode typeLimits(Cells limits) throws InvalidSettingsException {
    return edit(settings -> SavedSettings.putLimits(settings, limits)).edit(complete -> {});
  }

  boolean hasDialog() {
    return NodeDialogManager.hasNodeDialog(container());
  }

  /** What KNIME sends to the browser to open the dialog; empty if the node has none. */
  JsonNode dialog() throws IOException {
    if (!hasDialog()) {
      return JSON.createObjectNode();
    }
    JsonNode reply =
        JSON.readTree(
            NodeDialogManager.getInstance()
                .getDataServiceManager()
                .callInitialDataService(NodeWrapper.of(container())));
    assertTrue(reply.has("result"), reply::toString);
    return reply.get("result");
  }

  /** Opens the dialog and presses OK, which accepts what the model suggests. */
  FlowNode confirm() throws IOException {
    JsonNode reply = applyDialog(values -> {});
    assertTrue(reply.get("isApplied").asBoolean(), reply::toString);
    return this;
  }

  /** Picks a starting point, with the values that the dialog then fills in. */
  FlowNode start(String id) throws InvalidSettingsException {
    for (Map.Entry<String, String> setting :
        StartingPoint.named(id).orElseThrow().settings().entrySet()) {
      set(setting.getKey(), setting.getValue());
    }
    return set("start", id);
  }

  /** The content that KNIME sends to the node's view. */
  String view() throws IOException {
    JsonNode reply =
        JSON.readTree(
            NodeViewManager.getInstance()
                .getDataServiceManager()
                .callInitialDataService(NodeWrapper.of(container())));
    assertTrue(reply.has("result"), reply::toString);
    return reply.get("result").asText();
  }

  /** Opens the dialog, changes its values and presses OK; gives KNIME's reply. */
  JsonNode applyDialog(Consumer<ObjectNode> change) throws IOException {
    JsonNode dialog = dialog();
    JsonNode data = dialog.get("data");
    for (JsonNode update : dialog.path("initialUpdates")) {
      if (update.has("scope") && !update.has("providedOptionName")) {
        ((ObjectNode) data.get("model"))
            .set(update.get("scope").asText().replaceAll(".*/", ""), update.at("/values/0/value"));
      }
    }
    change.accept((ObjectNode) data.get("model"));
    return JSON.readTree(
        NodeDialogManager.getInstance()
            .getDataServiceManager()
            .callApplyDataService(
                NodeWrapper.of(container()),
                "{\"flowVariableSettings\":{},\"data\":" + data + "}"));
  }
}
