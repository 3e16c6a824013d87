package org.bed.knime.core.model.formula.ode;

import static org.bed.knime.core.model.formula.ode.Equations.join;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.model.formula.ode.Lanes.Kernel;
import org.bed.knime.core.model.formula.ode.Run.Outcome;
import org.bed.knime.core.run.Monitor;

/**
 * Takes runs from time 0 to their last readings. Each has its own step length (Hairer, Nørsett and
 * Wanner 1993, section II.4), so no result depends on the other members. One thread uses it at a
 * time.
 */
final class Integration {
  /**
   * The first step as a share of the time to the last reading. Where the rates read the time it is
   * also the longest, so that some stage falls into any smooth pulse wider than a fifth of it.
   */
  private static final double FIRST_STEP = 1.0 / 128;

  private static final double SAFETY = 0.85;
  private static final double MOST_GROWTH = 5;
  private static final double MOST_SHRINKING = 0.1;
  private static final long BITS_OF_ONE = Double.doubleToRawLongBits(1);

  /** A shorter step, as a share of the time, is lost in the rounding. */
  private static final double SHORTEST = 1e-15;

  /** The same at time 0, as a share of the span. */
  private static final double SHORTEST_AT_START = 1e-40;

  /** A stretch of this share of the time is too short for its error to matter. */
  private static final double NEGLIGIBLE = 1e-9;

  /**
   * The relative error allowed in such a stretch, when all states leave zero in it. More may be a
   * sign of instability, and passes only in the very shortest steps.
   */
  private static final double ROUGH = 0.02;

  /** Steps of one decay time or more are set by stability. Fifteen in a row are not a chance. */
  private static final int MOST_STRAIN = 30;

  /** The stiff method costs about as much as this many explicit steps. */
  private static final int WORTH_SWITCHING = 500;

  /**
   * A state that peaks below this share of the largest was held to under a thousandth of itself.
   */
  private static final double DWARFED = 1000 * ErrorNorm.FLOOR;

  private final Stepper stepper;
  private final Lanes lanes;
  private final Kernel setup;
  private final Kernel rating;
  private final Kernel stepping;
  private final Events events;
  private final Troughs troughs;
  private final Readings readings;

  /** The power of the squared error that a step's length goes with, times 2^16. */
  private final long root;

  private final int[] members;
  private final int[] rows;
  private final double[][] ofMembers;
  private final double[][] ofRows;
  private final double[] time;
  private final double[] length;
  private final double[] square;
  private final double[] strain;
  private final double[] overrun;
  private final double[][] values;
  private final double[][] rates;
  private final double[][] peaks;
  private final double[][] caps;
  private final double[][] before;
  private final double[][] after;
  private final double[][] initial;
  private final double[][] initialValues;
  private final double[][] startRates;
  private final double[][] handed;

  Integration(OdeFormula formula, Stepper stepper) {
    this.stepper = stepper;
    AugmentedSystem system = stepper.system;
    ErrorNorm norm = stepper.norm;
    lanes = new Lanes(system.graph(), stepper.lanes());
    setup = lanes.new Kernel(stepper.setup);
    rating = lanes.new Kernel(stepper.rating);
    stepping = lanes.new Kernel(stepper.stepping);
    events = new Events(stepper, lanes, rating, stepping);
    root = (1L << 16) / (2L * stepper.step.order());
    members = new int[stepper.lanes()];
    rows = new int[stepper.lanes()];
    ofMembers = lanes.columns(formula.inputs().parameters());
    ofRows = lanes.columns(formula.inputs().variables());
    time = lanes.column(system.equations().time());
    length = lanes.column(stepper.length);
    square = stepping.result(norm.square());
    strain = stepping.result(norm.strain());
    overrun = stepping.result(stepper.overrun);
    values = lanes.columns(system.values());
    rates = lanes.columns(stepper.rates);
    peaks = lanes.columns(norm.peaks());
    caps = lanes.columns(norm.caps());
    troughs = new Troughs(stepper, lanes, stepping);
    readings = new Readings(formula, stepper, stepping);
    // Rates first: a new rate may be the old value of a state itself.
    before = lanes.columns(join(stepper.rates, norm.peaks(), system.values()));
    after = stepping.results(join(stepper.step.rates(), norm.newPeaks(), stepper.step.values()));
    initial = lanes.columns(join(stepper.terms, system.values(), system.switches().modes()));
    initialValues = setup.results(join(stepper.terms, stepper.starts));
    startRates = rating.results(system.rates());
    int[] clock = {system.equations().time()};
    handed = lanes.columns(join(clock, system.values(), system.switches().modes(), norm.peaks()));
  }

