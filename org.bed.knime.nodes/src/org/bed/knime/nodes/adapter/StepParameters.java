package org.bed.knime.nodes.adapter;

import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.Steps;
import org.bed.knime.core.table.Table;
import org.bed.knime.nodes.field.TypedField;
import org.bed.knime.nodes.field.Upstream;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;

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

  /** The typed tables as they hold for these inputs, where a list follows the model. */
  public List<Table> typedTables(Upstream upstream, Monitor monitor) {
    return typedTables();
  }

  /**
   * Whether names are checked and columns foretold from the typed tables. A node saved by version
   * 0.1.0 does neither: KNIME warns when a node's state on loading differs from the saved one.
   */
  public boolean looksAhead() {
    return false;
  }

  /** The starting point that a model was made from, if any. */
  public String startingPoint() {
    return "";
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

  /** The settings without those that the dialog hides for these inputs. */
  public Settings settings(Upstream upstream) {
    return settings();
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

  /** The slips in a typed list that are refused at once. A list may be saved half filled in. */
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
          values.put(keyOf(field), textOf(saved(field, this)));
        }
      }
    }
    return values;
  }

  /** The key under which KNIME saves a field. */
  public static String keyOf(Field field) {
    Persist persist = field.getAnnotation(Persist.class);
    return persistor(field)
        .map(TypedField::key)
        .orElse(persist == null ? field.getName() : persist.configKey());
  }

  /** What KNIME saves for a field of a dialog or of a row in it. */
  public static @Nullable Object saved(Field field, Object owner) {
    try {
      field.setAccessible(true);
      Object value = field.get(owner);
      return value == null ? null : persistor(field).map(typed -> typed.saved(value)).orElse(value);
    } catch (IllegalAccessException impossible) {
      throw new LinkageError("A field of this bundle is closed to it.", impossible);
    }
  }

  @SuppressWarnings("unchecked")
  private static Optional<TypedField<Object>> persistor(Field field) {
    Persistor persistor = field.getAnnotation(Persistor.class);
    if (persistor == null) {
      return Optional.empty();
    }
    try {
      var constructor = persistor.value().getDeclaredConstructor();
      constructor.setAccessible(true);
      return Optional.of((TypedField<Object>) constructor.newInstance());
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("A class of this bundle is closed to it.", impossible);
    }
  }

  private static String textOf(@Nullable Object saved) {
    if (saved instanceof Enum<?> choice) {
      return choice.name().toLowerCase(Locale.ROOT);
    }
    return saved == null || saved.equals(Double.NaN) ? "" : saved.toString();
  }
}
