package org.bed.knime.core.model.plume;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.ForwardModelContract;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.model.ModelTable;

/** Two sources, with every number uncertain, at a point and along beams. */
class PlumeContractTest extends ForwardModelContract {
  /** In the order in which the model takes them. */
  private static final List<String> PARAMETERS =
      List.of(
          "x[a] y[a] z[a] rate[a] rate[b] background scale veer drift spread_y spread_z growth_y growth_z back aside"
              .split(" "));

  private static final double[] TYPICAL = {
    1, -2, 2, 3, 2, 0.1, 900, 3, 0.9, 1.1, 0.8, -0.1, 0.1, 2, 1
  };

  @Override
  protected ForwardModel model() {
    Run run = Run.of("plume-model").table("sources", "name,x,y,z|a,,,|b,-20,6,1");
    List<String> variables =
        List.of("x", "y", "z", "wind_speed", "wind_from", "wind_sd", "x_end", "y_end");
    return ModelTable.readTruth(run.output("model"), Monitor.SILENT)
        .create(PARAMETERS, Variables.numeric(variables), Map.of());
  }

  @Override
  protected double[] member(RandomGenerator random) {
    double[] member = TYPICAL.clone();
    for (int at = 0; at < member.length; at++) {
      member[at] *= random.nextDouble(0.8, 1.2);
    }
    return member;
  }

  @Override
  protected Design design() {
    return Design.of(
        new double[] {60, -40, 1.6, 3, 265, 8, 50, 70},
        new double[] {40, -3, 1.2, 2, 270, 3.5, 120, 6},
        new double[] {80, 4, 2, 4, 262, 12, 80, 4},
        new double[] {-30, 50, 3, 5, 200, 17, 40, 45});
  }

  /** A derivative is integrated by the value's own rule, which moves with the beam. */
  @Override
  protected double slopeTolerance() {
    return 3e-3;
  }
}
