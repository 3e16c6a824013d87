package org.bed.knime.core.model.pde;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.Monitor;

/** One request to the model, and the predictions that the source and the network add up. */
final class Call {
  final Scenarios scenarios;
  final Sensor[] sensors;
  final Monitor monitor;
  final Predictions predictions;

  /** For each derivative that is asked for, its place in a {@link Reading}. */
  private final int[] wanted;

  private final boolean[] possible;
  private String unresolved = "";

  Call(Scenarios scenarios, Sensor[] sensors, int[] wanted, Monitor monitor) {
    this.scenarios = scenarios;
    this.sensors = sensors;
    this.wanted = wanted;
    this.monitor = monitor;
    predictions = new Predictions(scenarios.size(), sensors.length, wanted.length);
    possible = new boolean[scenarios.size()];
    for (int member = 0; member < possible.length; member++) {
      possible[member] = scenarios.possible(member);
    }
  }

  boolean possible(int member) {
    return possible[member];
  }

  /** The start and end of each stretch of possible members with the same transport. */
  List<int[]> runsOfOneTransport() {
    List<int[]> runs = new ArrayList<>();
    int size = scenarios.size();
    for (int from = 0; from < size; ) {
      int to = from + 1;
      if (possible(from)) {
        while (to < size && possible(to) && scenarios.sameTransport(from, to)) {
          to++;
        }
        runs.add(new int[] {from, to});
      }
      from = to;
    }
    return runs;
  }

  /** Whether an entry of a {@link Reading} is asked for. */
  boolean wants(int entry) {
    for (int asked : wanted) {
      if (asked == entry) {
        return true;
      }
    }
    return entry == Reading.VALUE;
  }

  /** Adds a multiple of a {@link Reading}. Only one thread at a time may serve a member's row. */
  void add(int row, int member, double factor, double[] reading) {
    predictions.values(row)[member] += factor * reading[Reading.VALUE];
    for (int slope = 0; slope < wanted.length; slope++) {
      double share = wanted[slope] == Reading.BY_STRENGTH ? 1 : factor;
      predictions.slopes(row, slope)[member] += share * reading[wanted[slope]];
    }
  }

  /** Marks a run without a kernel as failed, or refuses the call if no member could fare better. */
  void failKernel(int row, int member, UnresolvedException cause) {
    if (!scenarios.kernelVaries()) {
      throw cause.refusal(sensors[row].time());
    }
    fail(row, member, cause);
  }

  synchronized void fail(int row, int member, UnresolvedException cause) {
    // Of several reasons, the same one must win on any number of threads.
    String reason = String.valueOf(cause.getMessage());
    unresolved = reason.compareTo(unresolved) > 0 ? reason : unresolved;
    markFailed(row, member);
  }

  /** Marks the impossible members as failed, and explains the first failure. */
  synchronized Predictions finish() {
    String reason = unresolved;
    boolean explained = false;
    for (int member = 0; member < possible.length; member++) {
      if (!possible[member]) {
        reason = explained ? reason : scenarios.fault(member);
        explained = true;
        for (int row = 0; row < sensors.length; row++) {
          markFailed(row, member);
        }
      }
    }
    predictions.explainFailure(reason);
    return predictions;
  }

  private void markFailed(int row, int member) {
    predictions.values(row)[member] = Double.NaN;
    for (int slope = 0; slope < wanted.length; slope++) {
      predictions.slopes(row, slope)[member] = Double.NaN;
    }
  }
}
