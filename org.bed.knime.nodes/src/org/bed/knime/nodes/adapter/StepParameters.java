package org.bed.knime.nodes.adapter;

import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.Steps;
import org.bed.knime.core.table.Table;
import org.knime.core.node.InvalidSettingsException;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.persistence.Persist;

/**
 * The contents of a node's dialog. A field that is saved under the key of one of the step's
 * settings is the value of that setting; an enum constant stands for the choice of the same name.
 *
 * <p>Every concrete subclass needs {@code @LoadDefaultsForAbsentFields}, which is not inherited, so
 * that workflows saved before a field was added still load.
 */
public abstract class StepParameters implements NodeParameters {
  /** The command of the step that this dialog is for. */
  public abstract String command();

  /** The tables typed into the dialog, each named after the input that it stands in for. */
  public List<Table> typedTables() {
    return List.of();
  }

  /** Whether the step's pictures are wanted. */
  public boolean drawsPictures() {
    return true;
  }

  /** The step that this dialog is for. */
  public final Step step() {
    return Steps.named(command());
  }

  /** Whether there is anything to set. KNIME reports a dialog without options as a fault. */
  final boolean hasDialog() {
    return !step().info().settings().isEmpty() || !typedTables().isEmpty();
  }

  /** The checked settings for the step. */
  public final Settings settings() {
    return Settings.of(step().info().settings(), values());
  }

  @Override
  public final void validate() throws InvalidSettingsException {
    try {
      settings();
      typedTables().forEach(StepParameters::checkEnds);
    } catch (BadInputException fault) {
      throw new InvalidSettingsException(fault.getMessage());
    }
  }

  /** The one slip in a typed list that no single field can notice. The step checks the rest. */
  private static void checkEnds(Table typed) {
    for (int row = 0; row < typed.rowCount(); row++) {
      if (typed.require("lower").number(row) > typed.require("upper").number(row)) {
        throw new BadInputException(
            typed.place(row), "the lowest value is above the highest. Swap them.");
      }
    }
  }

  /** The values for the step's settings, by key. Override it where no one field holds a setting. */
  protected Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    List<String> keys = step().info().settings().stream().map(Setting::key).toList();
    for (Class<?> type = getClass(); type != StepParameters.class; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (keys.contains(keyOf(field))) {
          values.put(keyOf(field), textOf(field));
        }
      }
    }
    return values;
  }

  /** The key under which KNIME saves a field. */
  public static String keyOf(Field field) {
    Persist persist = field.getAnnotation(Persist.class);
    return persist == null ? field.getName() : persist.configKey();
  }

  private String textOf(Field field) {
    try {
      field.setAccessible(true);
      return Objects.toString(field.get(this), "");
    } catch (IllegalAccessException impossible) {
      throw new LinkageError("A field of this bundle is closed to it.", impossible);
    }
  }
}
