package org.bed.knime.core.model.formula.ode;

import java.util.BitSet;
import org.bed.knime.core.model.formula.ode.Lanes.Kernel;

/**
 * Watches the states that grow only from themselves, as a population does. Far below its floor such
 * a state is little but error, of either sign, and if it grew again it would carry that error up
 * with it. The run then starts anew, with that state held to its own size however small it is.
 */
final class Troughs {
  /** Below this share of its peak, a state's error is a hundred times the tolerance. */
  private static final double FADED = 0.01 * ErrorNorm.FLOOR;

  /** A state has died out a little before its error would be lost in underflow. */
  private static final double EXTINCT = 1e-280;

  private final Lanes lanes;
  private final int[] states;
  private final int width;
  private final double[][] floors;
  private final double[][] peaks;
  private final double[][] current;
  private final double[][] currentRates;
  private final double[][] values;
  private final double[][] rates;

  Troughs(Stepper stepper, Lanes lanes, Kernel stepping) {
    this.lanes = lanes;
    states = stepper.norm.selfFed();
    width = stepper.system.width();
    floors = lanes.columns(stepper.norm.floors());
    peaks = lanes.columns(stepper.norm.peaks());
    current = lanes.columns(stepper.system.values());
    currentRates = lanes.columns(stepper.rates);
    values = stepping.results(stepper.step.values());
    rates = stepping.results(stepper.step.rates());
  }

  /** Sets the floors of a lane's new run. */
  void begin(int lane) {
    BitSet regrown = lanes.run(lane).regrown;
    for (int own = 0; own < states.length; own++) {
      floors[own][lane] = regrown != null && regrown.get(own) ? 0 : ErrorNorm.FLOOR;
    }
  }

  /** Whether the run must start anew after a step that stands. If so, it notes for which state. */
  boolean regrows(int lane) {
    for (int own = 0; own < states.length; own++) {
      int state = states[own];
      double value = values[state][lane];
      if (Math.abs(value) < FADED * peaks[state][lane]
          && floors[own][lane] > 0
          && rates[state][lane] / value > 0) {
        Run run = lanes.run(lane);
        BitSet regrown = run.regrown == null ? new BitSet() : run.regrown;
        regrown.set(own);
        run.regrown = regrown;
        return true;
      }
    }
    return false;
  }

  /** Sets the states without a floor that have died out to 0, with their derivatives. */
  void bury() {
    for (int own = 0; own < states.length; own++) {
      for (int lane = 0; lane < lanes.size(); lane++) {
        if (floors[own][lane] == 0 && Math.abs(current[states[own]][lane]) < EXTINCT) {
          for (int index = states[own]; index < current.length; index += width) {
            current[index][lane] = 0;
            currentRates[index][lane] = 0;
          }
        }
      }
    }
  }
}
