package org.bed.knime.core.step.job;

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

/** A step whose answer ends with the notes that it made on the way. */
public record Noted(Step step) implements Step {
  @Override
  public StepInfo info() {
    return step.info();
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    return step.configure(inputs, settings);
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    Keeper keeper = new Keeper(monitor, new CopyOnWriteArrayList<>(List.of("")));
    StepResult result = step.run(inputs, settings, keeper);
    return new StepResult(
        result.answer() + String.join("\n", keeper.notes), result.tables(), result.pictures());
  }

  private record Keeper(Monitor whole, List<String> notes) implements Monitor {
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
