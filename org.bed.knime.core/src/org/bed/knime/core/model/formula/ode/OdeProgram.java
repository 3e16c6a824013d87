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
 * Integrates every member through every series of a design. A run starts with the explicit method
 * or the exponential, and goes on with the stiff method if it needs that.
 */
final class OdeProgram implements Program {
  /** Derivatives that would make more components go into further passes, to bound the graph. */
  private static final int MOST_COMPONENTS = 600;

  /** So many runs past the limit among those side by side are not the tail of a prior. */
  private static final int MANY_TOO_LONG = 16;

  /** What the explicit method takes for a rise and a decay, such as a drug's in the blood. */
  private static final int USUAL_STEPS = 40;

  /** A method for some of the derivatives, with the workspaces that no thread is using. */
  private record Engine(Stepper stepper, boolean linear, Queue<Integration> idle) {}

  private record Choice(int firstSlope, Method method) {}

  private final OdeFormula formula;
  private final int[] slopeInputs;
  private final int[] actingColumns;
  private final int slopesAtOnce;
  private final Map<Choice, Engine> engines = new ConcurrentHashMap<>();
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
      int lanes = engine(new Choice(first, Method.EXPLICIT)).stepper().lanes();
      int few = fewReadings(first);
      Parallel.forEach(
          Math.toIntExact((runs + lanes - 1) / lanes),
          monitor,
          tile -> {
            List<Run> some = new ArrayList<>(lanes);
            long start = (long) tile * lanes;
            int series = (int) (start / members.size());
            int member = (int) (start % members.size());
            while (some.size() < lanes && series < timetable.series()) {
              Run run = new Run(member, timetable, series);
              run.method = run.end - run.first <= few ? Method.EXPONENTIAL : Method.EXPLICIT;
              some.add(run);
              if (++member == members.size()) {
                member = 0;
                series++;
              }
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

  /** The most readings of a series for which steps that end at each of them cost the least. */
  private int fewReadings(int firstSlope) {
    Engine explicit = engine(new Choice(firstSlope, Method.EXPLICIT));
    if (!explicit.linear()) {
      return 0;
    }
    Stepper exponential = engine(new Choice(firstSlope, Method.EXPONENTIAL)).stepper();
    return USUAL_STEPS * explicit.stepper().stepping.cost() / exponential.stepping.cost();
  }

  private void complete(List<Run> runs, Call call, int many, Monitor monitor) {
    List<Run> tooLong = new ArrayList<>();
    for (List<Run> pending = runs; !pending.isEmpty(); ) {
      for (Method method : Method.values()) {
        integrate(pending, method, call, monitor);
      }
      List<Run> again = new ArrayList<>();
      for (Run run : pending) {
        if (run.outcome == Outcome.STIFF) {
          run.method = Method.STIFF;
          again.add(run);
        } else if (run.outcome == Outcome.COARSE) {
          again.add(run);
        } else if (run.outcome != Outcome.DONE) {
          call.fail(run);
          if (run.outcome == Outcome.TOO_LONG) {
            tooLong.add(run);
          }
        }
      }
      pending = again;
    }
    if (tooLong.size() >= many && 4 * tooLong.size() > runs.size()) {
      throw new BadInputException(formula.place(), Failures.tooLong(formula, tooLong.get(0)) + ".");
    }
  }

  /** Integrates those of the runs that take a method. */
  private void integrate(List<Run> all, Method method, Call call, Monitor monitor) {
    List<Run> runs = new ArrayList<>(all);
    runs.removeIf(run -> run.method != method);
    if (runs.isEmpty()) {
      return;
    }
    Engine engine = engine(new Choice(call.firstSlope(), method));
    Integration idle = engine.idle().poll();
    Integration integration = idle != null ? idle : new Integration(formula, engine.stepper());
    int lanes = engine.stepper().lanes();
    for (int from = 0; from < runs.size(); from += lanes) {
      integration.run(runs.subList(from, Math.min(runs.size(), from + lanes)), call, monitor);
    }
    engine.idle().add(integration);
  }

  private Engine engine(Choice choice) {
    return engines.computeIfAbsent(
        choice,
        absent -> {
          int end = Math.min(slopeInputs.length, choice.firstSlope() + slopesAtOnce);
          int[] inputs = Arrays.copyOfRange(slopeInputs, choice.firstSlope(), end);
          Stepper stepper = new Stepper(formula, inputs, choice.method());
          return new Engine(
              stepper, Exponential.fits(stepper.system), new ConcurrentLinkedQueue<>());
        });
  }
}
