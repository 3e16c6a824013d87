package org.bed.knime.core.model.formula.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Routine;

/**
 * The runs that are under way, side by side. Each input of a routine is a column with a number for
 * each lane, which all routines share.
 */
final class Lanes {
  /** A routine whose inputs are the columns. */
  final class Kernel {
    private final Routine routine;
    private final double[][] registers;

    Kernel(Routine routine) {
      this.routine = routine;
      registers = routine.newRegisters(runs.length);
      for (int node : routine.reads(node -> !graph.isConstant(node))) {
        registers[routine.register(node)] = column(node);
      }
    }

    void run(boolean careful) {
      routine.run(registers, size, careful);
    }

    /** Where a result is after each run. It must not be changed. */
    double[] result(int node) {
      return registers[routine.register(node)];
    }

    double[][] results(int[] nodes) {
      return Arrays.stream(nodes).mapToObj(this::result).toArray(double[][]::new);
    }
  }

  private final Graph graph;
  private final Run[] runs;
  private final Map<Integer, double[]> byNode = new HashMap<>();
  private final List<double[]> columns = new ArrayList<>();
  private int size;

  Lanes(Graph graph, int capacity) {
    this.graph = graph;
    this.runs = new Run[capacity];
  }

  int size() {
    return size;
  }

  Run run(int lane) {
    return runs[lane];
  }

  double[] column(int node) {
    return byNode.computeIfAbsent(
        node,
        absent -> {
          columns.add(new double[runs.length]);
          return columns.get(columns.size() - 1);
        });
  }

  double[][] columns(int[] nodes) {
    return Arrays.stream(nodes).mapToObj(this::column).toArray(double[][]::new);
  }

  /** Takes on new runs, whose columns the caller fills. */
  void load(List<Run> loaded) {
    size = loaded.size();
    for (int lane = 0; lane < size; lane++) {
      runs[lane] = loaded.get(lane);
    }
  }

  /** Ends a lane, and moves the last one into its place. */
  void remove(int lane) {
    size--;
    runs[lane] = runs[size];
    if (lane < size) {
      for (double[] column : columns) {
        column[lane] = column[size];
      }
    }
  }

  /** Copies some lanes of each array to the array of the same index. */
  static void copy(double[][] from, double[][] to, int start, int end) {
    for (int index = 0; index < to.length && start < end; index++) {
      System.arraycopy(from[index], start, to[index], start, end - start);
    }
  }

  /** One lane of the first few arrays. */
  static double[] across(double[][] arrays, int count, int lane) {
    double[] numbers = new double[count];
    Arrays.setAll(numbers, index -> arrays[index][lane]);
    return numbers;
  }
}
