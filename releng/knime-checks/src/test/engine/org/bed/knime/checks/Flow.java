package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.knime.core.data.DataType;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.extension.NodeFactoryProvider;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.SubNodeContainer;
import org.knime.core.node.workflow.WorkflowCreationHelper;
import org.knime.core.node.workflow.WorkflowLoadHelper;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.WorkflowPersistor.LoadResultEntry.LoadResultEntryType;
import org.knime.core.node.workflow.WorkflowPersistor.WorkflowLoadResult;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;

/** An open workflow in the engine. */
final class Flow implements AutoCloseable {
  private static final String BASE = "org.knime.base.node.";

  private final WorkflowManager manager;
  private final Path folder;

  private Flow(WorkflowManager manager, Path folder) {
    this.manager = manager;
    this.folder = folder;
  }

  static Flow create(String name) throws IOException {
    Path folder = Files.createDirectory(Files.createTempDirectory("flow").resolve(name));
    WorkflowCreationHelper helper =
        new WorkflowCreationHelper(WorkflowContextV2.forTemporaryWorkflow(folder, null));
    return new Flow(WorkflowManager.ROOT.createAndAddProject(name, helper), folder);
  }

  /** Opens a saved workflow, which must load without a warning. */
  static Flow open(Path folder) throws Exception {
    WorkflowLoadHelper helper =
        new WorkflowLoadHelper(WorkflowContextV2.forTemporaryWorkflow(folder, null));
    WorkflowLoadResult result =
        WorkflowManager.loadProject(folder.toFile(), new ExecutionMonitor(), helper);
    assertEquals(
        LoadResultEntryType.Ok,
        result.getType(),
        result.getFilteredError("", LoadResultEntryType.Warning));
    return new Flow(result.getWorkflowManager(), folder);
  }

  /** The factories that the nodes' bundle registers with KNIME, without the deprecated ones. */
  static List<String> factories() {
    return Stream.of(
            Platform.getExtensionRegistry()
                .getConfigurationElementsFor("org.knime.workbench.repository.nodes"))
        .filter(node -> node.getContributor().getName().equals("org.bed.knime.nodes"))
        .filter(node -> node.getAttribute("deprecated") == null)
        .map(node -> node.getAttribute("factory-class"))
        .toList();
  }

  WorkflowManager manager() {
    return manager;
  }

  /** All nodes, those inside components too. */
  List<FlowNode> nodes() {
    return nodes(manager).toList();
  }

  private static Stream<FlowNode> nodes(WorkflowManager workflow) {
    return workflow.getNodeContainers().stream()
        .flatMap(
            node ->
                node instanceof SubNodeContainer component
                    ? nodes(component.getWorkflowManager())
                    : Stream.of(new FlowNode((NativeNodeContainer) node)));
  }

  /** The only node of this name. */
  FlowNode node(String name) {
    List<FlowNode> found = nodes().stream().filter(node -> node.name().equals(name)).toList();
    assertEquals(1, found.size(), "Nodes called " + name);
    return found.get(0);
  }

  /** Adds one of our nodes by its title. */
  FlowNode add(String title) throws Exception {
    String folderName = title.replace(" ", "").toLowerCase(Locale.ROOT);
    FlowNode node =
        addFactory(
            factories().stream()
                .filter(name -> name.contains("." + folderName + "."))
                .findFirst()
                .orElseThrow());
    assertEquals(title, node.name());
    return node;
  }

  FlowNode addFactory(String factory) throws Exception {
    NodeID id =
        manager.createAndAddNode(
            NodeFactoryProvider.getInstance().getNodeFactory(factory).orElseThrow());
    return new FlowNode((NativeNodeContainer) manager.getNodeContainer(id));
  }

  FlowNode table(String csv, DataType... types) throws Exception {
    return table(Cells.parse(csv), types);
  }

