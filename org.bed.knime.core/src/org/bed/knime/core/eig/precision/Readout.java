package org.bed.knime.core.eig.precision;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bed.knime.core.prior.Circle;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.problem.Quantity;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The numbers that are read off each point of the prior: the quantities, then some parameters.
 *
 * @param quantities those that follow from the parameters
 * @param prior the map from points to parameters
 * @param parameters the positions of those that are read
 */
record Readout(List<Quantity> quantities, Prior prior, int[] parameters) {
  List<String> names() {
    return Stream.concat(
            quantities.stream().map(Quantity::name),
            Arrays.stream(parameters).mapToObj(prior.names()::get))
        .toList();
  }

  /** The circle of a number that is an angle. */
  Optional<Circle> circle(int index) {
    int parameter = index - quantities.size();
    return parameter >= 0 && parameter < parameters.length
        ? prior.marginal(parameters[parameter]).circle()
        : Optional.empty();
  }

  /** As {@code [number][point]}. */
  double[][] at(double[][] points, Monitor monitor) {
    double[][] values = Vectors.zeros(quantities.size() + parameters.length, 0);
    for (int index = 0; points.length > 0 && index < values.length; index++) {
      values[index] =
          index < quantities.size()
              ? quantities.get(index).values(points, monitor)
              : prior.values(points, parameters[index - quantities.size()]);
    }
    return values;
  }
}
