package org.bed.knime.core.model.formula.ode;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.formula.graph.FailureCause;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;

/** Keeps the failure of the earliest member and row, and puts it into words. */
final class Failures {
  /** How far ahead, as a share of the time, the rates are tried to see what stopped a run. */
  private static final double AHEAD = 1e-9;

  private final OdeFormula formula;
  private final Members members;
  private final Design design;
  private long earliest = Long.MAX_VALUE;
  private Supplier<String> cause = () -> "";

  Failures(OdeFormula formula, Members members, Design design) {
    this.formula = formula;
    this.members = members;
    this.design = design;
  }

  /** The result is not finite, though the states were found. */
  void ofResult(int member, int row, double[] states) {
    note(member, row, () -> explainResult(values(member, row, states)));
  }

  private String explainResult(double[] values) {
    FailureCause.evaluate(formula.graph(), values);
    return formula.equations().states().stream().anyMatch(state -> values[state.lag()] < 0)
        ? "the result reads a state at a later time than t"
        : FailureCause.explain(formula.graph(), formula.result(), values);
  }

  /** A run has ended before a row. */
  void ofRun(Run run, int row) {
    note(run.member, row, () -> explain(run, row));
  }

  /** Empty if nothing failed. */
  synchronized String explanation() {
    return cause.get();
  }

  private synchronized void note(int member, int row, Supplier<String> words) {
    long place = (long) member * design.size() + row;
    if (place < earliest) {
      earliest = place;
      cause = words;
    }
  }

  private String explain(Run run, int row) {
    return switch (run.outcome) {
      case BAD_DOSE ->
          "a dose comes before the start, or its interval or count is negative or not a number";
      case TOO_LONG -> tooLong(formula, run);
      case POLE ->
          "a divisor in a rate reaches 0 at t = "
              + clock(formula, run.time)
              + "; if a tiny number guards it, as in c/(c + 1e-20), make that number larger";
      default -> stuck(run, row);
    };
  }

  /** The limit, the cause and the way out, without a final stop. */
  static String tooLong(OdeFormula formula, Run run) {
    String limit =
        String.format(
            Locale.ROOT,
            "the limit is %,d steps of the ODEs, and those reach only t = %s of %s",
            Run.MOST_STEPS,
            clock(formula, run.time),
            clock(formula, run.span));
    // An event that is not at once undone is followed by more steps than this.
    return run.events > run.steps / 10
        ? limit
            + ", because doses or conditions switch so often. If a condition flips back and forth,"
            + " make it smooth, such as c/(c + 0.001) for c > 0"
        : limit
            + ", because "
            + fastest(formula, run)
            + " keeps changing quickly. Check the units of the rates and of t, or read earlier";
  }

  private String stuck(Run run, int row) {
    String when = " at t = " + clock(formula, run.time);
    Equations equations = formula.equations();
    for (double ahead : new double[] {0, AHEAD * (run.time > 0 ? run.time : run.span)}) {
      double[] states = run.states.clone();
      for (int state = 0; state < states.length && ahead > 0; state++) {
        states[state] += ahead * run.rates[state];
      }
      double[] values = values(run.member, row, states);
      values[equations.time()] = run.time + ahead;
      int[] parts = Equations.join(equations.starts(), equations.parts());
      FailureCause.evaluate(formula.graph(), values);
      for (int part : parts) {
        if (Double.isNaN(values[part]) || (run.time == 0 && Double.isInfinite(values[part]))) {
          return FailureCause.explain(formula.graph(), part, values) + "," + when;
        }
      }
    }
    if (run.outcome == Run.Outcome.UNDEFINED
        && Arrays.stream(run.states).allMatch(state -> Double.isFinite(state * state))) {
      return "a rate is not a number"
          + when
          + ", as when a power or a root meets a state just below 0; guard it, as in max(c, 0)^n";
    }
    return fastest(formula, run) + " or its rate grows without bound" + when;
  }

  /** A time since the start, as the design would give it. */
  private static String clock(OdeFormula formula, double time) {
    double start = formula.equations().start();
    return start == 0 ? Numbers.brief(time) : Numbers.brief(start + time, 7);
  }

  private static String fastest(OdeFormula formula, Run run) {
    int fastest = 0;
    double most = 0;
    for (int state = 0; state < run.states.length; state++) {
      double speed = Math.abs(run.rates[state] / run.states[state]);
      if (speed > most) {
        most = speed;
        fastest = state;
      }
    }
    return Names.quote(formula.equations().states().get(fastest).name());
  }

  private double[] values(int member, int row, double[] states) {
    double[] values = formula.inputs().values(formula.graph(), members, member, design, row);
    int[] nodes = formula.equations().nodes();
    for (int state = 0; state < nodes.length; state++) {
      values[nodes[state]] = states[state];
    }
    return values;
  }
}
