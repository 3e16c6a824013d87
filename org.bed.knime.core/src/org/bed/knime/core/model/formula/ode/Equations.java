package org.bed.knime.core.model.formula.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Node;

/**
 * An initial value problem, as nodes of a graph. Its rates and doses count the time from its start.
 *
 * @param time the input that stands for the time
 * @param states what changes
 * @param tolerance the relative error that one step may make
 * @param start the value of the design variable at which it starts
 */
public record Equations(int time, List<State> states, double tolerance, double start) {
  /** Errors then stay near a millionth, which is far below the noise of most instruments. */
  public static final double USUAL_TOLERANCE = 1e-6;

  /**
   * One unknown function of the time.
   *
   * @param name what messages call it
   * @param node the input that stands for its value
   * @param rate its derivative by the time
   * @param start its value at time 0, before any dose
   * @param doses what is added to it
   * @param lag how long before a reading it has the value of the state that it copies; else 0
   */
  public record State(String name, int node, int rate, int start, List<Dose> doses, int lag) {
    IntStream parts() {
      return IntStream.concat(
          IntStream.of(rate, start, lag), doses.stream().flatMapToInt(Dose::parts));
    }
  }

  /**
   * An amount that is added at a first time and then at intervals, so many times in all.
   *
   * @param given an input for the number of doses so far, which the other nodes may read; or NONE
   */
  public record Dose(int amount, int first, int interval, int count, int given) {
    /** Doses that are all alike. */
    public Dose(int amount, int first, int interval, int count) {
      this(amount, first, interval, count, Node.NONE);
    }

    /** The same with another first time and count. */
    public Dose timed(int newFirst, int newCount) {
      return new Dose(amount, newFirst, interval, newCount, given);
    }

    /** The dose that follows so many. */
    Dose after(Graph graph, int number) {
      return given == Node.NONE
          ? this
          : with(graph.substitute(parts().toArray(), new int[] {given}, new int[] {number}));
    }

    private Dose with(int[] parts) {
      return new Dose(parts[0], parts[1], parts[2], parts[3], given);
    }

    IntStream parts() {
      return IntStream.of(amount, first, interval, count);
    }
  }

  /** The states that a result reads, and those that they depend on in turn. */
  public Equations neededFor(Graph graph, int result) {
    BitSet needed = graph.neededFor(result);
    List<State> left = new ArrayList<>(states);
    int before;
    do {
      before = left.size();
      List<State> found = left.stream().filter(state -> needed.get(state.node())).toList();
      left.removeAll(found);
      needed.or(graph.neededFor(found.stream().flatMapToInt(State::parts).toArray()));
    } while (left.size() < before);
    return new Equations(
        time, states.stream().filter(state -> needed.get(state.node())).toList(), tolerance, start);
  }

  /** The nodes of all rates, starts, lags and doses. */
  public int[] parts() {
    return states.stream().flatMapToInt(State::parts).toArray();
  }

  /** The equations with each of the {@link #parts} replaced. */
  public Equations with(IntUnaryOperator image) {
    List<State> changed = new ArrayList<>();
    for (State state : states) {
      List<Dose> doses =
          state.doses().stream().map(dose -> dose.with(dose.parts().map(image).toArray())).toList();
      int rate = image.applyAsInt(state.rate());
      int first = image.applyAsInt(state.start());
      int lag = image.applyAsInt(state.lag());
      changed.add(new State(state.name(), state.node(), rate, first, doses, lag));
    }
    return new Equations(time, changed, tolerance, start);
  }

  /** Whether a rate tests something that changes smoothly for equality. */
  public boolean testsAnInstant(Graph graph) {
    return new Switches(graph.copy(), this).testsAnInstant();
  }

  /** The inputs that stand for the states. */
  public int[] nodes() {
    return states.stream().mapToInt(State::node).toArray();
  }

  int[] rates() {
    return states.stream().mapToInt(State::rate).toArray();
  }

  int[] starts() {
    return states.stream().mapToInt(State::start).toArray();
  }

  static int[] join(int[]... nodes) {
    return Arrays.stream(nodes).flatMapToInt(Arrays::stream).toArray();
  }
}
