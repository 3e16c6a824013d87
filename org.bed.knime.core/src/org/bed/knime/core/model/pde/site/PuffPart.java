package org.bed.knime.core.model.pde.site;

import java.util.List;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.Transport;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.model.pde.flow.WindRecord;
import org.bed.knime.core.model.pde.source.GaussianMixture;
import org.bed.knime.core.model.site.Emitter;
import org.bed.knime.core.model.site.ModelNumber;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;
import org.jspecify.annotations.Nullable;

/** Readings in a wind that is the same everywhere, in closed form, as far as no wall matters. */
final class PuffPart {
  /** From this bound on the walls' effect to twice as much, the grid takes over by degrees. */
  private static final double NEGLIGIBLE = 1e-3;

  private static final int MEMBERS_PER_TASK = 512;

  private final SiteBatch batch;
  private final int row;
  private final Sensor sensor;
  private final List<Emitter> sources;
  private final boolean carriedAlike;
  private final @Nullable PuffTrain[] trains;
  private final double[][] readings;
  private final double[] walled;
  private int previous = -1;

  private PuffPart(SiteBatch batch, int row) {
    this.batch = batch;
    this.row = row;
    SiteProblem problem = batch.problem;
    sensor = batch.sensors[row];
    sources = problem.sources();
    carriedAlike =
        problem.numbers().subList(0, Quantity.SOURCE_X.ordinal()).stream()
                .noneMatch(ModelNumber::isUncertain)
            && !problem.number(Quantity.WIDTH).isUncertain()
            && !problem.retardation().isUncertain()
            && !problem.along().isUncertain()
            && !problem.across().isUncertain();
    trains = new PuffTrain[sources.size()];
    readings = Vectors.zeros(sources.size(), SiteBatch.CHANNELS);
    walled = new double[sources.size()];
  }

  /** Adds its readings, and returns by row and member the share that is left to the grid. */
  static double[][] addTo(SiteBatch batch) {
    int size = batch.members.size();
    double[][] left = Vectors.zeros(batch.sensors.length, size);
    int blocks = (size + MEMBERS_PER_TASK - 1) / MEMBERS_PER_TASK;
    Parallel.forEach(
        blocks * batch.sensors.length,
        batch.monitor,
        task -> {
          PuffPart part = new PuffPart(batch, task / blocks);
          int from = task % blocks * MEMBERS_PER_TASK;
          for (int member = from; member < Math.min(size, from + MEMBERS_PER_TASK); member++) {
            batch.monitor.checkCancelled();
            try {
              left[part.row][member] = batch.possible[member] ? part.add(member) : 0;
            } catch (UnresolvedException extreme) {
              part.previous = -1;
              batch.fail(part.row, member, extreme);
            }
          }
        });
    return left;
  }

  private double add(int member) {
    SiteProblem problem = batch.problem;
    double width = batch.get(Quantity.WIDTH, member);
    GaussianMixture shape = GaussianMixture.of(problem.shape(), width, problem.domain());
    double most = 0;
    for (int at = 0; at < sources.size(); at++) {
      Emitter source = sources.get(at);
      boolean kept =
          carriedAlike && isSame(source.start(), member) && isSame(source.stop(), member);
      if (!kept) {
        trains[at] = train(source, member, problem.shape().finestScale(width));
      }
      PuffTrain train = trains[at];
      if (train != null && !(kept && isSame(source.x(), member) && isSame(source.y(), member))) {
        double x = batch.get(source.x(), member);
        double y = batch.get(source.y(), member);
        walled[at] = train.read(sensor, x, y, shape, problem.domain(), readings[at]);
      }
      most = train == null ? most : Math.max(most, walled[at]);
    }
    previous = member;
    if (Double.isNaN(most)) {
      throw UnresolvedException.range();
    }
    double left = Vectors.clamp(most / NEGLIGIBLE - 1, 0, 1);
    for (int at = 0; at < sources.size(); at++) {
      if (trains[at] != null) {
        batch.add(row, member, sources.get(at), 1 - left, readings[at]);
      }
    }
    return left;
  }

  private boolean isSame(ModelNumber number, int member) {
    return previous >= 0 && batch.get(number, member) == batch.get(number, previous);
  }

  /** None if the source has not begun. */
  private @Nullable PuffTrain train(Emitter source, int member, double scale) {
    SiteProblem problem = batch.problem;
    double oldest = sensor.time() - SiteProblem.start(source, batch.members, member);
    if (oldest < 0) {
      return null;
    }
    double decay = batch.get(Quantity.DECAY, member);
    double youngest = Math.max(0, sensor.time() - SiteProblem.stop(source, batch.members, member));
    return new PuffTrain(
        (WindRecord) problem.flow(batch.members, member),
        problem.dispersion(batch.members, member),
        batch.get(problem.retardation(), member),
        decay,
        new PuffTrain.Ages(sensor.time(), youngest, Transport.oldestLag(decay, oldest), scale));
  }
}
