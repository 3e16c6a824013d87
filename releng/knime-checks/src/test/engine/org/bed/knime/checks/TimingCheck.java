package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;
import org.bed.knime.nodes.table.Specs;
import org.bed.knime.nodes.table.TableReader;
import org.bed.knime.nodes.table.TableWriter;
import org.junit.jupiter.api.Test;
import org.knime.core.data.DataRow;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.ConnectionContainer;
import org.knime.core.node.workflow.NodeContext;

/**
 * Times the paper-size tables through the six nodes. Each node is timed whole, and then its parts
 * are repeated one by one on the same tables. It runs only when it is named.
 */
final class TimingCheck {
  private static final int WARM_UP = 3;
  private static final int REPEATS = 7;
  private static final List<String> COLUMNS = List.of("whole node", "step", "adapter", "storage");
  private static final int WHOLE = 0;
  private static final int STEP = 1;
  private static final int ADAPTER = 2;
  private static final int STORAGE = 3;

  @Test
  void theAdapterIsNotTheBottleneck() throws Exception {
    try (Flow flow = Flow.create("Timing")) {
      Pass pass = Pass.add(flow, "eig-network").withoutPictures();
      pass.ensemble().set("outer", 5000).set("inner", 5000);
      pass.grouping().set("groups", 3);
      List<FlowNode> nodes = pass.nodes();
      double[][][] times = new double[nodes.size()][WARM_UP + REPEATS][COLUMNS.size()];
      for (int round = 0; round < WARM_UP + REPEATS; round++) {
        flow.manager().resetAndConfigureNode(pass.ensemble().container().getID());
        for (int index = 0; index < nodes.size(); index++) {
          timed(times[index][round], WHOLE, nodes.get(index)::execute);
        }
        for (int index = 0; index < nodes.size(); index++) {
          repeatParts(flow, nodes.get(index), times[index][round]);
        }
      }
      System.out.printf(
          "Milliseconds, median of %d passes after %d to warm up%n", REPEATS, WARM_UP);
      System.out.println("| node | rows x columns out | " + String.join(" | ", COLUMNS) + " |");
      double[] total = new double[COLUMNS.size()];
      for (int index = 0; index < nodes.size(); index++) {
        BufferedDataTable first = nodes.get(index).table(1);
        double[] medians = medians(times[index]);
        print(
            nodes.get(index).name()
                + " | "
                + first.size()
                + " x "
                + first.getDataTableSpec().getNumColumns(),
            medians);
        Arrays.setAll(total, column -> total[column] + medians[column]);
      }
      print("all |", total);
      assertTrue(total[ADAPTER] < Math.max(total[STEP], total[STORAGE]));
    }
  }

  private static void repeatParts(Flow flow, FlowNode node, double[] times) throws Exception {
    Step step = node.step();
    Map<String, Table> inputs = new HashMap<>();
    for (int port = 0; port < node.inputs().size(); port++) {
      ConnectionContainer connection =
          flow.manager().getIncomingConnectionFor(node.container().getID(), port + 1);
      BufferedDataTable table =
          (BufferedDataTable)
              flow.manager()
                  .getNodeContainer(connection.getSource())
                  .getOutPort(connection.getSourcePort())
                  .getPortObject();
      String name = node.inputs().get(port);
      List<DataRow> rows =
          timed(times, STORAGE, () -> StreamSupport.stream(table.spliterator(), false).toList());
      inputs.put(
          name,
          timed(
              times,
              ADAPTER,
              () ->
                  TableReader.read(
                      name,
                      table.getDataTableSpec(),
                      rows.size(),
                      rows.iterator(),
                      Monitor.SILENT)));
    }
    NodeSettings saved = node.settings();
    Settings settings =
        Settings.of(
            step.info().settings(),
            step.info().settings().stream()
                .map(Setting::key)
                .collect(Collectors.toMap(key -> key, key -> saved.getEntry(key).toStringValue())));
    StepResult result =
        timed(times, STEP, () -> step.run(Inputs.of(inputs), settings, Monitor.SILENT));
    NodeContext.pushContext(node.container());
    try {
      ExecutionContext context = node.container().createExecutionContext();
      for (Table table : result.tables()) {
        List<DataRow> rows = timed(times, ADAPTER, () -> rows(table));
        context.clearTable(timed(times, STORAGE, () -> store(table, rows, context)));
      }
    } finally {
      NodeContext.removeLastContext();
    }
  }

  private static List<DataRow> rows(Table table) {
    List<DataRow> rows = new ArrayList<>();
    TableWriter.write(table, rows::add, Monitor.SILENT);
    return rows;
  }

  private static BufferedDataTable store(
      Table table, List<DataRow> rows, ExecutionContext context) {
    BufferedDataContainer container = context.createDataContainer(Specs.toKnime(table.specs()));
    rows.forEach(container::addRowToTable);
    container.close();
    return container.getTable();
  }

  private static <T> T timed(double[] times, int column, Callable<T> work) throws Exception {
    long start = System.nanoTime();
    T result = work.call();
    times[column] += (System.nanoTime() - start) / 1e6;
    return result;
  }

  private static double[] medians(double[][] rounds) {
    return IntStream.range(0, COLUMNS.size())
        .mapToDouble(
            column ->
                Stream.of(rounds)
                    .skip(WARM_UP)
                    .mapToDouble(round -> round[column])
                    .sorted()
                    .toArray()[REPEATS / 2])
        .toArray();
  }

  private static void print(String label, double[] values) {
    System.out.println(
        "| "
            + label
            + " | "
            + DoubleStream.of(values)
                .mapToObj(value -> Long.toString(Math.round(value)))
                .collect(Collectors.joining(" | "))
            + " |");
  }
}
