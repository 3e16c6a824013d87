package org.bed.knime.core.model.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.bed.knime.core.model.formula.Statements.Span;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Operation;
import org.bed.knime.core.model.formula.ode.Equations.Dose;
import org.bed.knime.core.model.variable.Histories;
import org.bed.knime.core.model.variable.Histories.Course;
import org.bed.knime.core.model.variable.Recorded;

/**
 * Reads {@code logged(...)} and {@code dosed(...)}. A run's history is looked up in the graph's
 * table, so a step of the ODEs costs the same however long the log is. The table starts with the
 * place and the length of each course, run by run; a course has a time, a value and a slope for
 * each row.
 */
final class HistoryReader {
  private static final Pattern CALL = Pattern.compile("(?i)(logged|dosed)\\s*+\\(");
  private static final Pattern LOGGED =
      Pattern.compile(
          "(?i)logged\\s*+\\(\\s*+("
              + Postfix.NAME
              + ")\\s*+(?:,\\s*+[\"'](held|linear)[\"']\\s*+)?\\)\\s*+");
  private static final Pattern DOSED =
      Pattern.compile(
          "(?i)dosed\\s*+\\(\\s*+("
              + Postfix.NAME
              + ")\\s*+,\\s*+("
              + Postfix.NAME
              + ")\\s*+\\)\\s*+");
  private static final int ENTRY = 3;

  /**
   * Doses at a course's times.
   *
   * @param state the name of the state that gets them
   * @param index where the statement stands
   */
  record Schedule(String state, int index, Dose dose) {}

  private final FormulaText source;
  private final Graph graph;
  private final Scope scope;
  private final List<Recorded> recorded = new ArrayList<>();
  private final List<Schedule> schedules = new ArrayList<>();
  private final Map<String, Integer> counters = new LinkedHashMap<>();

  HistoryReader(FormulaText source, Graph graph, Scope scope) {
    this.source = source;
    this.graph = graph;
    this.scope = scope;
  }

  /** Whether a statement is one of the two. */
  boolean owns(Span span) {
    return source.at(CALL, span).lookingAt();
  }

  /** Reads them all before anything else, since a logged name may be used above its statement. */
  void declare(List<Span> spans) {
    List<Span> own = spans.stream().filter(this::owns).toList();
    for (Span span : own) {
      int run = scope.lookUp(Histories.VARIABLE, span.from());
      int header =
          graph.plus(graph.scaled(2.0 * own.size(), run), graph.constant(2.0 * recorded.size()));
      int start = look(header, 0);
      int count = look(header, 1);
      int given = graph.input();
      Matcher logged = source.at(LOGGED, span);
      Matcher dosed = source.at(DOSED, span);
      if (logged.matches()) {
        String name = logged.group(1);
        recorded.add(
            new Recorded(
                name,
                "held".equalsIgnoreCase(logged.group(2))
                    ? Recorded.Kind.HELD
                    : Recorded.Kind.LINEAR));
        String state = "the row of the log of " + name;
        int passed = graph.input();
        counters.put(state, passed);
        int row = entry(start, passed);
        int since = graph.minus(scope.lookUp(OdeClock.TIME, span.from()), look(row, 0));
        scope.define(name, span.from(), graph.plus(look(row, 1), graph.times(look(row, 2), since)));
        int one = graph.constant(1);
        schedules.add(
            new Schedule(
                state,
                span.from(),
                new Dose(
                    one,
                    look(entry(start, given), ENTRY),
                    graph.constant(0),
                    graph.minus(count, one),
                    given)));
      } else if (dosed.matches()) {
        recorded.add(new Recorded(dosed.group(2), Recorded.Kind.DOSES));
        int row = entry(start, given);
        schedules.add(
            new Schedule(
                dosed.group(1),
                span.from(),
                new Dose(look(row, 1), look(row, 0), graph.constant(0), count, given)));
      } else {
        throw source.fault(
            span.from(),
            "write logged(heat) or logged(heat, \"held\") with the name of a column, and dosed(body, amt) with a state and a column.");
      }
    }
  }

  private int entry(int start, int row) {
    return graph.plus(start, graph.scaled(ENTRY, row));
  }

  private int look(int place, int further) {
    return graph.apply(Operation.LOOKUP, graph.plus(place, graph.constant(further)));
  }

  List<Recorded> recorded() {
    return recorded;
  }

  List<Schedule> schedules() {
    return schedules;
  }

  /** By name, the states that count the rows of a log which the time has passed. */
  Map<String, Integer> counters() {
    return counters;
  }

  /**
   * The table that the nodes look into. Each course ends with a spare entry, for the row after the
   * last.
   */
  static double[] table(Histories histories, List<Recorded> recorded) {
    DoubleStream.Builder headers = DoubleStream.builder();
    DoubleStream.Builder entries = DoubleStream.builder();
    int place = 2 * recorded.size() * histories.courses().size();
    for (List<Course> run : histories.courses()) {
      for (int column = 0; column < recorded.size(); column++) {
        double[] times = run.get(column).times();
        double[] values = run.get(column).values();
        headers.add(place).add(times.length);
        for (int row = 0; row < times.length; row++) {
          boolean slopes =
              recorded.get(column).kind() == Recorded.Kind.LINEAR && row + 1 < times.length;
          entries
              .add(times[row])
              .add(values[row])
              .add(slopes ? (values[row + 1] - values[row]) / (times[row + 1] - times[row]) : 0);
        }
        entries.add(0).add(0).add(0);
        place += ENTRY * (times.length + 1);
      }
    }
    return DoubleStream.concat(headers.build(), entries.build()).toArray();
  }
}
