package org.bed.knime.core.model.formula.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.formula.graph.Program;
import org.bed.knime.core.model.formula.ode.Run.Outcome;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * Integrates every member through every series of a design. A run starts with the explicit method,
 * and starts again with the stiff one if it needs that.
 */
final class OdeProgram implements Program {
  /** Derivatives that would make more components go into further passes, to bound the graph. */
  private static final int MOST_COMPONENTS = 600;

  /** So many runs past the limit among those side by side are not the tail of a prior. */
  private static final int MANY_TOO_LONG = 16;

  /**
   * A second pass may take this many times the steps of the first. If it needs more, the state that
   * it is made for holds nothing but rounding errors, and the first pass stands.
   */
  private static final int SECOND_PASS = 10;

  /** A method for some of the derivatives, with the workspaces that no thread is using. */
  private record Method(Stepper stepper, Queue<Integration> idle) {}

  private record Choice(int firstSlope, boolean stiff) {}

  private final OdeFormula formula;
  private final int[] slopeInputs;
  private final int[] actingColumns;
  private final int slopesAtOnce;
  private final Map<Choice, Method> methods = new ConcurrentHashMap<>();
  private volatile @Nullable Timetable latest;

  OdeProgram(OdeFormula formula, int[] slopeInputs) {
    this.formula = formula;
    this.slopeInputs = slopeInputs;
    actingColumns =
        Arrays.stream(formula.acting(formula.inputs().variables())).map(formula::column).toArray();
    slopesAtOnce = Math.max(1, MOST_COMPONENTS / formula.equations().states().size() - 1);
  }

  @Override
  public void run(Members members, Design design, Predictions out, Monitor monitor) {
    Timetable timetable = timetable(design);
    Failures failures = new Failures(formula, members, design);
    long runs = (long) members.size() * timetable.series();
    for (int first = 0; first == 0 || first < slopeInputs.length; first += slopesAtOnce) {
      Call call = new Call(members, timetable, out, first, failures);
      int lanes = method(new Choice(first, false)).stepper().lanes();
      Parallel.forEach(
          Math.toIntExact((runs + lanes - 1) / lanes),
          monitor,
          tile -> {
            List<Run> some = new ArrayList<>(lanes);
            for (long run = (long) tile * lanes; run < runs && some.size() < lanes; run++) {
              some.add(
                  new Run((int) (run % members.size()), timetable, (int) (run / members.size())));
            }
            complete(some, call, Math.min(MANY_TOO_LONG, lanes), monitor);
          });
    }
    out.explainFailure(failures.explanation());
  }

  /** A belief asks for the same readings again and again. */
  @SuppressWarnings("ReferenceEquality")
  private Timetable timetable(Design design) {
    Timetable known = latest;
    if (known == null || known.design() != design) {
      known = Timetable.of(formula, actingColumns, design);
      latest = known;
    }
    return known;
  }

  private void complete(List<Run> runs, Call call, int many, Monitor monitor) {
    List<Run> explicit = runs;
    List<Run> stiff = List.of();
    List<Run> tooLong = new ArrayList<>();
    while (!explicit.isEmpty() || !stiff.isEmpty()) {
      integrate(explicit, false, call, monitor);
      integrate(stiff, true, call, monitor);
      List<Run> passed = new ArrayList<>(explicit);
      passed.addAll(stiff);
      explicit = new ArrayList<>();
      stiff = new ArrayList<>();
      for (Run run : passed) {
        if (run.outcome == Outcome.STIFF || run.outcome == Outcome.COARSE) {
          run.stiff |= run.outcome == Outcome.STIFF;
          if (run.outcome == Outcome.COARSE) {
            run.budget = Math.min(Run.MOST_STEPS, SECOND_PASS * (run.steps + 100));
          }
          (run.stiff ? stiff : explicit).add(run);
        } else if (run.outcome != Outcome.DONE && run.peaks.length == 0) {
          call.fail(run);
          if (run.outcome == Outcome.TOO_LONG) {
            tooLong.add(run);
          }
        }
      }
    }
    if (tooLong.size() >= many && 4 * tooLong.size() > runs.size()) {
      throw new BadInputException(formula.place(), Failures.tooLong(formula, tooLong.get(0)) + ".");
    }
  }

  private void integrate(List<Run> runs, boolean stiff, Call call, Monitor monitor) {
    if (runs.isEmpty()) {
      return;
    }
    Method method = method(new Choice(call.firstSlope(), stiff));
    Integration idle = method.idle().poll();
    Integration integration = idle != null ? idle : new Integration(formula, method.stepper());
    int lanes = method.stepper().lanes();
    for (int from = 0; from < runs.size(); from += lanes) {
      integration.run(runs.subList(from, Math.min(runs.size(), from + lanes)), call, monitor);
    }
    method.idle().add(integration);
  }

  private Method method(Choice choice) {
    return methods.computeIfAbsent(
        choice,
        absent -> {
          int end = Math.min(slopeInputs.length, choice.firstSlope() + slopesAtOnce);
          int[] inputs = Arrays.copyOfRange(slopeInputs, choice.firstSlope(), end);
          return new Method(
              new Stepper(formula, inputs, choice.stiff()), new ConcurrentLinkedQueue<>());
        });
  }
}