  /** Gives each run an outcome, and the call the readings that the runs reach. */
  void run(List<Run> runs, Call call, Monitor monitor) {
    start(runs, call);
    while (removeEnded() > 0) {
      monitor.checkCancelled();
      if (!events.areNone()) {
        events.settle();
      }
      for (int lane = 0; lane < lanes.size(); lane++) {
        Run run = lanes.run(lane);
        double reach = run.reach;
        if (stepper.method == Method.EXPONENTIAL) {
          double reading = call.timetable().times()[run.next];
          reach =
              Math.min(
                  reach,
                  reading
                      - time[lane]
                      + 2 * Events.MARGIN * reading
                      + SHORTEST_AT_START * run.span);
        }
        length[lane] = reach < run.step ? reach : run.step;
      }
      stepping.run(false);
      if (hasNoVerdict()) {
        stepping.run(true);
      }
      int accepted = 0;
      for (int lane = 0; lane < lanes.size(); lane++) {
        if (!judge(lane, call)) {
          Lanes.copy(after, before, accepted, lane);
          accepted = lane + 1;
        }
      }
      Lanes.copy(after, before, accepted, lanes.size());
      troughs.bury();
    }
    readings.flush(call);
  }

  private void start(List<Run> runs, Call call) {
    lanes.load(runs);
    for (int lane = 0; lane < lanes.size(); lane++) {
      Run run = lanes.run(lane);
      run.begin(stepper.method == Method.EXPONENTIAL ? 2 * run.span : FIRST_STEP * run.span);
      members[lane] = run.member;
      rows[lane] = call.timetable().rows()[run.first];
    }
    call.gather(members, rows, lanes.size(), ofMembers, ofRows);
    Arrays.fill(time, 0);
    setup.run(true);
    Lanes.copy(initialValues, initial, 0, lanes.size());
    for (double[] peak : peaks) {
      Arrays.fill(peak, 0);
    }
    double[] lowest = setup.result(stepper.lowestOfDoses);
    for (int lane = 0; lane < lanes.size(); lane++) {
      Run run = lanes.run(lane);
      for (int state = 0; state < caps.length; state++) {
        double most = run.peaks.length > 0 ? run.peaks[state] : Double.POSITIVE_INFINITY;
        caps[state][lane] = values[state][lane] == 0 ? most : 0;
      }
      troughs.begin(lane);
      if (!(lowest[lane] >= 0)) {
        run.outcome = Outcome.BAD_DOSE;
      }
      double[] handover = run.takeOver();
      for (int index = 0; index < handover.length; index++) {
        handed[index][lane] = handover[index];
      }
    }
    rating.run(true);
    Lanes.copy(startRates, rates, 0, lanes.size());
  }

  private boolean hasNoVerdict() {
    for (int lane = 0; lane < lanes.size(); lane++) {
      if (Double.isNaN(square[lane])) {
        return true;
      }
    }
    return false;
  }

