package org.bed.knime.core.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.eig.SharedEnsemble;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The information of a design as its last row moves over a grid.
 *
 * @param places the permitted points of the grid, with the first axis varying fastest
 * @param estimates one for each place; empty where the model fails
 * @param failedRuns the number of places that have an estimate although some runs failed there
 */
public record InformationMap(Design places, List<Optional<Estimate>> estimates, int failedRuns) {

  /**
   * One ensemble serves every place, with no proposals. That is quick, and reliable for a few nats
   * about all parameters.
   *
   * @param fixed the rows that stay
   */
  public static InformationMap sketch(
      Objective objective, Design fixed, Design places, Seed seed, Monitor monitor) {
    Knowledge knowledge = objective.knowledge();
    new Experiment(knowledge, fixed.followedBy(places.select(0)), ForwardModel.NO_SLOPES)
        .checkMemory(objective.sampling());
    SharedEnsemble ensemble =
        new SharedEnsemble(knowledge, objective.sampling(), fixed, seed, monitor);
    long before = knowledge.simulator().runs();
    List<Optional<Estimate>> estimates = ensemble.estimates(places, monitor);
    monitor.diagnose(
        "map",
        "one ensemble for all points",
        "used",
        Double.NaN,
        knowledge.simulator().runs() - before);
    return new InformationMap(places, estimates, ensemble.incomplete());
  }

  /** The sketch, with the whole method wherever the sketch does not suffice. */
  public static InformationMap of(
      Objective objective, Design fixed, Design places, Seed seed, Monitor monitor) {
    boolean aboutAll = objective.isAboutAll();
    InformationMap sketch = sketch(objective, fixed, places, seed, monitor.part(0, 0.2));
    List<Optional<Estimate>> estimates = new ArrayList<>();
    for (Optional<Estimate> sketched : sketch.estimates) {
      int place = estimates.size();
      monitor.progress(0.2 + 0.8 * place / places.size(), "Mapping the information");
      estimates.add(
          sketched.isEmpty() || (aboutAll && sketched.get().reliable())
              ? sketched
              : objective.information(fixed.followedBy(places.select(place)), seed, monitor));
    }
    return new InformationMap(places, estimates, sketch.failedRuns);
  }

  /** The position of the best place. */
  public int best() {
    return Vectors.argMax(Objective.scores(estimates));
  }
}
