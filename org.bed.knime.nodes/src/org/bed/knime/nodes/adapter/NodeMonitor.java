package org.bed.knime.nodes.adapter;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bed.knime.core.run.Monitor;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.KNIMEConstants;

/** Passes a step's progress to KNIME and KNIME's cancellation to the step, and keeps warnings. */
final class NodeMonitor implements Monitor {
  private final ExecutionMonitor knime;
  private final Set<String> warnings = new LinkedHashSet<>();

  NodeMonitor(ExecutionMonitor knime) {
    this.knime = knime;
  }

  @Override
  public void progress(double fraction, String activity) {
    knime.setProgress(fraction, activity);
  }

  @Override
  public synchronized void warn(String message) {
    warnings.add(message);
  }

  @Override
  public boolean isCancelled() {
    try {
      knime.checkCanceled();
      return false;
    } catch (CanceledExecutionException cancelled) {
      return true;
    }
  }

  @Override
  public int threads() {
    return Math.min(Monitor.super.threads(), KNIMEConstants.GLOBAL_THREAD_POOL.getMaxThreads());
  }

  synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** All warnings as one, because a node shows only the last that it was given. */
  synchronized Optional<String> warning() {
    return warnings.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", warnings));
  }
}
