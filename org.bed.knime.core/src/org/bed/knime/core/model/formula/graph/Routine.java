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
public final class Routine {
  /** The register that stands for an absent operand, and that loops may scribble on. */
  private static final int SPARE = 0;

  private final Graph graph;
  private final int[] given;
  private final int[] registerOf;
  private final Instruction[] instructions;
  private final int registerCount;

  /** The uniform nodes of which no instruction reads more than the first element. */
  private final BitSet single = new BitSet();

  /** Computes the results from constants and the nodes that the caller will put in registers. */
  public Routine(Graph graph, int[] results, IntPredicate isGiven) {
    this(graph, results, isGiven, node -> false);
  }

  /** The same, where some given nodes are uniform: the caller will {@link #fill} them. */
  Routine(Graph graph, int[] results, IntPredicate isGiven, IntPredicate isFilled) {
    this.graph = graph;
    IntPredicate isLeaf = node -> graph.isConstant(node) || isGiven.test(node);
    IntPredicate isUniform = isLeaf.and(isFilled.or(graph::isConstant));
    BitSet needed = graph.neededFor(results, isLeaf);
    given = needed.stream().filter(isLeaf).toArray();
    List<Instruction> onNodes =
        select(graph, needed.stream().filter(isLeaf.negate()).toArray(), results, isUniform);
    Arrays.stream(given).filter(isUniform).forEach(single::set);
    int[] lastUse = new int[graph.size()];
    for (Instruction step : onNodes) {
      int[] operands = step.operands();
      for (int side = 0; side < operands.length; side++) {
        lastUse[operands[side]] = step.target();
        if (side != 1 || !step.takesNumber()) {
          single.clear(operands[side]);
        }
      }
    }
    for (int result : results) {
      lastUse[result] = NONE;
      single.clear(result);
    }
    registerOf = new int[graph.size()];
    int count = SPARE + 1;
    for (int node : given) {
      lastUse[node] = NONE;
      registerOf[node] = count++;
    }
    Deque<Integer> free = new ArrayDeque<>();
    for (Instruction step : onNodes) {
      registerOf[step.target()] = free.isEmpty() ? count++ : free.pop();
      for (int operand : step.operands()) {
        if (lastUse[operand] == step.target()) {
          lastUse[operand] = NONE;
          free.push(registerOf[operand]);
        }
      }
    }
    instructions =
        onNodes.stream().map(step -> step.on(this::register)).toArray(Instruction[]::new);
    registerCount = count;
  }

  /** An instruction for each node, except a product that only one sum reads. */
  private static List<Instruction> select(
      Graph graph, int[] computed, int[] results, IntPredicate isUniform) {
    int[] uses = new int[graph.size()];
    Arrays.stream(results).forEach(result -> uses[result]++);
    for (int at : computed) {
      for (int operand : graph.node(at).operands()) {
        uses[operand]++;
      }
    }
    BitSet joinable = new BitSet();
    BitSet joined = new BitSet();
    List<Instruction> list = new ArrayList<>();
    for (int at : computed) {
      Node node = graph.node(at);
      boolean adds = node.operation() == Operation.ADD;
      int product = adds && !joinable.get(node.second()) ? node.first() : node.second();
      if ((adds || node.operation() == Operation.SUBTRACT) && joinable.get(product)) {
        int other = product == node.second() ? node.first() : node.second();
        Instruction alone = Instruction.of(graph.node(product), product, isUniform);
        list.add(alone.joined(node.operation(), other, at));
        joined.set(product);
      } else {
        list.add(Instruction.of(node, at, isUniform));
        joinable.set(at, node.operation() == Operation.MULTIPLY && uses[at] == 1);
      }
    }
    list.removeIf(step -> joined.get(step.target()));
    return list;
  }

  /** Those of the given nodes that this routine reads and that pass the test. */
  public int[] reads(IntPredicate test) {
    return Arrays.stream(given).filter(test).toArray();
  }

  /** Where a given node or a result is. */
  public int register(int node) {
    return node == NONE ? SPARE : registerOf[node];
  }

  /** A measure of both the time and the memory that one element takes. */
  public int cost() {
    return instructions.length + given.length;
  }

  /** The number of registers. */
  public int registers() {
    return registerCount;
  }

  /** Registers of the given length, with the constants in place. */
  public double[][] newRegisters(int length) {
    double[][] registers = new double[registerCount][];
    single.stream().forEach(node -> registers[register(node)] = new double[1]);
    Arrays.setAll(registers, at -> registers[at] == null ? new double[length] : registers[at]);
    for (int node : reads(graph::isConstant)) {
      fill(registers, node, graph.node(node).value(), length);
    }
    return registers;
  }

  /** Gives a uniform node its value. */
  void fill(double[][] registers, int node, double value, int size) {
    double[] register = registers[register(node)];
    Arrays.fill(register, 0, Math.min(size, register.length), value);
  }

  /**
   * Runs the instructions on the first {@code size} elements.
   *
   * @param careful whether chain products treat zero times infinity as zero, which is slower and
   *     changes no finite result
   */
  public void run(double[][] registers, int size, boolean careful) {
    for (Instruction step : instructions) {
      step.run(graph, registers, size);
      if (careful && step.operation() == Operation.CHAIN) {
        ArrayLoops.mendChain(
            registers[step.first()], registers[step.second()], registers[step.target()], size);
      }
    }
  }
}
