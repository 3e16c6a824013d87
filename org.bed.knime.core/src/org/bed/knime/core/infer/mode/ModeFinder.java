package org.bed.knime.core.infer.mode;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.observation.Expansion;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;

/**
 * Climbs from many starts to the nearest modes of a density, side by side, so that the model is
 * called with many members at once.
 *
 * @param density what is climbed
 * @param tolerance when a climb ends
 */
public record ModeFinder(LogDensity density, Tolerance tolerance) {
  /** A mode that trails another by so many nats will never matter. */
  static final double HOPELESS = 30;

  /** After each so many steps, a climb that crawls far below its rivals is given up. */
  private static final int LAP = 12;

  /** How near to its mode a climb must come. */
  public enum Tolerance {
    /** It stays at its start, and gives Laplace's Gaussian there. */
    NONE(0, 1),
    /** Within a nat, for one of hundreds of cells that each start near their mode. */
    LOOSE(1, 6),
    /** Within half an sd, which will do to centre a proposal. */
    ROUGH(0.1, 25),
    /** Within a twentieth. The hardest of NIST's problems take about a hundred steps. */
    FINE(1e-3, 200),
    /** For values that are reported. */
    EXACT(1e-7, 200);

    /** The gain in nats that is not worth a step. */
    final double settled;

    private final int steps;

    Tolerance(double settled, int steps) {
      this.settled = settled;
      this.steps = steps;
    }
  }

  /** One climb from each start. */
  public List<Mode> from(double[][] starts, Monitor monitor) {
    return from(starts, index -> density.data(), monitor);
  }

  /** One climb from each start, each given its own values of the density's measurements. */
  public List<Mode> from(double[][] starts, IntFunction<Measurements> data, Monitor monitor) {
    return climb(starts, data, false, monitor);
  }

  /** The same where only the best matter, so that hopeless climbs end early. */
  public List<Mode> rivals(double[][] starts, Monitor monitor) {
    return climb(starts, index -> density.data(), true, monitor);
  }

  private List<Mode> climb(
      double[][] starts, IntFunction<Measurements> data, boolean rivals, Monitor monitor) {
    // At least two tasks, so that a small search is shared too.
    int block =
        Math.max(1, Math.min(density.block(), Math.max(rivals ? 1 : 16, starts.length / 2)));
    Mode[] modes = new Mode[starts.length];
    Parallel.forBlocks(
        starts.length,
        block,
        monitor,
        (from, to) -> {
          List<LevenbergMarquardt> climbs =
              IntStream.range(from, to)
                  .mapToObj(
                      at ->
                          new LevenbergMarquardt(
                              density.given(data.apply(at)), starts[at], tolerance))
                  .toList();
          run(climbs, rivals, monitor);
          for (int at = from; at < to; at++) {
            modes[at] = climbs.get(at - from).mode();
          }
        });
    return List.of(modes);
  }

  private void run(List<LevenbergMarquardt> climbs, boolean rivals, Monitor monitor) {
    List<LevenbergMarquardt> active = climbs;
    for (int round = 0; round < tolerance.steps && !active.isEmpty(); round++) {
      monitor.checkCancelled();
      List<LevenbergMarquardt> asking = active;
      List<Expansion> answers =
          density
              .simulator()
              .expand(
                  asking.stream().map(LevenbergMarquardt::trial).toArray(double[][]::new),
                  member -> asking.get(member).data(),
                  density.free(),
                  monitor);
      active = new ArrayList<>();
      for (int index = 0; index < answers.size(); index++) {
        if (asking.get(index).advance(answers.get(index))) {
          active.add(asking.get(index));
        }
      }
      if (rivals && round % LAP == LAP - 1) {
        double leader = climbs.stream().mapToDouble(LevenbergMarquardt::height).max().orElseThrow();
        double laps = (tolerance.steps - round) / (double) LAP;
        active.removeIf(climb -> !climb.mayReach(leader - HOPELESS, laps));
      }
    }
  }
}
