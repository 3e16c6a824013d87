package org.bed.knime.core.model.formula.ode;

import static org.bed.knime.core.model.formula.ode.Equations.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bed.knime.core.model.formula.graph.Derivatives;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Operation;
import org.bed.knime.core.model.formula.ode.Switches.Guard;

/**
 * The equations together with those of their derivatives by some inputs (forward sensitivities;
 * Hairer, Nørsett and Wanner 1993, section I.14). Its <i>components</i> come in blocks of equal
 * width: the states, and then their derivatives by each <i>direction</i>.
 */
final class AugmentedSystem {
  /** What one block adds: its components, and their rates and starts; and, for each guard, more. */
  record Block(int[] values, int[] rates, int[] starts, int[] levels, int[] amounts) {}

  private final Graph graph;
  private final Equations equations;
  private final Switches switches;
  private final Derivatives derivatives;
  private final int[] directions;
  private final int[] terms;
  private final List<Block> blocks = new ArrayList<>();
  private final int[] values;
  private final int[] rates;
  private final int[][] jacobian;

  /** For derivatives by the given inputs. Adds to the graph. */
  AugmentedSystem(Graph graph, Equations equations, int[] inputs) {
    this.graph = graph;
    this.equations = equations;
    switches = new Switches(graph, equations);
    derivatives = new Derivatives(graph);
    Block base =
        new Block(
            equations.nodes(),
            switches.rates(),
            equations.starts(),
            switches.guards().stream().mapToInt(Guard::level).toArray(),
            switches.guards().stream().mapToInt(Guard::amount).toArray());
    blocks.add(base);
    jacobian =
        Arrays.stream(base.rates())
            .mapToObj(rate -> derivatives.gradient(rate, base.values()))
            .toArray(int[][]::new);
    terms = fixedTerms(join(base.rates(), base.starts(), base.levels(), base.amounts()));
    directions = bottleneck(inputs);
    for (int direction : directions) {
      int[] own = graph.inputs(width());
      UnaryOperator<int[]> by = nodes -> derivative(nodes, direction, own);
      blocks.add(
          new Block(
              own,
              by.apply(base.rates()),
              by.apply(base.starts()),
              by.apply(base.levels()),
              by.apply(base.amounts())));
    }
    values = join(blocks.stream().map(Block::values).toArray(int[][]::new));
    rates = join(blocks.stream().map(Block::rates).toArray(int[][]::new));
  }

  /** The largest parts of the results that do not change with time. */
  private int[] fixedTerms(int[] results) {
    BitSet moving = moving();
    return graph.neededFor(results, node -> !moving.get(node)).stream()
        .filter(node -> !moving.get(node))
        .toArray();
  }

  /**
   * Few nodes through which the inputs act on the equations: a rate constant, say, in place of the
   * parameters of Arrhenius's law. A term gives way to its operands if that adds none to the
   * number.
   */
  private int[] bottleneck(int[] inputs) {
    BitSet varying = graph.dependingOn(inputs);
    BitSet chosen = new BitSet();
    Arrays.stream(terms).filter(varying::get).forEach(chosen::set);
    for (int at = chosen.length() - 1; at >= 0; at = chosen.previousSetBit(at - 1)) {
      int[] below =
          Arrays.stream(graph.node(at).arguments()).filter(varying::get).distinct().toArray();
      if (below.length > 0 && Arrays.stream(below).filter(node -> !chosen.get(node)).count() <= 1) {
        chosen.clear(at);
        Arrays.stream(below).forEach(chosen::set);
      }
    }
    return chosen.cardinality() < inputs.length ? chosen.stream().toArray() : inputs;
  }

