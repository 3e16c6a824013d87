package org.bed.knime.core.model.formula.ode;

import static org.bed.knime.core.model.formula.graph.Operation.ABS;
import static org.bed.knime.core.model.formula.graph.Operation.DIVIDE;
import static org.bed.knime.core.model.formula.graph.Operation.EQUAL;
import static org.bed.knime.core.model.formula.graph.Operation.FINITE;
import static org.bed.knime.core.model.formula.graph.Operation.LESS;
import static org.bed.knime.core.model.formula.graph.Operation.MAX;
import static org.bed.knime.core.model.formula.graph.Operation.MIN;
import static org.bed.knime.core.model.formula.graph.Operation.SIGN;
import static org.bed.knime.core.model.formula.ode.Equations.join;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.model.formula.graph.Derivatives;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Node;

/**
 * Keeps a step from jumping over a narrow feature of a rate. An error estimate compares the rates
 * at a few points, and c/(K + c) is 1 on both sides of its pole, as c²/(K² + c²) is of its dip. Any
 * such feature lies where some part of the rate changes its sign: a divisor, or a factor inside a
 * function that levels off. A step may pass that zero only if the function's argument there is
 * close to that at one of the step's ends, where the estimate then sees it.
 */
final class Singularities {
  /**
   * The inner Bézier points of a {@link Step}'s curve, from its coefficients. With the two ends
   * they enclose it, so a part that dips through zero and comes back is seen too.
   */
  private static final double[][] CONTROL_POINTS = {
    {1, 1.0 / 4, 1.0 / 4}, {1, 1.0 / 2, 1.0 / 3, 1.0 / 6, 1.0 / 6}, {1, 3.0 / 4, 1.0 / 4, 1.0 / 4}
  };

  /**
   * A place where a feature may hide, as nodes.
   *
   * @param part what has its zero there
   * @param far 1 if the argument is far from what it is at that zero
   * @param acts 1 if the function counts in some rate, which it does not on the idle side of an if
   */
  private record Watch(int part, int far, int acts) {}

  private final AugmentedSystem system;
  private final Graph graph;
  private final BitSet moving;
  private final List<Watch> watches = new ArrayList<>();

  /** Finds the places. This is quickest before a step has been added to the graph. */
  Singularities(AugmentedSystem system) {
    this.system = system;
    graph = system.graph();
    int[] rates = system.blocks().get(0).rates();
    int[] inputs = join(system.equations().nodes(), new int[] {system.equations().time()});
    moving = graph.dependingOn(inputs);
    int[] functions = graph.neededFor(rates).stream().filter(this::levelsOff).toArray();
    if (functions.length == 0) {
      return;
    }
    // Weights with no rational ratio, so that what one state loses and another gains still counts.
    int all = graph.constant(0);
    for (int state = 0; state < rates.length; state++) {
      all = graph.plus(all, graph.scaled(1 / (Math.PI + state), rates[state]));
    }
    int[] effects = new Derivatives(graph).gradient(all, functions);
    for (int index = 0; index < functions.length; index++) {
      int function = functions[index];
      int acts = graph.apply(LESS, graph.constant(0), graph.apply(ABS, effects[index]));
      int argument = argument(function);
      if (graph.node(function).operation() == DIVIDE
          && !RemovablePole.isIn(graph, function, inputs)) {
        watches.add(new Watch(argument, graph.constant(1), acts));
      }
      for (int part : factorsIn(argument)) {
        watches.add(new Watch(part, isFar(function, argument, part), acts));
      }
    }
  }

  /** The node for the share of a step that lies past a feature, which is 0 if it may stand. */
  int overrun(Step step, int length) {
    int overrun = graph.constant(0);
    if (watches.isEmpty()) {
      return overrun;
    }
    int time = system.equations().time();
    int end = graph.plus(time, length);
    int[] parts = watches.stream().mapToInt(Watch::part).toArray();
    List<int[]> later = new ArrayList<>(List.of(system.at(parts, end, step.values())));
    for (double[] weights : CONTROL_POINTS) {
      int when = graph.plus(time, graph.scaled(weights[1], length));
      later.add(system.at(parts, when, system.combine(weights, List.of(step.curve()))));
    }
    int[] hidden =
        system.at(
            watches.stream().mapToInt(watch -> graph.times(watch.far(), watch.acts())).toArray(),
            end,
            step.values());
    for (int index = 0; index < parts.length; index++) {
      int away = graph.scaled(-1, graph.apply(SIGN, parts[index]));
      int past = graph.constant(0);
      for (int[] point : later) {
        past = graph.apply(MAX, past, graph.times(away, point[index]));
      }
      int share = graph.over(past, graph.plus(past, graph.apply(ABS, parts[index])));
      int counts = graph.times(watches.get(index).far(), hidden[index]);
      overrun = graph.apply(MAX, overrun, graph.apply(FINITE, graph.times(counts, share)));
    }
    return overrun;
  }

  private boolean levelsOff(int at) {
    Node node = graph.node(at);
    return switch (node.operation()) {
      case DIVIDE -> moving.get(node.second());
      case POWER -> moving.get(node.first());
      case EXP, EXPM1, TANH, ATAN, ERF, ERFC, MIN, MAX -> moving.get(at);
      default -> false;
    };
  }

  private int argument(int function) {
    Node node = graph.node(function);
    return switch (node.operation()) {
      case DIVIDE -> node.second();
      case MIN, MAX -> graph.minus(node.first(), node.second());
      default -> node.first();
    };
  }

  /** The parts of an argument at whose zero it may turn round, as c² and |c| do. */
  private int[] factorsIn(int argument) {
    return graph.neededFor(argument).stream()
        .filter(moving::get)
        .mapToObj(graph::node)
        .flatMapToInt(
            node ->
                switch (node.operation()) {
                  case MULTIPLY ->
                      moving.get(node.first()) && moving.get(node.second())
                          ? IntStream.of(node.first(), node.second())
                          : IntStream.empty();
                  case ABS, POWER, COSH -> IntStream.of(node.first()).filter(moving::get);
                  default -> IntStream.empty();
                })
        .distinct()
        .toArray();
  }

  /**
   * Far is on the other side of a kink; or by more than a factor of two for a divisor or a base; or
   * by more than 1 for an argument that has no unit. It is not a number where the function is 0/0.
   */
  private int isFar(int function, int argument, int part) {
    int zero = graph.constant(0);
    int[] there =
        graph.substitute(new int[] {argument, function}, new int[] {part}, new int[] {zero});
    int gap = graph.apply(ABS, graph.minus(argument, there[0]));
    int far =
        switch (graph.node(function).operation()) {
          case MIN, MAX -> graph.apply(LESS, graph.times(argument, there[0]), zero);
          case DIVIDE, POWER -> {
            int size = graph.apply(MIN, graph.apply(ABS, argument), graph.apply(ABS, there[0]));
            yield graph.apply(LESS, size, gap);
          }
          default -> graph.apply(LESS, graph.constant(1), gap);
        };
    return graph.times(far, graph.apply(EQUAL, there[1], there[1]));
  }
}
