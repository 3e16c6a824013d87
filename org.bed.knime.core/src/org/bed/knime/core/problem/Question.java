package org.bed.knime.core.problem;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.prior.Choice;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/** A question about the parameters that has one of a few answers. */
public interface Question {
  /** As the user wrote it. */
  String name();

  /** The possible answers. Those of a condition are no and yes. */
  List<String> answers();

  /** The position of the true answer at each point of the prior; NaN where there is none. */
  double[] answers(double[][] points, Monitor monitor);

  /**
   * At each point, the direction in which the answer would change, and longer where that change is
   * near; zeros where nothing shows it.
   */
  double[][] directions(double[][] points, Monitor monitor);

  /**
   * Which level a choice has.
   *
   * @param prior the parameters
   * @param coordinate the choice's
   */
  record Level(Prior prior, int coordinate) implements Question {
    @Override
    public String name() {
      return prior.names().get(coordinate);
    }

    @Override
    public List<String> answers() {
      return prior.choice(coordinate).levels();
    }

    @Override
    public double[] answers(double[][] points, Monitor monitor) {
      Choice choice = prior.choice(coordinate);
      return Arrays.stream(points).mapToDouble(point -> choice.level(point[coordinate])).toArray();
    }

    @Override
    public double[][] directions(double[][] points, Monitor monitor) {
      double[][] directions = Vectors.zeros(points.length, prior.dimension());
      Arrays.stream(directions).forEach(direction -> direction[coordinate] = 1);
      return directions;
    }
  }
}
