package org.bed.knime.core.model.formula.ode;

import static org.bed.knime.core.model.formula.graph.Node.NONE;
import static org.bed.knime.core.model.formula.graph.Operation.AT_MOST;
import static org.bed.knime.core.model.formula.graph.Operation.LESS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Node;
import org.bed.knime.core.model.formula.graph.Operation;
import org.bed.knime.core.model.formula.ode.Equations.Dose;

/**
 * Takes the jumps out of the rates (discontinuity locking; Park and Barton 1996). Each comparison
 * or floor of something that changes becomes a <i>mode</i>: an input that stays as it is during a
 * step, and changes when a guard reaches zero. The number of doses given so far is a mode too.
 */
final class Switches {
  /**
   * When {@code level} rises to 0, {@code change} is added to the mode, and {@code amount} to the
   * state of that index.
   */
  record Guard(int level, int mode, int change, int state, int amount) {}

  private final Graph graph;
  private final int zero;
  private final int[] image;
  private final int[] rates;
  private final int[] starts;
  private final List<Integer> modes = new ArrayList<>();
  private final List<Integer> meanings = new ArrayList<>();
  private final List<Guard> guards = new ArrayList<>();
  private boolean testsAnInstant;

  Switches(Graph graph, Equations equations) {
    this.graph = graph;
    zero = graph.constant(0);
    image = IntStream.range(0, graph.size()).toArray();
    BitSet ofStates = graph.dependingOn(equations.nodes());
    BitSet flowing = new BitSet();
    Arrays.stream(equations.nodes()).forEach(flowing::set);
    flowing.set(equations.time());
    for (int at : graph.neededFor(equations.rates()).stream().toArray()) {
      Operation operation = graph.node(at).operation();
      boolean changes = Arrays.stream(graph.node(at).arguments()).anyMatch(flowing::get);
      if (changes && operation.isStep()) {
        image[at] = lock(at);
      } else {
        image[at] = changes && !ofStates.get(at) ? lockKink(at) : graph.remake(at, image);
        flowing.set(at, changes || flowing.get(at));
      }
    }
    rates = Arrays.stream(equations.rates()).map(rate -> image[rate]).toArray();
    for (int state = 0; state < rates.length; state++) {
      for (Dose dose : equations.states().get(state).doses()) {
        count(dose, state, equations.time());
      }
    }
    starts =
        graph.substitute(
            meanings.stream().mapToInt(Integer::intValue).toArray(),
            Equations.join(equations.nodes(), new int[] {equations.time()}),
            Equations.join(equations.starts(), new int[] {zero}));
  }

  /** The rates, in terms of the modes. */
  int[] rates() {
    return rates.clone();
  }

  int[] modes() {
    return modes.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The modes at time 0. */
  int[] starts() {
    return starts.clone();
  }

  List<Guard> guards() {
    return guards;
  }

  boolean testsAnInstant() {
    return testsAnInstant;
  }

  private int lock(int at) {
    Node node = graph.node(at);
    return switch (node.operation()) {
      case LESS, AT_MOST -> comparison(node.operation(), node.first(), node.second());
      case SIGN ->
          graph.minus(comparison(LESS, zero, node.first()), comparison(LESS, node.first(), zero));
      case FLOOR -> {
        int mode = mode(at);
        int above = graph.minus(image[node.first()], mode);
        guard(graph.minus(above, graph.constant(1)), mode, graph.constant(1));
        guard(graph.scaled(-1, above), mode, graph.constant(-1));
        yield mode;
      }
      default -> {
        testsAnInstant = true;
        yield graph.remake(at, image);
      }
    };
  }

  /** A pulse such as max(0, 1 - abs(t - 5)) could otherwise fall between two stages. */
  private int lockKink(int at) {
    int a = graph.node(at).first();
    int b = graph.node(at).second();
    return switch (graph.node(at).operation()) {
      case ABS -> graph.select(comparison(LESS, a, zero), graph.scaled(-1, image[a]), image[a]);
      case MIN -> graph.select(comparison(LESS, a, b), image[a], image[b]);
      case MAX -> graph.select(comparison(LESS, a, b), image[b], image[a]);
      default -> graph.remake(at, image);
    };
  }

  private int comparison(Operation operation, int lower, int upper) {
    int mode = mode(graph.apply(operation, lower, upper));
    int flip = graph.minus(graph.constant(1), graph.scaled(2, mode));
    guard(graph.times(flip, graph.minus(image[upper], image[lower])), mode, flip);
    return mode;
  }

  private void count(Dose each, int state, int time) {
    int given = mode(zero);
    Dose dose = each.after(graph, given);
    int due = graph.plus(dose.first(), graph.times(given, dose.interval()));
    int more = graph.apply(AT_MOST, graph.plus(given, graph.constant(0.5)), dose.count());
    int level = graph.select(more, graph.minus(time, due), graph.constant(-1));
    guards.add(new Guard(level, given, graph.constant(1), state, dose.amount()));
  }

  private int mode(int meaning) {
    meanings.add(meaning);
    modes.add(graph.input());
    return modes.get(modes.size() - 1);
  }

  private void guard(int level, int mode, int change) {
    guards.add(new Guard(level, mode, change, NONE, zero));
  }
}
