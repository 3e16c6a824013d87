package org.bed.knime.core.model.pde.adjoint;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.pde.equation.MemberNumbers;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.run.Monitor;

/** One request to the model, and the predictions that the source and the network add up. */
public final class PredictionBatch {
  public final MemberNumbers numbers;
  public final Sensor[] sensors;
  public final Monitor monitor;
  final Predictions predictions;

  /** For each derivative that is asked for, its place in a {@link Reading}. */
  private final int[] wanted;

  private final boolean[] possible;
  private String unresolved = "";

  /** Predictions of zero, with the derivatives at the wanted places of a {@link Reading}. */
  public PredictionBatch(MemberNumbers numbers, Sensor[] sensors, int[] wanted, Monitor monitor) {
    this.numbers = numbers;
    this.sensors = sensors;
    this.wanted = wanted;
    this.monitor = monitor;
    predictions = new Predictions(numbers.size(), sensors.length, wanted.length);
    possible = new boolean[numbers.size()];
    for (int member = 0; member < possible.length; member++) {
      possible[member] = numbers.possible(member);
    }
  }

  /** Whether the equation makes sense with this member's numbers. */
  public boolean possible(int member) {
    return possible[member];
  }

  /** The start and end of each stretch of possible members with the same transport. */
  public List<int[]> runsOfOneTransport() {
    List<int[]> runs = new ArrayList<>();
    int size = numbers.size();
    for (int from = 0; from < size; ) {
      int to = from + 1;
      if (possible(from)) {
        while (to < size && possible(to) && numbers.sameTransport(from, to)) {
          to++;
        }
        runs.add(new int[] {from, to});
      }
      from = to;
    }
    return runs;
  }

  /** Whether an entry of a {@link Reading} is asked for. */
  public boolean wants(int entry) {
    for (int asked : wanted) {
      if (asked == entry) {
        return true;
      }
    }
    return entry == Reading.VALUE;
  }

  /** Adds a multiple of a {@link Reading}. Only one thread at a time may serve a member's row. */
  public void add(int row, int member, double factor, double[] reading) {
    predictions.values(row)[member] += factor * reading[Reading.VALUE];
    for (int slope = 0; slope < wanted.length; slope++) {
      double share = wanted[slope] == Reading.BY_STRENGTH ? 1 : factor;
      predictions.slopes(row, slope)[member] += share * reading[wanted[slope]];
    }
  }

  /** Marks a run without a kernel as failed, or refuses the call if no member could fare better. */
  public void failKernel(int row, int member, UnresolvedException cause) {
    if (!numbers.kernelVaries()) {
      throw cause.refusal(sensors[row].time());
    }
    fail(row, member, cause);
  }

  /** Marks one run as failed. */
  public synchronized void fail(int row, int member, UnresolvedException cause) {
    // Of several reasons, the same one must win on any number of threads.
    String reason = String.valueOf(cause.getMessage());
    unresolved = reason.compareTo(unresolved) > 0 ? reason : unresolved;
    markFailed(row, member);
  }

  /** Marks the impossible members as failed, and explains the first failure. */
  public synchronized Predictions finish() {
    String reason = unresolved;
    boolean explained = false;
    for (int member = 0; member < possible.length; member++) {
      if (!possible[member]) {
        reason = explained ? reason : numbers.fault(member);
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
