package org.bed.knime.core.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.eig.Estimate;
import org.bed.knime.core.eig.Experiment;
import org.bed.knime.core.eig.SharedEnsemble;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The information of a design as its last row moves over a grid.
 *
 * @param places the grid, with the first axis varying fastest
 * @param estimates one for each place; empty where the model fails
 * @param failedRuns the number of places that have an estimate although some runs failed there
 */
public record InformationMap(Design places, List<Optional<Estimate>> estimates, int failedRuns) {

  /**
   * One ensemble serves every place, with no proposals. That is quick, and reliable for a few nats
   * about all parameters.
   */
  public static InformationMap sketch(
      Objective objective,
      Design design,
      List<Limit> axes,
      int points,
      Seed seed,
      Monitor monitor) {
    Design places = grid(design.row(design.size() - 1), axes, points);
    Design fixed = design.select(Vectors.indices(design.size() - 1));
    Knowledge knowledge = objective.knowledge();
    new Experiment(knowledge, design, ForwardModel.NO_SLOPES).checkMemory(objective.sampling());
    SharedEnsemble ensemble =
        new SharedEnsemble(knowledge, objective.sampling(), fixed, seed, monitor);
    return new InformationMap(places, ensemble.estimates(places, monitor), ensemble.incomplete());
  }

  /** The sketch, with the whole method wherever the sketch does not suffice. */
  public static InformationMap of(
      Objective objective,
      Design design,
      List<Limit> axes,
      int points,
      Seed seed,
      Monitor monitor) {
    boolean aboutAll = objective.isAboutAll();
    InformationMap sketch = sketch(objective, design, axes, points, seed, monitor.part(0, 0.2));
    Design fixed = design.select(Vectors.indices(design.size() - 1));
    List<Optional<Estimate>> estimates = new ArrayList<>();
    for (Optional<Estimate> sketched : sketch.estimates) {
      int place = estimates.size();
      monitor.progress(0.2 + 0.8 * place / sketch.places.size(), "Mapping the information");
      estimates.add(
          sketched.isEmpty() || (aboutAll && sketched.get().reliable())
              ? sketched
              : objective.at(
                  fixed.followedBy(sketch.places.select(place)),
                  ForwardModel.NO_SLOPES,
                  seed,
                  monitor));
    }
    return new InformationMap(sketch.places, estimates, sketch.failedRuns);
  }

  /** The position of the best place. */
  public int best() {
    return Vectors.argMax(Objective.scores(estimates));
  }

  private static Design grid(double[] row, List<Limit> axes, int points) {
    double[][] places = new double[(int) Math.pow(points, axes.size())][];
    for (int place = 0; place < places.length; place++) {
      places[place] = row.clone();
      int rest = place;
      for (Limit axis : axes) {
        double value =
            axis.lower() + (axis.upper() - axis.lower()) * (rest % points) / (points - 1);
        places[place][axis.variable()] = Math.min(axis.upper(), value);
        rest /= points;
      }
    }
    return Design.of(places);
  }
}
