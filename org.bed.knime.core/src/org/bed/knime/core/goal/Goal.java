package org.bed.knime.core.goal;

import java.util.List;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.problem.Quantity;
import org.bed.knime.core.run.Monitor;

/** What measurements are for. A search asks nothing else of the user's question. */
public interface Goal {

  /**
   * What an experiment is worth, with the gradient by its variables. Experiments that are valued
   * from one seed share their random numbers, so that differences are sharp.
   *
   * @throws FailedRunsException if nearly all runs fail
   */
  Worth worth(Experiment experiment, Sampling sampling, Seed seed, Monitor monitor);

  /** What a map of the worth shows, as the title of its scale. */
  String figure();

  /** The numbers beside the parameters whose precision the answer reports. */
  default List<Quantity> quantities() {
    return List.of();
  }

  /** The figure that a map shows for a worth. */
  double amount(double worth);

  /** The worth of such a figure. */
  double worthOf(double amount);

  /** Whether the figure is a chance. The quick score then only ranks designs, on another scale. */
  default boolean isChance() {
    return false;
  }

  /**
   * For a quick score by the linearised model: at each point, the gradient of the one number whose
   * variance is to shrink. There is none for information.
   */
  double[][] aims(double[][] points, Monitor monitor);
}
