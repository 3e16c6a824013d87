package org.bed.knime.core.model.formula;

import static org.bed.knime.core.model.formula.graph.Node.NONE;
import static org.bed.knime.core.model.formula.graph.Operation.AT_MOST;
import static org.bed.knime.core.model.formula.graph.Operation.FLOOR;
import static org.bed.knime.core.model.formula.graph.Operation.LESS;
import static org.bed.knime.core.model.formula.graph.Operation.MAX;
import static org.bed.knime.core.model.formula.graph.Operation.MIN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bed.knime.core.model.formula.Postfix.Name;
import org.bed.knime.core.model.formula.graph.Derivatives;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.ode.Equations;
import org.bed.knime.core.model.formula.ode.Equations.Dose;
import org.bed.knime.core.model.formula.ode.Equations.State;
import org.bed.knime.core.support.Names;

/**
 * The states as the result reads them at another time. For s(t − lag) a copy of the equations runs
 * that much behind, and for s(24) a copy stops at that time. All rows then still share one pass,
 * and the lag may be a parameter, with its derivative.
 */
final class EarlierStates {
  /** A dose this share of its interval after a copy stops is at that time, but for rounding. */
  private static final double ROUNDING = 1e-9;

  /** The inputs that stand for the copied states, and where the text first reads one. */
  private record Copy(int[] states, boolean lags, int index) {}

  private final FormulaText source;
  private final Graph graph;
  private final Map<Integer, Copy> byTime = new LinkedHashMap<>();
  private int time = NONE;
  private int[] states = {};

  EarlierStates(FormulaText source, Graph graph) {
    this.source = source;
    this.graph = graph;
  }

  /** Takes the inputs of the ODEs. */
  void declare(int timeInput, int[] stateInputs) {
    time = timeInput;
    states = stateInputs;
  }

  /** Whether a node is a state or is made from one, and so can be read at another time. */
  boolean isOfStates(int node) {
    return reads(graph.neededFor(node), states);
  }

  /** A node as it was at a time, which the call gives as its only argument. */
  int read(Name call, int node, int[] arguments) {
    int when = arguments.length == 1 ? arguments[0] : node;
    if (when == time) {
      return node;
    }
    int[] unit = {graph.constant(1)};
    int pace = new Derivatives(graph).along(new int[] {when}, new int[] {time}, unit)[0];
    boolean lags = graph.is(pace, 1) && !jumps(when);
    if (isOfStates(when)
        || copyIn(when, node) != NONE
        || !(lags || graph.isConstant(when) || graph.isInput(when))) {
      String name = call.getToken();
      throw source.fault(
          call.index(),
          Names.quote(name)
              + " can be read at an earlier time as "
              + name
              + "(t - lag), or at a number or a name as "
              + name
              + "(24), once. To multiply, write * before the bracket.");
    }
    Copy copy =
        byTime.computeIfAbsent(
            when, absent -> new Copy(graph.inputs(states.length), lags, call.index()));
    int lag = lag(when, copy);
    if (graph.isConstant(lag) && !(graph.node(lag).value() >= 0)) {
      throw source.fault(
          call.index(), "a state cannot be read at a later time than t. Let t be the later time.");
    }
    int value = on(copy, when, node);
    return graph.select(
        graph.apply(LESS, lag, graph.constant(0)), graph.constant(Double.NaN), value);
  }

  /** The equations, whose time counts from their start, with the copies added. */
  Equations addTo(Equations equations) {
    int misplaced = copyIn(equations.parts());
    if (misplaced != NONE) {
      throw source.fault(
          misplaced,
          "only the result can read a state at another time. For a delay in a rate, use a chain of"
              + " states; for a start, give the number a name.");
    }
    List<State> all = new ArrayList<>(equations.states());
    byTime.forEach(
        (when, copy) -> {
          for (int index = 0; index < states.length; index++) {
            State state = equations.states().get(index);
            int node = copy.states()[index];
            int lag = lag(when, copy);
            all.add(
                copy.lags()
                    ? lagging(state, node, copy, lag)
                    : stopping(
                        state,
                        node,
                        copy,
                        lag,
                        graph.minus(when, graph.constant(equations.start()))));
          }
        });
    return new Equations(time, all, equations.tolerance(), equations.start());
  }

  private State lagging(State state, int node, Copy copy, int lag) {
    int zero = graph.constant(0);
    int rate = on(copy, graph.apply(MAX, graph.minus(time, lag), zero), state.rate());
    List<Dose> doses =
        state.doses().stream()
            .map(
                dose ->
                    dose.timed(graph.plus(dose.first(), graph.apply(MAX, lag, zero)), dose.count()))
            .toList();
    rate = graph.select(graph.apply(AT_MOST, lag, time), rate, zero);
    return new State(state.name(), node, rate, state.start(), doses, lag);
  }

  private State stopping(State state, int node, Copy copy, int lag, int end) {
    int zero = graph.constant(0);
    List<Dose> doses = new ArrayList<>();
    for (Dose dose : state.doses()) {
      int onset = dose.first();
      int intervals = graph.over(graph.minus(end, onset), dose.interval());
      int given = graph.apply(FLOOR, graph.plus(intervals, graph.constant(1 + ROUNDING)));
      int count =
          graph.select(dose.interval(), graph.apply(MIN, dose.count(), given), dose.count());
      count = graph.select(graph.apply(AT_MOST, dose.first(), end), count, zero);
      doses.add(dose.timed(dose.first(), count));
    }
    int rate = graph.select(graph.apply(LESS, time, end), on(copy, time, state.rate()), zero);
    return new State(state.name(), node, rate, state.start(), doses, lag);
  }

  /** How long before the reading a time is. */
  private int lag(int when, Copy copy) {
    int zero = graph.constant(0);
    return copy.lags()
        ? graph.scaled(
            -1, graph.substitute(new int[] {when}, new int[] {time}, new int[] {zero})[0])
        : graph.minus(time, when);
  }

  /** A node in terms of a copy's states and another time. */
  private int on(Copy copy, int when, int node) {
    return graph.substitute(new int[] {node}, with(states, time), with(copy.states(), when))[0];
  }

  /** A comparison or a floor of the time has the derivative 0, but is no fixed lag. */
  private boolean jumps(int when) {
    BitSet moving = graph.dependingOn(time);
    moving.and(graph.neededFor(when));
    return moving.stream().anyMatch(at -> graph.node(at).operation().isStep());
  }

  /** Where the text reads a copy that some nodes are made from, or NONE. */
  private int copyIn(int... nodes) {
    BitSet needed = graph.neededFor(nodes);
    return byTime.values().stream()
        .filter(copy -> reads(needed, copy.states()))
        .mapToInt(Copy::index)
        .findFirst()
        .orElse(NONE);
  }

  private static boolean reads(BitSet needed, int[] inputs) {
    return Arrays.stream(inputs).anyMatch(needed::get);
  }

  private static int[] with(int[] nodes, int last) {
    return IntStream.concat(Arrays.stream(nodes), IntStream.of(last)).toArray();
  }
}
