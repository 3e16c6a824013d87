package org.bed.knime.core.design.search;

import java.util.Optional;
import java.util.function.Consumer;
import org.bed.knime.core.design.Objective;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.eig.Estimate;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.Monitor;

/**
 * Stochastic ascent: a fresh gradient at each step, and steps that shrink evenly on a log scale.
 *
 * @param steps how many
 * @param firstShare the first step's size, as a share of each variable's span
 * @param lastShare the last step's
 */
public record Ascent(int steps, double firstShare, double lastShare) {
  /** Where the ascent ends. Each estimate on the way goes to the observer. */
  public Design climb(
      Objective objective,
      Region region,
      Design start,
      Consumer<Estimate> observer,
      Seed seed,
      Monitor monitor) {
    Adam state = Adam.at(start, region);
    Adam lastGood = state;
    double caution = 1;
    for (int step = 0; step < steps; step++) {
      monitor.progress(step / (double) steps, "Improving the design");
      Optional<Estimate> estimate =
          objective.at(state.design(), region.variables(), seed.child(step), monitor);
      if (estimate.isPresent()) {
        observer.accept(estimate.get());
        lastGood = state;
        double share =
            firstShare * Math.pow(lastShare / firstShare, step / Math.max(1, steps - 1.0));
        state = state.step(estimate.get().gradient(), caution * share, region);
      } else if (step == 0) {
        break;
      } else {
        state = lastGood;
        caution /= 2;
      }
    }
    return caution < 1 ? lastGood.design() : state.design();
  }
}
