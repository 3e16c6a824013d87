package org.bed.knime.core.model.formula;

import static org.bed.knime.core.model.formula.graph.Node.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bed.knime.core.model.formula.Statements.Span;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.ode.Equations;
import org.bed.knime.core.model.formula.ode.Equations.Dose;
import org.bed.knime.core.model.formula.ode.Equations.State;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.SizeLimit;

/** Reads the statements of a formula that make up its ODEs: rates, starts, doses and tolerance. */
final class OdeReader {
  /** The design variable that ODEs run over. */
  static final String TIME = "t";

  private static final String STATE = "(" + Postfix.NAME + ")";
  private static final Pattern RATE =
      spaced("(?:" + STATE + "'|d / dt \\( " + STATE + " \\)|d" + STATE + " / dt) (?:=(?!=)|<-)");
  private static final Pattern START = spaced(STATE + " \\(([^()]*+)\\) (?:=(?!=)|<-)");
  private static final Pattern DOSE = spaced("(?i)dose \\(");
  private static final Pattern TOLERANCE = spaced("(?i)tolerance \\(");

  /** A tighter one is lost in rounding, and with a looser one the error estimates do not hold. */
  private static final double TIGHTEST = 1e-12;

  private static final double LOOSEST = 1e-3;

  /** A state while its statements are read. */
  private static final class Draft {
    private final String name;
    private final int node;
    private final List<Dose> doses = new ArrayList<>();
    private int rate = NONE;
    private int start = NONE;

    Draft(String name, int node) {
      this.name = name;
      this.node = node;
    }
  }

  private final FormulaText source;
  private final Graph graph;
  private final Scope scope;
  private final ExpressionReader expressions;
  private final Map<String, Draft> states = new LinkedHashMap<>();
  private int time = NONE;
  private int firstRate;
  private double tolerance = Equations.USUAL_TOLERANCE;

  OdeReader(FormulaText source, Graph graph, Scope scope, ExpressionReader expressions) {
    this.source = source;
    this.graph = graph;
    this.scope = scope;
    this.expressions = expressions;
  }

  private static Pattern spaced(String pattern) {
    return Pattern.compile(pattern.replace(" ", "\\s*+"));
  }

  /** Defines the states before anything is read, since a rate may read one that comes later. */
  void declare(List<Span> spans) {
    for (Span span : spans) {
      Matcher rate = source.at(RATE, span);
      if (rate.lookingAt()) {
        if (states.isEmpty()) {
          firstRate = span.from();
          time = scope.lookUp(TIME, firstRate);
        }
        Draft state = new Draft(name(rate), graph.input());
        scope.define(state.name, span.from(), state.node);
        states.put(Names.key(state.name), state);
      }
    }
    SizeLimit.ODE_STATES.check(
        states.size(), source.place(), "Join states that act alike, or use an external model.");
  }

  /** Reads a statement if it belongs to the ODEs, and tells whether it does. */
  boolean read(Span span) {
    Matcher rate = source.at(RATE, span);
    Matcher start = source.at(START, span);
    if (rate.lookingAt()) {
      state(name(rate), span).rate = expressions.read(rate.end(), span.to());
    } else if (start.lookingAt()) {
      start(start, span);
    } else if (source.at(DOSE, span).lookingAt()) {
      dose(arguments(span), span);
    } else if (source.at(TOLERANCE, span).lookingAt()) {
      tolerance(arguments(span), span);
    } else {
      return false;
    }
    return true;
  }

