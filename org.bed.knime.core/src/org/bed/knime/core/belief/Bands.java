package org.bed.knime.core.belief;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * What a belief expects at each row of a design, in the units that are read.
 *
 * @param centre the model at the most probable point
 * @param model the lower and the upper ends of the model's 95% intervals
 * @param readings the same for a further reading, with its noise
 */
public record Bands(double[] centre, double[][] model, double[][] readings) {
  /** So many members place the end of a 95% interval to a sixth of an sd. */
  private static final int MEMBERS = 256;

  /** Each member gives so many readings, as they cost no runs. */
  private static final int READINGS = 8;

  /** Runs the model at some rows now, and leaves the rest until the bands are wanted. */
  public static Supplier<Bands> of(Belief belief, Design design, Monitor monitor) {
    Simulator simulator = belief.simulator();
    double[][] members = belief.members();
    double[][] points =
        Vectors.concat(
            new double[][] {belief.mode()},
            Vectors.select(
                members, Vectors.evenly(Math.min(MEMBERS, members.length), members.length)));
    Predictions predictions = simulator.predict(points, design, ForwardModel.NO_SLOPES, monitor);
    return () -> of(simulator, points, design, predictions);
  }

  /** The first point is the mode. */
  private static Bands of(
      Simulator simulator, double[][] points, Design design, Predictions predictions) {
    List<Noise> noises = simulator.noises(points);
    // The same normals serve every row, which keeps the bands smooth.
    double[][] normals = Sobol.NOISE.normal(new int[READINGS * points.length], 1, new Seed(0));
    Bands bands =
        new Bands(
            new double[design.size()],
            Vectors.zeros(2, design.size()),
            Vectors.zeros(2, design.size()));
    for (int row = 0; row < design.size(); row++) {
      double[] centres = new double[points.length];
      double[] readings = new double[normals.length];
      for (int member = 0; member < points.length; member++) {
        Noise noise = simulator.observation().inRow(noises.get(member), design, row);
        double mean = noise.mean(predictions.values(row)[member]);
        centres[member] = noise.value(mean);
        for (int index = READINGS * member; index < READINGS * (member + 1); index++) {
          readings[index] =
              Double.isFinite(mean) ? reading(noise, mean, normals[index][0]) : Double.NaN;
        }
      }
      bands.centre[row] = centres[0];
      setInterval(bands.model, row, centres);
      setInterval(bands.readings, row, readings);
    }
    return bands;
  }

  private static double reading(Noise noise, double mean, double normal) {
    return noise.value(
        noise.family().isGaussian()
            ? mean + normal * Math.hypot(noise.sd(mean), noise.get(NoiseNumber.SHARED_SD))
            : noise.scatter(mean).draw(normal));
  }

  private static void setInterval(double[][] ends, int row, double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    ends[0][row] = sorted.length == 0 ? Double.NaN : Vectors.quantile(sorted, 0.025);
    ends[1][row] = sorted.length == 0 ? Double.NaN : Vectors.quantile(sorted, 0.975);
  }
}
