package org.bed.knime.core.eki;

import java.util.Locale;
import java.util.function.IntFunction;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;

/** Keeps count of the sampled runs that failed, and speaks up about them. */
public final class Failures {
  /** Past this share of failed runs, what is left no longer stands for the priors. */
  private static final double TOLERATED = 0.9;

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
    runs += count;
    failed += count - usable.length;
    if (usable.length < count && example.isEmpty()) {
      int first = 0;
      while (first < usable.length && usable[first] == first) {
        first++;
      }
      example = describe.apply(first);
    }
    if (failed > TOLERATED * runs) {
      throw new BadInputException(
          "model",
          describe(". ") + "Mend the model, or narrow the priors to values for which it works.");
    }
  }

  /** Warns if any run failed. */
  public synchronized void warn(Monitor monitor) {
    if (failed > 0) {
      monitor.warn(
          describe(". They were left out, so the result holds only where the model works. ")
              + "To avoid this, narrow the priors.");
    }
  }

  private String describe(String ending) {
    return String.format(
        Locale.ROOT,
        "%d of %d model runs failed (the result is not a number, or absurdly large), for example"
            + " %s%s",
        failed,
        runs,
        example,
        ending);
  }
}
