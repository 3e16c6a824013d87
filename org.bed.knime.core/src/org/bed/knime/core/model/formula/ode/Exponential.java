package org.bed.knime.core.model.formula.ode;

import static org.bed.knime.core.model.formula.graph.Operation.ABS;

import java.util.Arrays;
import java.util.BitSet;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Node;

/**
 * A step of linear equations y' = A·y + b by the matrix exponential: Taylor's series for a small
 * part of the step, squared again and again (Moler and Van Loan 2003, method 3). One step spans
 * tens of decay times, but gives the solution at its end only. The error is the series' next term.
 */
final class Exponential {
  /** A step takes the cube of this in products, and with more states the explicit method wins. */
  private static final int MOST_STATES = 8;

  /** With these, the usual tolerance allows steps of 40 decay times. */
  private static final int SQUARINGS = 10;

  private static final int DEGREE = 4;

  /** The last term, 2⁴/4!, for a part of two decay times. The series is stable up to 2.78. */
  private static final double STABLE_TERM = 16.0 / 24;

  /** Accuracy alone keeps the last term below a ten-thousandth of this share of that. */
  private static final double STRAINED = 0.01;

  /** How a node depends on the states. */
  private enum Form {
    PROPORTIONAL,
    FIXED,
    LINEAR,
    OTHER
  }

  private Exponential() {}

  /** Whether the rates are linear between events, and the times of those are known in advance. */
  static boolean fits(AugmentedSystem system) {
    Form[] forms = forms(system);
    BitSet ofGuards = system.graph().neededFor(system.blocks().get(0).levels());
    return system.width() <= MOST_STATES
        && !system.isForced()
        && Arrays.stream(system.equations().nodes()).noneMatch(ofGuards::get)
        && Arrays.stream(system.blocks().get(0).rates())
            .allMatch(rate -> forms[rate] != Form.OTHER);
  }

  /** A step of the length {@code h} from components whose rates are known. */
  static Step step(AugmentedSystem system, int h, int[] rates) {
    Graph graph = system.graph();
    int width = system.width();
    int[][] small = matrix(system, graph.scaled(1.0 / (1 << SQUARINGS), h));
    int[][] term = small;
    int[][] flow = new int[width + 1][];
    for (int row = 0; row <= width; row++) {
      flow[row] = small[row].clone();
      flow[row][row] = graph.plus(flow[row][row], graph.constant(1));
    }
    for (int power = 2; power <= DEGREE; power++) {
      term = product(graph, term, small);
      for (int row = 0; row <= width; row++) {
        term[row] = system.times(graph.constant(1.0 / power), term[row]);
        for (int column = 0; column <= width; column++) {
          flow[row][column] = graph.plus(flow[row][column], term[row][column]);
        }
      }
    }
    for (int squaring = 0; squaring < SQUARINGS; squaring++) {
      flow = product(graph, flow, flow);
    }
    int[] start = Equations.join(system.equations().nodes(), new int[] {graph.constant(1)});
    int[] states =
        Arrays.stream(flow).limit(width).mapToInt(row -> dot(graph, row, start)).toArray();
    int[] values = system.withDerivatives(states);
    int[] end = system.at(system.rates(), system.equations().time(), values);
    int[] errors = new int[values.length];
    int share = graph.scaled(1.0 / (DEGREE + 1), h);
    for (int index = 0; index < errors.length; index++) {
      int from = index - index % width;
      int[] row = term[index % width];
      // At both ends: the series may damp a fast oscillation away, or a mode may grow.
      int first = graph.apply(ABS, dot(graph, row, Arrays.copyOfRange(rates, from, from + width)));
      int last = graph.apply(ABS, dot(graph, row, Arrays.copyOfRange(end, from, from + width)));
      errors[index] = graph.times(share, graph.plus(first, last));
    }
    // Past its stability the series can make a matrix so large that its product with y rounds to 0,
    // which no error would show. The last term's trace bounds the rates, whatever the units are.
    int excess = graph.constant(0);
    for (int state = 0; state < width; state++) {
      excess =
          graph.plus(excess, graph.scaled(1 / STABLE_TERM, graph.apply(ABS, term[state][state])));
    }
    int[] change = system.times(h, end);
    int[] none = system.times(graph.constant(0), end);
    int[][] tangent = {
      system.advance(values, graph.constant(-1), change), change, none, none, none
    };
    int strain = graph.scaled(1 / STRAINED, excess);
    return new Step(values, end, errors, tangent, weights -> strain, excess, DEGREE + 1);
  }

  /** A multiple of A, with b as a further column and a last row of zeros. */
  private static int[][] matrix(AugmentedSystem system, int factor) {
    Graph graph = system.graph();
    int width = system.width();
    Form[] forms = forms(system);
    int[] rates = system.blocks().get(0).rates();
    int[] zeros = system.times(graph.constant(0), rates);
    int[] sources = graph.substitute(rates, system.equations().nodes(), zeros);
    int[][] matrix = new int[width + 1][];
    for (int row = 0; row < width; row++) {
      int source = forms[rates[row]] == Form.PROPORTIONAL ? zeros[row] : sources[row];
      matrix[row] =
          system.times(factor, Equations.join(system.jacobian()[row], new int[] {source}));
    }
    matrix[width] = system.times(graph.constant(0), matrix[0]);
    return matrix;
  }

  private static Form[] forms(AugmentedSystem system) {
    Graph graph = system.graph();
    Form[] forms = new Form[graph.size()];
    Arrays.fill(forms, Form.FIXED);
    forms[system.equations().time()] = Form.OTHER;
    Arrays.stream(system.equations().nodes()).forEach(state -> forms[state] = Form.PROPORTIONAL);
    for (int at : graph.neededFor(system.blocks().get(0).rates()).stream().toArray()) {
      if (Arrays.stream(graph.node(at).arguments()).anyMatch(each -> forms[each] != Form.FIXED)) {
        forms[at] = form(graph.node(at), forms);
      }
    }
    return forms;
  }

  private static Form form(Node node, Form[] forms) {
    Form first = forms[node.first()];
    Form second = node.second() == Node.NONE ? Form.FIXED : forms[node.second()];
    return switch (node.operation()) {
      case NEGATE -> first;
      case ADD, SUBTRACT -> either(first, second);
      case MULTIPLY -> first == Form.FIXED ? second : second == Form.FIXED ? first : Form.OTHER;
      case DIVIDE -> second == Form.FIXED ? first : Form.OTHER;
      case SELECT -> first == Form.FIXED ? either(second, forms[node.third()]) : Form.OTHER;
      default -> Form.OTHER;
    };
  }

  private static Form either(Form first, Form second) {
    if (first == Form.OTHER || second == Form.OTHER) {
      return Form.OTHER;
    }
    return first == second ? first : Form.LINEAR;
  }

  private static int[][] product(Graph graph, int[][] left, int[][] right) {
    int[][] product = new int[left.length][left.length];
    for (int index = 0; index < left.length; index++) {
      int at = index;
      int[] column = Arrays.stream(right).mapToInt(row -> row[at]).toArray();
      for (int row = 0; row < left.length; row++) {
        product[row][index] = dot(graph, left[row], column);
      }
    }
    return product;
  }

  /** Over the length of the vector. */
  private static int dot(Graph graph, int[] row, int[] vector) {
    int sum = graph.constant(0);
    for (int index = 0; index < vector.length; index++) {
      sum = graph.plus(sum, graph.times(row[index], vector[index]));
    }
    return sum;
  }
}
