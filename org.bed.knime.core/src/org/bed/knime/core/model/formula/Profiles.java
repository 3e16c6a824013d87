package org.bed.knime.core.model.formula;

import static org.bed.knime.core.model.formula.graph.Operation.LESS;

import org.bed.knime.core.model.formula.Postfix.Name;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;

/**
 * Functions through knots, whose arguments are a time and then pairs of a time and a value. They
 * are made of comparisons, so an ODE's steps end at the knots and its derivatives follow them. The
 * first value holds before the first knot, and the last after the last.
 */
final class Profiles {
  private Profiles() {}

  /** Each value from its time until the next. */
  static int stepwise(Graph graph, int[] arguments) {
    int[] times = times(graph, arguments);
    int profile = arguments[arguments.length - 1];
    for (int knot = times.length - 1; knot > 0; knot--) {
      int before = graph.apply(LESS, arguments[0], times[knot]);
      profile = graph.select(before, value(arguments, knot - 1), profile);
    }
    return profile;
  }

  /** Straight lines from each knot to the next. */
  static int linear(Graph graph, int[] arguments) {
    int[] times = times(graph, arguments);
    int profile = arguments[arguments.length - 1];
    for (int knot = times.length - 1; knot > 0; knot--) {
      int start = value(arguments, knot - 1);
      int width = graph.minus(times[knot], times[knot - 1]);
      int slope = graph.over(graph.minus(value(arguments, knot), start), width);
      // Two knots at one time make a jump, whose infinite slope must reach no derivative.
      slope = graph.select(width, slope, graph.constant(0));
      int line = graph.plus(start, graph.times(slope, graph.minus(arguments[0], times[knot - 1])));
      profile = graph.select(graph.apply(LESS, arguments[0], times[knot]), line, profile);
    }
    return graph.select(graph.apply(LESS, arguments[0], times[0]), value(arguments, 0), profile);
  }

  /** Refuses arguments that are no pairs, and fixed times that fall. */
  static void check(FormulaText source, Graph graph, Name call, int[] arguments) {
    String name = call.getToken();
    if (arguments.length < 5 || arguments.length % 2 == 0) {
      throw source.fault(
          call.index(),
          Names.quote(name)
              + " takes the time, and then two or more pairs of a time and a value, as in "
              + name
              + "(t, 0, a, 0.5, b).");
    }
    double latest = Double.NEGATIVE_INFINITY;
    for (int at = 1; at < arguments.length; at += 2) {
      double time = graph.isConstant(arguments[at]) ? graph.node(arguments[at]).value() : latest;
      if (!(time >= latest)) {
        throw source.fault(
            call.index(),
            String.format(
                "the times of %s must rise, but %s comes after %s. Write each time before its"
                    + " value.",
                Names.quote(name), Numbers.brief(time), Numbers.brief(latest)));
      }
      latest = time;
    }
  }

  /** A time that a search puts before an earlier knot's counts as that one. */
  private static int[] times(Graph graph, int[] arguments) {
    int[] times = new int[arguments.length / 2];
    times[0] = arguments[1];
    for (int knot = 1; knot < times.length; knot++) {
      int own = arguments[1 + 2 * knot];
      times[knot] = graph.select(graph.apply(LESS, own, times[knot - 1]), times[knot - 1], own);
    }
    return times;
  }

  private static int value(int[] arguments, int knot) {
    return arguments[2 + 2 * knot];
  }
}