  /** Whether a lane's step stands. If so, its readings are taken and its time moves on. */
  private boolean judge(int lane, Call call) {
    Run run = lanes.run(lane);
    double h = length[lane];
    if (++run.steps > Run.MOST_STEPS) {
      run.outcome = Outcome.TOO_LONG;
      return false;
    }
    if (!(square[lane] <= 1) && !leavesZero(lane)) {
      double factor = Double.isFinite(square[lane]) ? factor(square[lane]) : 0;
      shorten(lane, factor, Double.isNaN(square[lane]) ? Outcome.UNDEFINED : Outcome.STUCK);
      return false;
    }
    if (!events.areNone() && events.overshoots(lane, h)) {
      return false;
    }
    if (overrun[lane] > 0) {
      shorten(lane, SAFETY * (1 - overrun[lane]), Outcome.POLE);
      return false;
    }
    if (troughs.regrows(lane)) {
      run.outcome = Outcome.COARSE;
      return false;
    }
    double end = time[lane] + h;
    double[] times = call.timetable().times();
    double readUntil = end - events.margin(end);
    while (run.next < run.end && times[run.next] <= readUntil) {
      readings.add(call, run, lane, (times[run.next] - time[lane]) / h, h);
      run.next++;
    }
    time[lane] = end;
    run.reach = Double.POSITIVE_INFINITY;
    if (h == run.step) {
      double next = h * factor(square[lane]);
      double longest = stepper.forced ? FIRST_STEP * run.span : run.span;
      run.step = next < longest ? next : longest;
    }
    run.strain = strain[lane] > 1 ? run.strain + 2 : Math.max(0, run.strain - 1);
    if (run.next == run.end) {
      run.outcome = Outcome.DONE;
    } else if (strain[lane] > 1
        && run.strain > MOST_STRAIN
        && run.span - end > WORTH_SWITCHING * run.step) {
      run.outcome = Outcome.STIFF;
    }
    return true;
  }

  /** A number's bits are nearly its logarithm, which gives the root to within 6%. */
  private double factor(double squaredError) {
    long bits =
        BITS_OF_ONE + ((BITS_OF_ONE - Double.doubleToRawLongBits(squaredError)) >> 16) * root;
    double factor = SAFETY * Double.longBitsToDouble(bits);
    return factor > MOST_GROWTH ? MOST_GROWTH : factor;
  }

  /** Growth like √t from nothing has the same relative error however short the step is. */
  private boolean leavesZero(int lane) {
    double tolerance = stepper.system.equations().tolerance();
    double share = length[lane] / lanes.run(lane).span;
    return share < NEGLIGIBLE
        && Math.sqrt(square[lane]) * tolerance
            < (share < SHORTEST ? Double.POSITIVE_INFINITY : ROUGH)
        && Arrays.stream(Lanes.across(peaks, caps.length, lane)).allMatch(peak -> peak == 0);
  }

  private void shorten(int lane, double factor, Outcome ifTooShort) {
    Run run = lanes.run(lane);
    run.step = length[lane] * Math.max(MOST_SHRINKING, factor);
    if (run.step > SHORTEST * time[lane] + SHORTEST_AT_START * run.span) {
      return;
    }
    if (run.reach < NEGLIGIBLE * time[lane]) {
      // The rates end where a guard does, as in if(c > 0, sqrt(c), 0), so cross by Euler's step.
      for (int index = 0; index < values.length; index++) {
        values[index][lane] += run.reach * rates[index][lane];
      }
      time[lane] += run.reach;
      run.step = NEGLIGIBLE * time[lane];
      run.reach = Double.POSITIVE_INFINITY;
    } else {
      run.outcome = ifTooShort;
    }
  }

  /** Gives the number of runs that go on. */
  private int removeEnded() {
    for (int lane = lanes.size() - 1; lane >= 0; lane--) {
      Run run = lanes.run(lane);
      if (run.outcome == Outcome.UNDER_WAY) {
        continue;
      }
      if (run.outcome == Outcome.STIFF) {
        run.handover = Lanes.across(handed, handed.length, lane);
      } else if (run.outcome != Outcome.DONE) {
        run.time = time[lane];
        run.states = Lanes.across(values, caps.length, lane);
        run.rates = Lanes.across(rates, caps.length, lane);
      } else if (run.peaks.length == 0 && hasDwarf(lane)) {
        run.outcome = Outcome.COARSE;
        run.peaks = Lanes.across(peaks, caps.length, lane);
      }
      lanes.remove(lane);
    }
    return lanes.size();
  }

  private boolean hasDwarf(int lane) {
    double largest = 0;
    double smallest = Double.POSITIVE_INFINITY;
    for (int state = 0; state < caps.length; state++) {
      double peak = peaks[state][lane];
      largest = peak > largest ? peak : largest;
      smallest = peak < smallest && peak > 0 && caps[state][lane] > 0 ? peak : smallest;
    }
    return smallest < DWARFED * largest;
  }
}
