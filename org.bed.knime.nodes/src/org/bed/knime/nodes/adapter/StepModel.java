package org.bed.knime.nodes.adapter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Preview;
import org.bed.knime.core.step.Report;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;
import org.bed.knime.nodes.field.PortKind;
import org.bed.knime.nodes.field.Upstream;
import org.bed.knime.nodes.table.ModelTag;
import org.bed.knime.nodes.table.Specs;
import org.bed.knime.nodes.table.TableReader;
import org.bed.knime.nodes.table.TableWriter;
import org.knime.core.data.image.png.PNGImageContent;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.KNIMEException;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.node.port.image.ImagePortObjectSpec;
import org.knime.core.node.port.inactive.InactiveBranchPortObject;
import org.knime.core.node.port.inactive.InactiveBranchPortObjectSpec;
import org.knime.node.DefaultModel.ConfigureInput;
import org.knime.node.DefaultModel.ConfigureOutput;
import org.knime.node.DefaultModel.ExecuteInput;
import org.knime.node.DefaultModel.ExecuteOutput;

/** Configures and executes a step for KNIME. It keeps nothing, so all nodes of a kind share one. */
final class StepModel {
  static final Port ANSWER = Port.of("answer", "The result in plain sentences.");
  private static final String MODEL = "model";
  private static final String TRUTH = "truth";
  private static final List<ColumnSpec> ANSWER_COLUMNS =
      List.of(new ColumnSpec(ANSWER.name(), ColumnType.TEXT));

  private final StepParameters defaults;
  private final Step step;
  private final StepInfo info;
  private final List<Port> tables;
  private final boolean viewed;

  StepModel(StepParameters defaults, boolean viewed) {
    this.defaults = defaults;
    this.step = defaults.step();
    this.info = step.info();
    this.tables = Stream.concat(info.outputs().stream(), Stream.of(ANSWER)).toList();
    this.viewed = viewed;
  }

  /** Those of the ports that the node at work has, by their position. */
  private static Map<Integer, Port> present(PortKind kind, List<Port> ports) {
    Map<Integer, Port> present = new TreeMap<>();
    ports.forEach(port -> kind.position(port).ifPresent(index -> present.put(index, port)));
    return present;
  }

  void configure(ConfigureInput input, ConfigureOutput output) throws InvalidSettingsException {
    StepParameters parameters = defaults.hasDialog() ? input.getParameters() : defaults;
    NodeMonitor monitor = new NodeMonitor(new ExecutionMonitor());
    Map<String, List<ColumnSpec>> foretold;
    try {
      foretold = foretell(parameters, Upstream.of(info, input::getInTableSpec), monitor);
    } catch (BadInputException fault) {
      throw new InvalidSettingsException(fault.getMessage());
    }
    monitor.warning().ifPresent(output::setWarningMessage);
    for (Map.Entry<Integer, Port> table : present(PortKind.TABLE, tables).entrySet()) {
      Port port = table.getValue();
      List<ColumnSpec> columns = port.equals(ANSWER) ? ANSWER_COLUMNS : foretold.get(port.name());
      if (columns != null) {
        output.setOutSpec(table.getKey(), Specs.toKnime(columns));
      }
    }
    for (int index : present(PortKind.PICTURE, info.pictures()).keySet()) {
      PortObjectSpec spec =
          parameters.drawsPictures() ? pictureSpec() : InactiveBranchPortObjectSpec.INSTANCE;
      output.setOutSpec(index, spec);
    }
  }

  private Map<String, List<ColumnSpec>> foretell(
      StepParameters parameters, Upstream upstream, Monitor monitor) {
    if (upstream.specs().isEmpty() && info.inputs().stream().allMatch(Port::optional)) {
      StepResult result =
          step.run(Inputs.of(Map.of()), parameters.settings(upstream), Monitor.SILENT);
      return Map.of(MODEL, table(result, tables.get(0), parameters).specs());
    }
    Map<String, Table> typed = typedTables(parameters, upstream, Monitor.SILENT);
    Map<String, List<ColumnSpec>> columns = new HashMap<>();
    typed.forEach((port, table) -> columns.put(port, table.specs()));
    upstream.specs().keySet().forEach(port -> columns.put(port, upstream.columns(port)));
    Optional.ofNullable(upstream.specs().get(TRUTH))
        .flatMap(ModelTag::read)
        .filter(tag -> !tag.responds())
        .ifPresent(tag -> columns.put(TRUTH, Preview.truthColumns(tag.limited())));
    if (!parameters.looksAhead()) {
      return step.configure(columns, parameters.settings());
    }
    Preview preview = new Preview(step, columns, typed);
    Optional<ModelNames> names = upstream.model().map(ModelTag::names);
    preview.check(names, monitor);
    return preview.outputs(parameters.settings(), names);
  }

