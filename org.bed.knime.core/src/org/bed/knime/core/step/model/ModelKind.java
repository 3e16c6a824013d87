package org.bed.knime.core.step.model;

import java.util.List;
import java.util.Optional;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;

/** One value of a model table's {@code kind}: its settings, and how they become a model. */
public interface ModelKind {
  /** The value of {@code kind}. */
  String name();

  /** The settings other than {@code kind} and the noise, which all kinds share. */
  List<Setting> settings();

  /** The tables that travel inside this kind's model table. */
  default List<SiteTable> tables() {
    return List.of();
  }

  /** Refuses {@link #tables} that cannot work, and warns of doubtful ones. It may take a moment. */
  default void checkTables(Settings settings, Monitor monitor) {}

  /**
   * Refuses settings that cannot work together, whatever the other tables hold. Contacts nothing.
   *
   * @param place what messages call the model table
   */
  void check(Settings settings, String place);

  /** The model for checked settings. It reads those of the offered names that it knows. */
  ForwardModel create(Settings settings, ModelContext context);

  /** The design variables that the model takes as words. For any other, a word is bad input. */
  default List<String> categories(Settings settings, String place) {
    return List.of();
  }

  /** Whether the model takes every name that it is offered, as it has none of its own. */
  default boolean takesAllOffered() {
    return false;
  }

  /** The design variables that gradients are taken by when no limits say. */
  default int[] usualSlopeVariables() {
    return ForwardModel.NO_SLOPES;
  }

  /** Warns of settings that are probably not what the user meant. */
  default void advise(Settings settings, ModelContext context, Monitor monitor) {}

  /** The names that the model reads, if its settings alone tell them. */
  default Optional<ModelNames> names(Settings settings, String place) {
    return Optional.empty();
  }
}
