package org.bed.knime.core.run;

/** The view that one part of a job has of the whole job's monitor. */
record PartialMonitor(Monitor whole, double from, double to, boolean reports) implements Monitor {
  @Override
  public void progress(double fraction, String activity) {
    if (reports) {
      whole.progress(from + fraction * (to - from), activity);
    }
  }

  @Override
  public void warn(String message) {
    if (reports) {
      whole.warn(message);
    }
  }

  @Override
  public void note(String message) {
    if (reports) {
      whole.note(message);
    }
  }

  @Override
  public void diagnose(
      String stage, String method, String outcome, double effectiveSize, long modelRuns) {
    whole.diagnose(stage, method, outcome, effectiveSize, modelRuns);
  }

  @Override
  public boolean isCancelled() {
    return whole.isCancelled();
  }

  @Override
  public int threads() {
    return whole.threads();
  }
}
