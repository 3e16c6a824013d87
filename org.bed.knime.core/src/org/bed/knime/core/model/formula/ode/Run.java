package org.bed.knime.core.model.formula.ode;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One member's pass through one series of readings, while it is under way and afterwards. */
final class Run {
  /** How a pass has ended. */
  enum Outcome {
    UNDER_WAY,
    DONE,
    /** Only the stiff method could take long steps. */
    STIFF,
    /** A state was so far below the others or its own peak that it was not held to its size. */
    COARSE,
    /** A dose has a negative time, interval or count. */
    BAD_DOSE,
    /** No step was short enough. */
    STUCK,
    /** Even the shortest step passed a zero of a divisor. */
    POLE,
    /** Even the shortest step gave no numbers. */
    UNDEFINED,
    TOO_LONG
  }

  /** A run that needs more is refused: a million members would take an hour. */
  static final int MOST_STEPS = 100_000;

  private static final double[] NONE = {};

  final int member;

  /** The series' first place in the timetable, and the place after its last. */
  final int first;

  final int end;

  /** The time of the last reading, or 1 if that is 0. */
  final double span;

  Outcome outcome = Outcome.UNDER_WAY;
  Method method = Method.EXPLICIT;

  /** The peak of each state in an earlier pass; empty if there was none. */
  double[] peaks = NONE;

  /** The states that an earlier pass saw grow again from below their floor. */
  @Nullable BitSet regrown;

  /** The place in the timetable of the next reading. */
  int next;

  /** The length that the error allows, and the time until a guard may reach zero. */
  double step;

  double reach;
  int steps;

  /** Rises by 2 with each strained step, and falls by 1 with each other. */
  int strain;

  int events;

  /** How the time of the last event moves with each input that derivatives are taken by. */
  double[] shifts = NONE;

  /** Where a pass that failed got to: the time, the states and their rates. */
  double time;

  double[] states = NONE;
  double[] rates = NONE;

  /** All that a lane held when its method gave up, for the stiff one to go on from; or empty. */
  double[] handover = NONE;

  Run(int member, Timetable timetable, int series) {
    this.member = member;
    first = timetable.starts()[series];
    end = timetable.starts()[series + 1];
    double last = timetable.times()[end - 1];
    span = last > 0 ? last : 1;
  }

  void begin(double firstStep) {
    outcome = Outcome.UNDER_WAY;
    if (handover.length > 0) {
      return;
    }
    next = first;
    step = firstStep;
    reach = Double.POSITIVE_INFINITY;
    steps = 0;
    strain = 0;
    events = 0;
    shifts = NONE;
  }

  /** Gives the handover, once. */
  double[] takeOver() {
    double[] taken = handover;
    handover = NONE;
    return taken;
  }
}