  /** The derivatives of some nodes by a direction, given those of the states. */
  private int[] derivative(int[] nodes, int direction, int[] ofStates) {
    int[] unit =
        Arrays.stream(directions).map(each -> graph.constant(each == direction ? 1 : 0)).toArray();
    // As in a plain formula, sqrt(c) at c = 0 gets the slope 0, so that the run does not fail.
    int[] changes = finite(derivatives.along(terms, directions, unit));
    return derivatives.along(
        nodes, join(directions, terms, equations.nodes()), join(unit, changes, ofStates));
  }

  /** A node for each state, followed by the derivatives of these nodes by each direction. */
  int[] withDerivatives(int[] nodes) {
    int[] all = nodes;
    for (int index = 0; index < directions.length; index++) {
      all = join(all, derivative(nodes, directions[index], blocks.get(1 + index).values()));
    }
    return all;
  }

  Graph graph() {
    return graph;
  }

  Equations equations() {
    return equations;
  }

  Switches switches() {
    return switches;
  }

  /** The nodes that the blocks after the first are derivatives by. */
  int[] directions() {
    return directions;
  }

  List<Block> blocks() {
    return blocks;
  }

  /** The number of states. */
  int width() {
    return jacobian.length;
  }

  /** The inputs that stand for all components. */
  int[] values() {
    return values;
  }

  int[] rates() {
    return rates;
  }

  /** The derivatives of the states' rates, in rows, by the states. */
  int[][] jacobian() {
    return jacobian;
  }

  /** Whether the rates are linear in the states, with coefficients that never change. */
  boolean isLinear() {
    BitSet moving = moving();
    return Arrays.stream(join(jacobian)).noneMatch(moving::get);
  }

  /** Whether a state's rate is 0 where the state is, at arbitrary values of all else. */
  boolean isSelfFed(int state) {
    return graph.section(rates[state], values[state]).applyAsDouble(0) == 0;
  }

  /** Whether a rate, or the speed of a guard, changes with the time itself between events. */
  boolean isForced() {
    return graph.neededFor(join(rates, byTime(blocks.get(0).levels()))).get(equations.time());
  }

  /** Some nodes, as they are at another time and with other components. */
  int[] at(int[] nodes, int time, int[] components) {
    return graph.substitute(
        nodes, join(values, new int[] {equations.time()}), join(components, new int[] {time}));
  }

  /** The partial derivatives of some nodes by the time. */
  int[] byTime(int[] nodes) {
    return finite(derivatives.along(nodes, new int[] {equations.time()}, ones()));
  }

  /** How fast some nodes change while the states alone change at the given speeds. */
  int[] along(int[] nodes, int[] speeds) {
    return derivatives.along(nodes, equations.nodes(), Arrays.copyOf(speeds, width()));
  }

  /** Each node, with 0 in place of what is not finite. */
  int[] finite(int[] nodes) {
    return Arrays.stream(nodes).map(node -> graph.apply(Operation.FINITE, node)).toArray();
  }

  /** For each component, the sum of some vectors' nodes with the given weights. */
  int[] combine(double[] weights, List<int[]> vectors) {
    int[] sums = new int[values.length];
    for (int index = 0; index < sums.length; index++) {
      sums[index] = graph.constant(0);
      for (int term = 0; term < weights.length; term++) {
        sums[index] =
            graph.plus(sums[index], graph.scaled(weights[term], vectors.get(term)[index]));
      }
    }
    return sums;
  }

  /** For each component, a base plus a factor times a vector. */
  int[] advance(int[] base, int factor, int[] vector) {
    int[] sums = new int[values.length];
    Arrays.setAll(sums, index -> graph.plus(base[index], graph.times(factor, vector[index])));
    return sums;
  }

  /** For each component, a factor times a vector. */
  int[] times(int factor, int[] vector) {
    return Arrays.stream(vector).map(node -> graph.times(factor, node)).toArray();
  }

  private BitSet moving() {
    return graph.dependingOn(
        join(equations.nodes(), switches.modes(), new int[] {equations.time()}));
  }

  private int[] ones() {
    return new int[] {graph.constant(1)};
  }
}
