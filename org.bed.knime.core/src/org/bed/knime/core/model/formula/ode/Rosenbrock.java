package org.bed.knime.core.model.formula.ode;

import static org.bed.knime.core.model.formula.graph.Operation.ABS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.model.formula.graph.Graph;

/**
 * The L-stable Rosenbrock method RODAS of orders 4 and 3 (Hairer and Wanner 1996, sections IV.7 and
 * VI.4), for stiff equations. It needs no iteration, so all members do the same work.
 *
 * <p>A fast state can be right at both ends of a long step and wrong between them. The error
 * therefore includes the defect of the dense output inside the step, filtered by the step's matrix.
 */
final class Rosenbrock {
  private static final double GAMMA = 0.25;
  private static final double[] TIMES = {0, 0.386, 0.21, 0.63, 1, 1};
  private static final double[] FORCING = {0.25, -0.1043, 0.1035, -0.0362, 0, 0};

  /** The point of each stage, and then the step's end. */
  private static final double[][] POINTS = {
    {},
    {1.544},
    {0.9466785280815826, 0.2557011698983284},
    {3.314825187068521, 2.896124015972201, 0.9986419139977817},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1, 1}
  };

  private static final double[][] COUPLING = {
    {},
    {-5.6688},
    {-2.430093356833875, -0.2063599157091915},
    {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
    {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616},
    {
      8.083246795921522,
      -7.981132988064893,
      -31.52159432874371,
      16.31930543123136,
      -6.058818238834054
    }
  };
  private static final double[] BEND = {
    10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823, 1.025137723295662
  };
  private static final double[] TWIST = {
    -0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386, -6.594389125716872
  };

  /** The share of the step where the defect is taken. In the middle its odd part would vanish. */
  private static final double PROBE = 0.25;

  private final AugmentedSystem system;
  private final Graph graph;
  private final int h;
  private final int inverse;
  private final SparseLu matrix;

  private Rosenbrock(AugmentedSystem system, int h, String place) {
    this.system = system;
    this.graph = system.graph();
    this.h = h;
    inverse = graph.over(graph.constant(1), h);
    int[][] entries = new int[system.width()][];
    for (int row = 0; row < entries.length; row++) {
      entries[row] = system.times(graph.constant(-1), system.finite(system.jacobian()[row]));
      entries[row][row] = graph.plus(entries[row][row], graph.scaled(1 / GAMMA, inverse));
    }
    matrix = new SparseLu(graph, entries, place);
  }

  /** A step of the length {@code h} from components whose rates are known. */
  static Step step(AugmentedSystem system, int h, int[] rates, String place) {
    return new Rosenbrock(system, h, place).step(rates);
  }

  private Step step(int[] rates) {
    int[] forcing = system.byTime(system.rates());
    List<int[]> k = new ArrayList<>();
    for (int stage = 0; stage < TIMES.length; stage++) {
      int[] right = stage == 0 ? rates : ratesAt(TIMES[stage], system.combine(POINTS[stage], k));
      right = system.advance(right, inverse, system.combine(COUPLING[stage], k));
      k.add(solve(system.advance(right, graph.scaled(FORCING[stage], h), forcing)));
    }
    int[] change = system.combine(POINTS[TIMES.length], k);
    int[] none = system.combine(new double[0], k);
    int[][] curve = {
      system.values(), change, system.combine(BEND, k), system.combine(TWIST, k), none
    };
    int[] defect = defect(List.of(curve));
    int[] errors = new int[rates.length];
    Arrays.setAll(
        errors, i -> graph.plus(graph.apply(ABS, k.get(5)[i]), graph.apply(ABS, defect[i])));
    int zero = graph.constant(0);
    return new Step(moved(change), ratesAt(1, change), errors, curve, weights -> zero, zero, 4);
  }

  private int[] defect(List<int[]> curve) {
    double[] value = {0, PROBE, PROBE * (1 - PROBE), PROBE * PROBE * (1 - PROBE)};
    double[] minusSlope = {0, -1, 2 * PROBE - 1, PROBE * (3 * PROBE - 2)};
    int[] rates = ratesAt(PROBE, system.combine(value, curve));
    return solve(system.advance(rates, inverse, system.combine(minusSlope, curve)));
  }

  private int[] moved(int[] change) {
    return system.advance(system.values(), graph.constant(1), change);
  }

  private int[] ratesAt(double share, int[] change) {
    int time = graph.plus(system.equations().time(), graph.scaled(share, h));
    return system.at(system.rates(), time, moved(change));
  }

  /** The whole Jacobian is block triangular, and all blocks on its diagonal are the same. */
  private int[] solve(int[] right) {
    int width = system.width();
    int[] solution = Arrays.copyOf(matrix.solve(Arrays.copyOf(right, width)), right.length);
    int[] coupling =
        system.along(Arrays.copyOfRange(system.rates(), width, right.length), solution);
    for (int from = width; from < right.length; from += width) {
      int[] block = new int[width];
      for (int index = 0; index < width; index++) {
        block[index] = graph.plus(right[from + index], coupling[from - width + index]);
      }
      System.arraycopy(matrix.solve(block), 0, solution, from, width);
    }
    return solution;
  }
}
