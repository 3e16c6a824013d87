package org.bed.knime.core.step.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/**
 * A step with what it recorded on the way: its answer ends with its notes, and if it has a port for
 * {@link Diagnostics}, that is filled.
 */
public record Noted(Step step) implements Step {
  @Override
  public StepInfo info() {
    return step.info();
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    Map<String, List<ColumnSpec>> specs = new HashMap<>(step.configure(inputs, settings));
    if (diagnoses()) {
      specs.put(Diagnostics.PORT.name(), new Diagnostics().table().specs());
    }
    return specs;
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    Keeper keeper = new Keeper(monitor, new CopyOnWriteArrayList<>(List.of("")), new Diagnostics());
    StepResult result = step.run(inputs, settings, keeper);
    List<Table> tables = new ArrayList<>(result.tables());
    if (diagnoses()) {
      tables.add(info().outputs().indexOf(Diagnostics.PORT), keeper.diagnostics.table());
    }
    return new StepResult(
        result.answer() + String.join("\n", keeper.notes), tables, result.pictures());
  }

  private boolean diagnoses() {
    return info().outputs().contains(Diagnostics.PORT);
  }

  private record Keeper(Monitor whole, List<String> notes, Diagnostics diagnostics)
      implements Monitor {
    @Override
    public void diagnose(
        String stage, String method, String outcome, double effectiveSize, long modelRuns) {
      diagnostics.add(stage, method, outcome, effectiveSize, modelRuns);
    }

    @Override
    public void note(String message) {
      notes.add(message);
      whole.note(message);
    }

    @Override
    public void progress(double fraction, String activity) {
      whole.progress(fraction, activity);
    }

    @Override
    public void warn(String message) {
      whole.warn(message);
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
}
