package org.bed.knime.core.model.formula;

import static org.bed.knime.core.model.formula.OdeClock.TIME;
import static org.bed.knime.core.model.formula.graph.Node.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bed.knime.core.model.formula.Statements.Span;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Operation;
import org.bed.knime.core.model.formula.ode.Equations;
import org.bed.knime.core.model.formula.ode.Equations.Dose;
import org.bed.knime.core.model.formula.ode.Equations.State;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.SizeLimit;

/** Reads the statements of a formula that make up its ODEs: rates, starts, doses and tolerance. */
final class OdeReader {
  private static final String STATE = "(" + Postfix.NAME + ")";
  private static final Pattern RATE =
      spaced("(?:" + STATE + "'|d / dt \\( " + STATE + " \\)|d" + STATE + " / dt) (?:=(?!=)|<-)");
  private static final Pattern START = spaced(STATE + " \\(([^()]*+)\\) (?:=(?!=)|<-)");
  private static final Pattern DOSE = spaced("(?i)dose \\(");
  private static final Pattern TOLERANCE = spaced("(?i)tolerance \\(");

  /** What people put before or after a state's name to name its start. */
  private static final Pattern OF_START =
      Pattern.compile("^(?:init(?:ial)?|start)_?|_?(?:t?0|o|zero|ini(?:t(?:ial)?)?|start)$");

  /** A tighter one is lost in rounding, and with a looser one the error estimates do not hold. */
  private static final double TIGHTEST = 1e-12;

  private static final double LOOSEST = 1e-3;

  /** A state while its statements are read. */
  private static final class Draft {
    private final String name;
    private final int node;

    /** By where each stands in the text. A first time that is not given is NONE. */
    private final Map<Integer, Dose> doses = new LinkedHashMap<>();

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
  private final EarlierStates earlier;
  private final Map<String, Draft> states = new LinkedHashMap<>();
  private int time = NONE;
  private int firstRate;
  private double startTime = Double.NaN;
  private double tolerance = Equations.USUAL_TOLERANCE;

  OdeReader(
      FormulaText source,
      Graph graph,
      Scope scope,
      ExpressionReader expressions,
      EarlierStates earlier) {
    this.source = source;
    this.graph = graph;
    this.scope = scope;
    this.expressions = expressions;
    this.earlier = earlier;
  }

  private static Pattern spaced(String pattern) {
    return Pattern.compile(pattern.replace(" ", "\\s*+"));
  }

  /** Defines the states before anything is read, since a rate may read one that comes later. */
  void declare(List<Span> spans, HistoryReader histories) {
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
    histories.declare(spans);
    if (states.isEmpty() && !histories.schedules().isEmpty()) {
      throw source.fault(
          histories.schedules().get(0).index(),
          "logged and dosed act on ODEs, but the formula has no rate such as c' = -k*c. Without ODEs, just use the column's name.");
    }
    histories
        .counters()
        .forEach(
            (name, node) -> {
              Draft counter = new Draft(name, node);
              counter.rate = graph.constant(0);
              states.put(Names.key(name), counter);
            });
    for (HistoryReader.Schedule schedule : histories.schedules()) {
      Draft state = states.get(Names.key(schedule.state()));
      if (state == null) {
        throw source.fault(
            schedule.index(),
            "dosed takes a state that has a rate and then a column, as in dosed(gut, amt), but "
                + Names.quote(schedule.state())
                + " is no state.");
      }
      state.doses.put(schedule.index(), schedule.dose());
    }
    checkSize(states.size());
    earlier.declare(time, states.values().stream().mapToInt(state -> state.node).toArray());
  }

  private void checkSize(int count) {
    SizeLimit.ODE_STATES.check(
        count, source.place(), "Join states that act alike, or use an external model.");
  }

  /** The remedy, if a name such as A0 looks like the start of a state that has none. */
  Optional<String> startMeantBy(String name) {
    return Optional.ofNullable(states.get(OF_START.matcher(Names.key(name)).replaceFirst("")))
        .filter(state -> state.start == NONE && !Names.same(state.name, name))
        .map(
            state ->
                String.format(
                    "%1$s starts at 0. To set its start, write %1$s(%2$s) = %3$s.",
                    state.name, Numbers.exact(origin()), name));
  }

  private double origin() {
    return Double.isNaN(startTime) ? 0 : startTime;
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
    List<State> all = states.values().stream().map(this::fromStart).toList();
    Equations equations = earlier.addTo(new Equations(time, all, tolerance, origin()));
    if (all.isEmpty()) {
      return equations;
    }
    checkSize(equations.states().size());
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

  /**
   * A state whose time counts from the start, so that a short first step is not lost in rounding.
   */
  private State fromStart(Draft state) {
    int zero = graph.constant(0);
    int origin = graph.constant(origin());
    List<Dose> doses = new ArrayList<>();
    state.doses.forEach(
        (index, dose) -> {
          int first = dose.first() == NONE ? zero : graph.minus(dose.first(), origin);
          if (graph.isConstant(first) && !(value(first) >= 0)) {
            throw badDose(index);
          }
          // A log may begin before the ODEs do.
          doses.add(
              dose.timed(
                  dose.given() == NONE ? first : graph.apply(Operation.MAX, first, zero),
                  dose.count()));
        });
    int[] clock = {graph.plus(time, origin)};
    int rate = graph.substitute(new int[] {state.rate}, new int[] {time}, clock)[0];
    int start = state.start == NONE ? zero : state.start;
    return new State(state.name, state.node, rate, start, doses, zero);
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
    int when = expressions.read(head.start(2), head.end(2));
    if (!graph.isConstant(when) || !Double.isFinite(value(when))) {
      throw source.fault(
          head.start(2),
          "the time of a start must be a number, as in "
              + state.name
              + "(0) = .... For an onset that varies, use dose(...).");
    }
    if (!Double.isNaN(startTime) && value(when) != startTime) {
      throw source.fault(
          head.start(2),
          "all states start at one time, which is t = "
              + Numbers.exact(startTime)
              + " above. Use dose(...) to add to a state later.");
    }
    startTime = value(when) + 0.0;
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
            .filter(each -> given[1] != NONE && (given.length < 5 || given[3] != NONE))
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
    int[] parts = {given[1], NONE, zero, count};
    System.arraycopy(given, 1, parts, 0, given.length - 1);
    requireFixed("a dose", span, IntStream.of(parts).filter(part -> part != NONE).toArray());
    double[] fixed =
        IntStream.of(parts).skip(2).filter(graph::isConstant).mapToDouble(this::value).toArray();
    boolean whole = !graph.isConstant(parts[3]) || value(parts[3]) == Math.rint(value(parts[3]));
    if (!whole || !Arrays.stream(fixed).allMatch(number -> number >= 0)) {
      throw badDose(span.from());
    }
    state.doses.put(span.from(), new Dose(parts[0], parts[1], parts[2], parts[3]));
  }

  private BadInputException badDose(int index) {
    return source.fault(
        index,
        "a dose cannot come before the start, its interval must be 0 or more, and its count a whole"
            + " number. The order is dose(state, amount, first, interval, count).");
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
    return expressions.numbers(span.from(), span.to());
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
