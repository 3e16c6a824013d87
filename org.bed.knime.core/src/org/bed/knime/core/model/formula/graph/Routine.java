package org.bed.knime.core.model.formula.graph;

import static org.bed.knime.core.model.formula.graph.Node.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A part of a graph as instructions on registers, which are arrays of equal length. A register is
 * used again once its value is dead, so that the few that are needed stay in the cache. Registers
 * of constants, given nodes and results keep their values.
 */
final class Routine {
  /** The register that stands for an absent operand, and that loops may scribble on. */
  private static final int SPARE = 0;

  private record Instruction(Operation operation, int first, int second, int third, int target) {}

  private final Graph graph;
  private final int[] given;
  private final int[] registerOf;
  private final Instruction[] instructions;
  private final int registerCount;

  /** Computes the results from constants and the nodes that the caller will put in registers. */
  Routine(Graph graph, int[] results, IntPredicate isGiven) {
    this.graph = graph;
    IntPredicate isLeaf = node -> graph.isConstant(node) || isGiven.test(node);
    BitSet needed = graph.neededFor(results, isLeaf);
    given = needed.stream().filter(isLeaf).toArray();
    int[] computed = needed.stream().filter(isLeaf.negate()).toArray();
    int[] lastUse = lastUses(graph, computed, given, results);
    registerOf = new int[graph.size()];
    int count = SPARE + 1;
    for (int node : given) {
      registerOf[node] = count++;
    }
    List<Instruction> list = new ArrayList<>();
    Deque<Integer> free = new ArrayDeque<>();
    for (int at : computed) {
      Node node = graph.node(at);
      registerOf[at] = free.isEmpty() ? count++ : free.pop();
      list.add(
          new Instruction(
              node.operation(),
              register(node.first()),
              register(node.second()),
              register(node.third()),
              register(at)));
      for (int operand : node.operands()) {
        if (lastUse[operand] == at) {
          lastUse[operand] = NONE;
          free.push(registerOf[operand]);
        }
      }
    }
    instructions = list.toArray(Instruction[]::new);
    registerCount = count;
  }

  private static int[] lastUses(Graph graph, int[] computed, int[] given, int[] results) {
    int[] lastUse = new int[graph.size()];
    for (int at : computed) {
      for (int operand : graph.node(at).operands()) {
        lastUse[operand] = at;
      }
    }
    Arrays.stream(given).forEach(node -> lastUse[node] = NONE);
    Arrays.stream(results).forEach(node -> lastUse[node] = NONE);
    return lastUse;
  }

  /** Those of the given nodes that this routine reads and that pass the test. */
  int[] reads(IntPredicate test) {
    return Arrays.stream(given).filter(test).toArray();
  }

  /** Where a given node or a result is. */
  int register(int node) {
    return node == NONE ? SPARE : registerOf[node];
  }

  /** A measure of both the time and the memory that one element takes. */
  int cost() {
    return instructions.length + given.length;
  }

  /** Registers of the given length, with the constants in place. */
  double[][] newRegisters(int length) {
    double[][] registers = new double[registerCount][length];
    for (int node : reads(graph::isConstant)) {
      Arrays.fill(registers[register(node)], graph.node(node).value());
    }
    return registers;
  }

  /**
   * Runs the instructions on the first {@code size} elements.
   *
   * @param careful whether chain products treat zero times infinity as zero, which is slower and
   *     changes no finite result
   */
  void run(double[][] registers, int size, boolean careful) {
    for (Instruction step : instructions) {
      double[] first = registers[step.first()];
      double[] second = registers[step.second()];
      double[] target = registers[step.target()];
      ArrayLoops.run(step.operation(), first, second, registers[step.third()], target, size);
      if (careful && step.operation() == Operation.CHAIN) {
        ArrayLoops.mendChain(first, second, target, size);
      }
    }
  }
}
