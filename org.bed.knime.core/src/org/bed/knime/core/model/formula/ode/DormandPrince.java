package org.bed.knime.core.model.formula.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.bed.knime.core.model.formula.graph.Graph;

/**
 * The explicit Runge–Kutta pair of orders 5 and 4 of Dormand and Prince (1980), with its dense
 * output (Hairer, Nørsett and Wanner 1993, section II.6) and the estimate of stiffness from its
 * last two stages (Hairer and Wanner 1996, section IV.2).
 */
final class DormandPrince {
  private static final double[] TIMES = {1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1};
  private static final double[][] STAGES = {
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
  };
  private static final double[] ERROR = {
    71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
  };
  private static final double[] DENSE = {
    -12715105075.0 / 11282082432.0,
    0,
    87487479700.0 / 32700410799.0,
    -10690763975.0 / 1880347072,
    701980252875.0 / 199316789632.0,
    -1453857185.0 / 822651844,
    69997945.0 / 29380423
  };

  private DormandPrince() {}

  /** A step of the length {@code h} from components whose rates are known. */
  static Step step(AugmentedSystem system, int h, int[] rates) {
    Graph graph = system.graph();
    List<int[]> k = new ArrayList<>(List.of(rates));
    int[] previous = system.values();
    int[] point = previous;
    for (int stage = 0; stage < STAGES.length; stage++) {
      previous = point;
      point = system.advance(system.values(), h, system.combine(STAGES[stage], k));
      int time = graph.plus(system.equations().time(), graph.scaled(TIMES[stage], h));
      k.add(system.at(system.rates(), time, point));
    }
    int[] end = k.get(6);
    int[] change = system.times(h, system.combine(STAGES[5], k));
    int[] bend = new int[rates.length];
    int[] twist = new int[rates.length];
    Arrays.setAll(bend, i -> graph.minus(graph.times(h, rates[i]), change[i]));
    Arrays.setAll(twist, i -> graph.minus(graph.minus(change[i], graph.times(h, end[i])), bend[i]));
    int[][] curve = {
      system.values(), change, bend, twist, system.times(h, system.combine(DENSE, k))
    };
    int[] last = point;
    int[] lastButOne = previous;
    // Without the weights, large and slow states would hide a fast one that has all but run out.
    ToIntFunction<int[]> strain =
        weights ->
            graph.over(
                graph.times(graph.times(h, h), distance(graph, end, k.get(5), weights)),
                distance(graph, last, lastButOne, weights));
    return new Step(
        point, end, system.times(h, system.combine(ERROR, k)), curve, strain, graph.constant(0), 5);
  }

  /** The square of the distance. */
  private static int distance(Graph graph, int[] first, int[] second, int[] weights) {
    int sum = graph.constant(0);
    for (int index = 0; index < first.length; index++) {
      int gap = graph.times(weights[index], graph.minus(first[index], second[index]));
      sum = graph.plus(sum, graph.times(gap, gap));
    }
    return sum;
  }
}