  /** All that was read. */
  Equations equations() {
    List<State> all = new ArrayList<>();
    for (Draft state : states.values()) {
      int start = state.start == NONE ? graph.constant(0) : state.start;
      all.add(new State(state.name, state.node, state.rate, start, List.copyOf(state.doses)));
    }
    Equations equations = new Equations(time, all, tolerance);
    if (all.isEmpty()) {
      return equations;
    }
    for (Scope.Symbol defined : scope.definitions()) {
      if (Names.same(defined.name(), TIME)) {
        throw source.fault(
            defined.index(),
            Names.quote(defined.name())
                + " is the time of the ODEs, and letter case does not count. Choose another name.");
      }
    }
    if (equations.testsAnInstant(graph)) {
      source.doubt(
          firstRate,
          "a rate tests the time or a state with == or !=, which holds for an instant only and so"
              + " changes nothing. Use dose(...) to add an amount at once, or < and > for a period.");
    }
    return equations;
  }

  private static String name(Matcher rate) {
    return rate.group(rate.start(1) >= 0 ? 1 : rate.start(2) >= 0 ? 2 : 3);
  }

  private Draft state(String name, Span span) {
    Draft state = states.get(Names.key(name));
    if (state == null) {
      throw source.fault(
          span.from(),
          Names.quote(name)
              + " is not a state, so it has no start. Give it a rate, as in "
              + name
              + "' = ..., or define it without the brackets.");
    }
    return state;
  }

  private void start(Matcher head, Span span) {
    Draft state = state(head.group(1), span);
    if (Numbers.parse(head.group(2).strip()) != 0) {
      throw source.fault(
          head.start(2), "a state can only be set at t = 0. Use dose(...) to add to it later.");
    }
    if (state.start != NONE) {
      throw source.fault(
          span.from(), "the start of " + Names.quote(state.name) + " is set twice. Remove one.");
    }
    state.start = expressions.read(head.end(), span.to());
    requireFixed("a start", span, state.start);
  }

  private void dose(int[] given, Span span) {
    Draft state =
        states.values().stream()
            .filter(each -> given.length >= 2 && given.length <= 5 && each.node == given[0])
            .findFirst()
            .orElseThrow(
                () ->
                    source.fault(
                        span.from(),
                        "\"dose\" takes a state that has a rate and an amount, and then may take the"
                            + " first time, the interval and the count, as in dose(gut, 100, 0, 12,"
                            + " 4)."));
    int zero = graph.constant(0);
    int count = graph.constant(given.length == 4 ? Double.POSITIVE_INFINITY : 1);
    int[] parts = {given[1], zero, zero, count};
    System.arraycopy(given, 1, parts, 0, given.length - 1);
    requireFixed("a dose", span, parts);
    double[] fixed =
        IntStream.of(parts).skip(1).filter(graph::isConstant).mapToDouble(this::value).toArray();
    boolean whole = !graph.isConstant(parts[3]) || value(parts[3]) == Math.rint(value(parts[3]));
    if (!whole || !Arrays.stream(fixed).allMatch(number -> number >= 0)) {
      throw source.fault(
          span.from(),
          "the first time and the interval of a dose must be 0 or more, and its count a whole"
              + " number. The order is dose(state, amount, first, interval, count).");
    }
    state.doses.add(new Dose(parts[0], parts[1], parts[2], parts[3]));
  }

  private void tolerance(int[] given, Span span) {
    tolerance = given.length == 1 && graph.isConstant(given[0]) ? value(given[0]) : Double.NaN;
    if (states.isEmpty() || !(tolerance >= TIGHTEST && tolerance <= LOOSEST)) {
      throw source.fault(
          span.from(),
          "\"tolerance\" takes one number from 1e-12 to 1e-3, and only a formula with ODEs has"
              + " one.");
    }
  }

  private int[] arguments(Span span) {
    return expressions.arguments(span.from(), span.to()).stream()
        .mapToInt(expressions::number)
        .toArray();
  }

  private double value(int constant) {
    return graph.node(constant).value();
  }

  private void requireFixed(String what, Span span, int... nodes) {
    BitSet read = graph.neededFor(nodes);
    if (read.get(time) || states.values().stream().anyMatch(state -> read.get(state.node))) {
      throw source.fault(
          span.from(),
          what
              + " cannot read t or a state. Use numbers, parameters and other design variables,"
              + " whose names must differ from the states'.");
    }
  }
}
