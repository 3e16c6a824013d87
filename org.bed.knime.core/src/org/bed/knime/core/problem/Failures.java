package org.bed.knime.core.problem;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Numbers;

/** Keeps count of the sampled runs that failed, and speaks up about them. */
public final class Failures {
  /** Past this share of failed runs, what is left no longer stands for the priors. */
  private static final double TOLERATED = 0.9;

  /** As many as fit on a line. */
  private static final int NAMED_IN_EXAMPLE = 6;

  private long runs;
  private long failed;
  private String example = "";

  /**
   * Records a set of runs, and refuses it if nearly all of them failed.
   *
   * @param usable the ascending positions of the runs that worked
   * @param describe says what was special about a run, such as {@code at a = -2}
   */
  public synchronized void record(int count, int[] usable, IntFunction<String> describe) {
    int lost = count - usable.length;
    boolean hopeless = areTooMany(lost, count);
    if (hopeless || (lost > 0 && example.isEmpty())) {
      int first = 0;
      while (first < usable.length && usable[first] == first) {
        first++;
      }
      example = describe.apply(first);
    }
    if (hopeless) {
      throw new FailedRunsException(
          describe(lost, count)
              + "Mend the model, or narrow the priors to values for which it works.");
    }
    runs += count;
    failed += lost;
  }

  /** Whether so many of a set of runs failed that the rest are of no use. */
  public static boolean areTooMany(int lost, int count) {
    return lost > TOLERATED * count || (lost > 0 && count - lost < 2);
  }

  /** Warns if any run failed, and starts a new count. */
  public synchronized void warn(Monitor monitor) {
    if (failed > 0) {
      monitor.warn(
          describe(failed, runs)
              + "They were left out, so the result holds only where the model works. To avoid this,"
              + " narrow the priors.");
    }
    forget();
  }

  /** Starts a new count. */
  public synchronized void forget() {
    runs = 0;
    failed = 0;
    example = "";
  }

  /** Names a run by the first few of its parameters, and adds the model's reason if it gave one. */
  public static String example(List<String> names, double[] values, String reason) {
    List<String> named =
        IntStream.range(0, Math.min(values.length, NAMED_IN_EXAMPLE))
            .mapToObj(index -> names.get(index) + " = " + Numbers.brief(values[index]))
            .toList();
    return "at " + String.join(", ", named) + (reason.isEmpty() ? "" : " (" + reason + ")");
  }

  private String describe(long lost, long count) {
    return lost
        + " of "
        + count
        + " model runs failed (the result is not a number, or absurdly large), for example "
        + example
        + ". ";
  }
}