  void execute(ExecuteInput input, ExecuteOutput output)
      throws CanceledExecutionException, KNIMEException {
    ExecutionContext context = input.getExecutionContext();
    StepParameters parameters = defaults.hasDialog() ? input.getParameters() : defaults;
    NodeMonitor monitor = new NodeMonitor(context);
    try {
      Upstream upstream =
          Upstream.of(
              info,
              index ->
                  input.getInTable(index) == null
                      ? null
                      : input.getInTable(index).getDataTableSpec());
      Inputs inputs = read(input, typedTables(parameters, upstream, monitor), monitor);
      StepResult result = step.run(inputs, parameters.settings(upstream), monitor.part(0.02, 0.95));
      monitor.progress(0.95, "Writing the results");
      for (Map.Entry<Integer, Port> port : present(PortKind.TABLE, tables).entrySet()) {
        output.setOutData(
            port.getKey(),
            TableWriter.write(table(result, port.getValue(), parameters), context, monitor));
      }
      for (Map.Entry<Integer, Port> port : present(PortKind.PICTURE, info.pictures()).entrySet()) {
        monitor.checkCancelled();
        PortObject picture =
            parameters.drawsPictures()
                ? draw(result, port.getValue())
                : InactiveBranchPortObject.INSTANCE;
        output.setOutData(port.getKey(), picture);
      }
      if (viewed) {
        Report report = Report.of(info, result, monitor::warnings);
        output.setInternalData(TableWriter.write(ReportView.table(report), context, monitor));
      }
    } catch (BadInputException fault) {
      context.checkCanceled();
      throw new KNIMEException(fault.getMessage());
    } catch (RuntimeException fault) {
      // KNIME cancels by a flag and an interrupt, and the interrupt can surface as any exception.
      context.checkCanceled();
      throw fault;
    }
    monitor.warning().ifPresent(output::setWarningMessage);
  }

  private Inputs read(ExecuteInput input, Map<String, Table> typed, Monitor monitor) {
    monitor.progress(0, "Reading the tables");

    Map<String, Table> inputs = new HashMap<>(typed);
    for (Map.Entry<Integer, Port> present : present(PortKind.INPUT, info.inputs()).entrySet()) {
      BufferedDataTable connected = input.getInTable(present.getKey());
      if (connected != null) {
        String port = present.getValue().name();
        inputs.put(port, TableReader.read(port, connected, monitor));
      }
    }

    return Inputs.of(inputs);
  }

  /** The typed tables that count, by port. An empty one is left out where the step permits it. */
  private Map<String, Table> typedTables(
      StepParameters parameters, Upstream upstream, Monitor monitor) {
    Map<String, Table> typed = new HashMap<>();
    for (Table table : parameters.typedTables(upstream, monitor)) {
      boolean optional =
          info.inputs().stream()
              .anyMatch(port -> port.optional() && port.name().equals(table.name()));
      if (!upstream.has(table.name()) && (table.rowCount() > 0 || !optional)) {
        typed.put(table.name(), table);
      }
    }
    return typed;
  }

  private static Table table(StepResult result, Port port, StepParameters parameters) {
    if (port.name().equals(MODEL)) {
      return ModelTag.attach(result.table(MODEL), parameters.startingPoint());
    }
    if (!port.equals(ANSWER)) {
      return result.table(port.name());
    }
    return Table.of(
        port.name(), List.of(Column.texts(port.name(), result.answer().lines().toList())));
  }

  private static ImagePortObject draw(StepResult result, Port port) {
    Picture picture = Objects.requireNonNull(result.pictures().get(port.name()), port.name());
    return new ImagePortObject(new PNGImageContent(picture.png()), pictureSpec());
  }

  private static ImagePortObjectSpec pictureSpec() {
    return new ImagePortObjectSpec(PNGImageContent.TYPE);
  }
}
