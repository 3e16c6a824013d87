package org.bed.knime.core.problem;

import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * One number that follows from the parameters and that the user wants to know, such as an area
 * under a curve or the concentration at a school.
 *
 * @param name as the user wrote it
 * @param simulator the model that gives it, under the study's prior
 * @param place the one row at which that model is read
 * @param isLogarithm whether it is written as a logarithm, whose sd is then no percentage
 */
public record Quantity(String name, Simulator simulator, Design place, boolean isLogarithm) {
  /** Its value at each point of the prior; NaN or infinite where it has none. */
  public double[] values(double[][] points, Monitor monitor) {
    return simulator.predict(points, place, ForwardModel.NO_SLOPES, monitor).values(0);
  }

  /** At each point, its derivatives by all coordinates of the point. */
  public double[][] gradients(double[][] points, Monitor monitor) {
    int[] all = Vectors.indices(simulator.prior().dimension());
    Predictions linear = simulator.linearise(points, place, all, monitor);
    double[][] byCoordinate = new double[all.length][];
    for (int coordinate : all) {
      byCoordinate[coordinate] = linear.slopes(0, coordinate);
    }
    return Vectors.transpose(byCoordinate);
  }
}
