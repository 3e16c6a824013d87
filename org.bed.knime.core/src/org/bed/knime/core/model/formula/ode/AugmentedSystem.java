package org.bed.knime.core.model.formula.ode;

import static org.bed.knime.core.model.formula.ode.Equations.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.bed.knime.core.model.formula.graph.Derivatives;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Operation;
import org.bed.knime.core.model.formula.ode.Switches.Guard;

/**
 * The equations together with those of their derivatives by some inputs (forward sensitivities;
 * Hairer, Nørsett and Wanner 1993, section I.14). Its <i>components</i> come in blocks of equal
 * width: the states, and then their derivatives by each input.
 */
final class AugmentedSystem {
  /** What one block adds: its components, and their rates and starts; and, for each guard, more. */
  record Block(int[] values, int[] rates, int[] starts, int[] levels, int[] amounts) {}

  private final Graph graph;
  private final Equations equations;
  private final Switches switches;
  private final Derivatives derivatives;
  private final int[] directions;
  private final List<Block> blocks = new ArrayList<>();
  private final int[] values;
  private final int[] rates;
  private final int[][] jacobian;

  /** Adds to the graph. */
  AugmentedSystem(Graph graph, Equations equations, int[] directions) {
    this.graph = graph;
    this.equations = equations;
    this.directions = directions;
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
    int[] terms = fixedTerms(join(base.rates(), base.starts(), base.levels(), base.amounts()));
    for (int direction : directions) {
      blocks.add(derivative(base, terms, direction));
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

  private Block derivative(Block base, int[] terms, int direction) {
    int[] own = graph.inputs(base.values().length);
    // As in a plain formula, sqrt(c) at c = 0 gets the slope 0, so that the run does not fail.
    int[] changes = finite(derivatives.along(terms, new int[] {direction}, ones()));
    int[] from = join(terms, base.values());
    int[] speeds = join(changes, own);
    return new Block(
        own,
        derivatives.along(base.rates(), from, speeds),
        derivatives.along(base.starts(), from, speeds),
        derivatives.along(base.levels(), from, speeds),
        derivatives.along(base.amounts(), from, speeds));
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

  /** The inputs that the blocks after the first are derivatives by. */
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