  /** A Table Creator. Columns beyond the given types hold doubles if they can, and else strings. */
  FlowNode table(Cells cells, DataType... types) throws Exception {
    int width = cells.header().size();
    int[] filled =
        IntStream.range(0, cells.rowCount() * width)
            .filter(at -> !cells.rows().get(1 + at / width).get(at % width).isEmpty())
            .toArray();
    return addFactory(BASE + "io.tablecreator.TableCreator2NodeFactory")
        .edit(
            settings -> {
              settings.addIntArray(
                  "rowIndices", IntStream.of(filled).map(at -> at / width).toArray());
              settings.addIntArray(
                  "columnIndices", IntStream.of(filled).map(at -> at % width).toArray());
              settings.addStringArray(
                  "values",
                  IntStream.of(filled)
                      .mapToObj(at -> cells.rows().get(1 + at / width).get(at % width))
                      .toArray(String[]::new));
              NodeSettingsWO columns = settings.addNodeSettings("columnProperties");
              for (int index = 0; index < width; index++) {
                String name = cells.header().get(index);
                boolean numeric =
                    cells.column(name).stream()
                        .allMatch(text -> text.isEmpty() || Cells.isNumber(text));
                DataType guessed = numeric ? DoubleCell.TYPE : StringCell.TYPE;
                NodeSettingsWO column = columns.addNodeSettings(Integer.toString(index));
                column.addBoolean("UserSetValues", true);
                column.addString("MissValuePattern", "");
                column.addString("FormatParameter", null);
                column.addBoolean("ReadPossValsFromFile", false);
                column.addBoolean("SkipThisColumn", false);
                column.addString("ColumnName", name);
                column.addDataType("ColumnClass", index < types.length ? types[index] : guessed);
              }
            });
  }

  /** The node that writes this model table, with the settings typed into its dialog. */
  FlowNode model(Cells model) throws Exception {
    Map<String, String> settings = new LinkedHashMap<>();
    model.rows().stream().skip(1).forEach(row -> settings.put(row.get(0), row.get(1)));
    String kind = settings.remove("kind");
    FlowNode node =
        add(
            kind.equals("pde")
                ? "PDE Model"
                : kind.equals("plume") ? "Plume Model" : "Formula Model");
    if (!kind.equals("plume")) {
      node.set("start", kind.equals("pde") ? "paper" : "own");
    }
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      node.set(setting.getKey(), setting.getValue());
    }
    return node;
  }

  FlowNode loopStart() throws Exception {
    return addFactory(BASE + "meta.looper.recursive.RecursiveLoopStartDynamicNodeFactory");
  }

  /** A Recursive Loop End. Its first input is fed back, and its second is collected. */
  FlowNode loopEnd(int passes) throws Exception {
    return addFactory(BASE + "meta.looper.recursive.RecursiveLoopEndDynamicNodeFactory")
        .edit(
            settings -> {
              settings.addInt("maxNrIterations", passes);
              settings.addBooleanArray("addIterationColumn", true);
            });
  }

  /** Executes every node; none may fail or warn, and KNIME may log nothing. */
  void executeCleanly() {
    executeWarningOnlyOf("(?!)");
  }

  /** The same, but for warnings that match the pattern. */
  void executeWarningOnlyOf(String expected) {
    Log.drain();
    manager.executeAllAndWaitUntilDone();
    Predicate<String> isFault = Pattern.compile(expected).asPredicate().negate();
    assertEquals(
        List.of(),
        nodes().stream()
            .flatMap(
                node ->
                    node.message().lines().filter(isFault).map(line -> node.name() + ": " + line))
            .toList());
    assertEquals(
        List.of(),
        nodes().stream().filter(node -> !node.isExecuted()).map(FlowNode::name).toList());
    assertEquals(List.of(), Log.drain().lines().filter(isFault).toList());
  }

  Path save() throws Exception {
    manager.save(folder.toFile(), new ExecutionMonitor(), true);
    return folder;
  }

  @Override
  public void close() {
    WorkflowManager.ROOT.removeProject(manager.getID());
  }
}
