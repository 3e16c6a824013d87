package org.bed.knime.core.run;

import java.util.concurrent.CancellationException;

/** The caller's side of a running computation. Any thread may call any method. */
public interface Monitor {
  /** Never cancels, and drops progress and warnings. */
  Monitor SILENT = new Monitor() {};

  /** Reports how much of the whole job is done, from 0 to 1, and what is happening. */
  default void progress(double fraction, String activity) {}

  /** Reports something that limits how far the result can be trusted. */
  default void warn(String message) {}

  /** Reports something that the user should know at once, and that is no fault. */
  default void note(String message) {
    progress(0, message);
  }

  /**
   * Records a method that has run, for the table of diagnostics.
   *
   * @param stage the part of the job that it served
   * @param outcome what came of it, in a few words
   * @param effectiveSize how many independent samples it gave; NaN if that has no meaning
   */
  default void diagnose(
      String stage, String method, String outcome, double effectiveSize, long modelRuns) {}

  /** Whether the user has asked to stop. */
  default boolean isCancelled() {
    return false;
  }

  /** How many threads may compute at once. Results never depend on it. */
  default int threads() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Throws {@link CancellationException} if the user has asked to stop. */
  default void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException("Cancelled.");
    }
  }

  /** A monitor whose progress from 0 to 1 fills the given stretch of this one. */
  default Monitor part(double from, double to) {
    return new PartialMonitor(this, from, to, true);
  }

  /** A monitor for trial work, which can be cancelled but reports no progress and no warning. */
  default Monitor quiet() {
    return new PartialMonitor(this, 0, 0, false);
  }
}
