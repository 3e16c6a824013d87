package org.bed.knime.core.belief;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.infer.mode.ModeFinder;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;

/** The fit of the error parameters, by Levenberg-Marquardt steps on the model's own derivatives. */
public final class Calibration {
  private static final int MEMBERS = 1024;
  private static final int STARTS = 16;

  private Calibration() {}

  /**
   * The point whose physical parameters are at the belief's mode, and whose error parameters fit
   * the measurements and their priors best there.
   */
  public static double[] fit(Simulator simulator, Measurements data, Seed seed, Monitor monitor) {
    int[] errors = simulator.prior().coordinates(Role.ERROR);
    double[][] starts;
    if (errors.length < simulator.prior().dimension()) {
      starts = new double[][] {Belief.update(simulator, data, MEMBERS, seed, monitor).mode()};
    } else {
      starts = Knowledge.prior(simulator).draw(new int[STARTS], seed, monitor);
      Arrays.fill(starts[0], 0);
      simulator.tryAt(starts, data.design(), monitor);
      simulator.failures().warn(monitor);
    }
    List<Mode> modes =
        new ModeFinder(new LogDensity(simulator, data, errors), ModeFinder.Tolerance.EXACT)
            .from(starts, monitor);
    return Collections.max(modes, Comparator.comparingDouble(Mode::logHeight)).point();
  }
}
