package org.bed.knime.core.model.pde.site;

import java.util.Arrays;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.pde.adjoint.PredictionBatch;
import org.bed.knime.core.model.pde.adjoint.Reading;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.source.SourcePart;
import org.bed.knime.core.model.site.Emitter;
import org.bed.knime.core.model.site.ModelNumber;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/**
 * Sources in the wind of the settings, by the kernels of one source that begins at time 0. One that
 * begins later is that source with the clock set back, and one that stops is the difference of two.
 * Retardation divides the diffusivity, the wind and the source.
 */
final class KernelPart {
  private static final Quantity[] QUANTITIES = Quantity.values();
  private static final int[] SLOPES = {Reading.BY_X, Reading.BY_Y, Reading.BY_TIME};

  private final SourcePart kernels;

  KernelPart(SiteProblem problem) {
    kernels = new SourcePart(problem.domain(), problem.shape());
  }

  void addTo(SiteBatch batch) {
    int[] members = Vectors.indices(batch.members.size(), member -> batch.possible[member]);
    for (Emitter source : batch.problem.sources()) {
      if (source.start().isUncertain() || source.stop().isUncertain()) {
        Parallel.forEach(
            members.length, batch.monitor, at -> add(batch, source, new int[] {members[at]}));
      } else if (members.length > 0) {
        add(batch, source, members);
      }
    }
  }

  /** For members whose source starts and stops at the same times. */
  private void add(SiteBatch batch, Emitter source, int[] members) {
    double start = SiteProblem.start(source, batch.members, members[0]);
    double stop = SiteProblem.stop(source, batch.members, members[0]);
    Predictions begun = since(batch, source, members, start);
    Predictions ended = since(batch, source, members, stop);
    double[] reading = new double[SiteBatch.CHANNELS];
    for (int row = 0, first = 0, second = 0; row < batch.sensors.length; row++) {
      if (batch.sensors[row].time() < start) {
        continue;
      }
      boolean stopped = batch.sensors[row].time() >= stop;
      for (int at = 0; at < members.length; at++) {
        for (int channel = 0; channel <= begun.slopeCount(); channel++) {
          reading[channel] =
              get(begun, first, channel, at) - (stopped ? get(ended, second, channel, at) : 0);
        }
        reading[0] = Math.max(0, reading[0]);
        batch.add(
            row,
            members[at],
            source,
            1 / batch.get(batch.problem.retardation(), members[at]),
            reading);
        if (Double.isNaN(reading[0])) {
          batch.fail(row, members[at], begun.failure());
        }
      }
      first++;
      second += stopped ? 1 : 0;
    }
  }

  private static double get(Predictions from, int row, int channel, int member) {
    return channel == 0 ? from.values(row)[member] : from.slopes(row, channel - 1)[member];
  }

  /** For the rows from a time on, what a source of the rate 1 gives that begins then. */
  private Predictions since(SiteBatch batch, Emitter source, int[] members, double time) {
    Sensor[] sensors =
        Arrays.stream(batch.sensors)
            .filter(sensor -> sensor.time() >= time)
            .map(sensor -> new Sensor(sensor.x(), sensor.y(), sensor.time() - time))
            .toArray(Sensor[]::new);
    if (sensors.length == 0) {
      return new Predictions(members.length, 0, 0);
    }
    PredictionBatch own =
        new PredictionBatch(
            SiteBatch.numbersOf(
                members.length, QUANTITIES.length, new Shifted(batch, source, members, time)),
            sensors,
            batch.variables.length > 0 ? SLOPES : new int[0],
            batch.monitor);
    kernels.addTo(own);
    return own.finish();
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Shifted(SiteBatch batch, Emitter source, int[] members, double time)
      implements SiteBatch.Cells {
    @Override
    public double get(int number, int at) {
      int member = members[at];
      double own = batch.get(numberOf(QUANTITIES[number]), member);
      double retardation = batch.get(batch.problem.retardation(), member);
      return switch (QUANTITIES[number]) {
        case WIND_X -> (own + time * batch.get(Quantity.WIND_X_RATE, member)) / retardation;
        case WIND_Y -> (own + time * batch.get(Quantity.WIND_Y_RATE, member)) / retardation;
        case DIFFUSIVITY, WIND_X_RATE, WIND_Y_RATE -> own / retardation;
        case STRENGTH -> 1;
        default -> own;
      };
    }

    @Override
    public boolean varies(int number) {
      Quantity quantity = QUANTITIES[number];
      boolean own = quantity != Quantity.STRENGTH && numberOf(quantity).isUncertain();
      boolean slowed = batch.problem.retardation().isUncertain();
      return own
          || switch (quantity) {
            case WIND_X -> slowed || varies(Quantity.WIND_X_RATE.ordinal());
            case WIND_Y -> slowed || varies(Quantity.WIND_Y_RATE.ordinal());
            case DIFFUSIVITY, WIND_X_RATE, WIND_Y_RATE -> slowed;
            default -> false;
          };
    }

    private ModelNumber numberOf(Quantity quantity) {
      return switch (quantity) {
        case SOURCE_X -> source.x();
        case SOURCE_Y -> source.y();
        default -> batch.problem.number(quantity);
      };
    }
  }
}
