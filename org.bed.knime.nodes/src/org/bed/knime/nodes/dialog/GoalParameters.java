package org.bed.knime.nodes.dialog;

import java.util.Map;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Settings;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.field.IsOneOf;
import org.bed.knime.nodes.field.RealField;
import org.bed.knime.nodes.field.Upstream;
import org.bed.knime.nodes.list.Limit;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The dialog of a step that serves a goal. It shows, and hands on, only what the goal needs. */
public abstract class GoalParameters extends StudyParameters {
  @Widget(
      title = "What do you want to find out?",
      description = "Measurements are judged by how well they serve this.")
  @ValueReference(AimValue.class)
  @Migration(Unasked.class)
  Aim goal = Aim.PARAMETERS;

  @Widget(title = Target.TITLE, description = Target.DESCRIPTION)
  @ValueReference(TargetValue.class)
  @Effect(predicate = AsksParameters.class, type = EffectType.SHOW)
  Target target = Target.PHYSICAL;

  @Widget(
      title = "Their names",
      description = "Parameters, with commas between them, such as <tt>ka, volume</tt>.")
  @Persist(configKey = "target_names")
  @Effect(predicate = AsksNames.class, type = EffectType.SHOW)
  String targetNames = "";

  @Widget(title = "The number", description = Texts.QUANTITY)
  @TextInputWidget(placeholder = "Such as log(2)/k, or: value at x=500")
  @Effect(predicate = AsksQuantity.class, type = EffectType.SHOW)
  String quantity = "";

  @Widget(title = "The question", description = Texts.DECIDE)
  @TextInputWidget(placeholder = "Such as ec50 < 2, or the name of a choice")
  @Effect(predicate = AsksDecision.class, type = EffectType.SHOW)
  String decide = "";

  @Widget(
      title = "Probability that counts as sure",
      description = "The answer gives the chance of ending at least this sure, either way.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Sure.class)
  @Effect(predicate = AsksDecision.class, type = EffectType.SHOW)
  String sure = "0.95";

  @Widget(
      title = "The level to detect",
      description = "At least one reading, noise included, should be above this.")
  @TextInputWidget(patternValidation = IsNumber.OrEmpty.class)
  @Persistor(Detect.class)
  @Effect(predicate = AsksDetection.class, type = EffectType.SHOW)
  String detect = "";

  /** A dialog that starts with these limits. */
  protected GoalParameters(Limit[] limits) {
    super(limits);
  }

  @Override
  protected Map<String, String> values() {
    Map<String, String> values = super.values();
    if (target == Target.NAMED) {
      values.put("target", goal == Aim.PARAMETERS || goal == Aim.FILLED ? targetNames : "all");
    }
    for (Aim other : Aim.values()) {
      if (goal != Aim.FILLED && other != goal) {
        values.remove(other.key);
      }
    }
    return values;
  }

  /** A dialog may be saved with its goal's field still empty, but cannot be run so. */
  @Override
  public Settings settings(Upstream upstream) {
    boolean unnamed = goal == Aim.PARAMETERS && target == Target.NAMED && targetNames.isBlank();
    if (unnamed || values().getOrDefault(goal.key, "filled").isBlank()) {
      throw new BadInputException(
          "settings",
          "the field below \"What do you want to find out?\" is empty. Fill it in, or pick another"
              + " reply.");
    }
    return settings();
  }

  enum Aim {
    @Label(value = "The values of the parameters", description = "As much about them as possible.")
    PARAMETERS(""),
    @Label(
        value = "One number, as precisely as possible",
        description = "A parameter, a formula of them, or the model's value at a place.")
    QUANTITY("quantity"),
    @Label(
        value = "Whether something holds, or which rival is right",
        description = "The highest chance of answering rightly.")
    DECISION("decide"),
    @Label(
        value = "Whether there is anything to detect",
        description = "The highest chance of a reading above a level.")
    DETECTION("detect"),
    @Label(
        value = "Whichever field below is filled in",
        description = "For flow variables. With none filled in, it is the parameters.")
    FILLED("");

    /** The setting that holds it, if one does. */
    private final String key;

    Aim(String key) {
      this.key = key;
    }
  }

  /** A node that was saved without a goal may have a quantity, typed or from a flow variable. */
  static final class Unasked implements DefaultProvider<Aim> {
    @Override
    public Aim getDefault() {
      return Aim.FILLED;
    }
  }

  interface AimValue extends ParameterReference<Aim> {}

  interface TargetValue extends ParameterReference<Target> {}

  static final class Sure extends RealField {}

  static final class Detect extends RealField {}

  static final class AsksParameters extends IsOneOf<Aim> {
    AsksParameters() {
      super(AimValue.class, Aim.PARAMETERS, Aim.FILLED);
    }
  }

  static final class AsksQuantity extends IsOneOf<Aim> {
    AsksQuantity() {
      super(AimValue.class, Aim.QUANTITY, Aim.FILLED);
    }
  }

  static final class AsksDecision extends IsOneOf<Aim> {
    AsksDecision() {
      super(AimValue.class, Aim.DECISION, Aim.FILLED);
    }
  }

  static final class AsksDetection extends IsOneOf<Aim> {
    AsksDetection() {
      super(AimValue.class, Aim.DETECTION, Aim.FILLED);
    }
  }

  static final class AsksNames implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return new AsksParameters()
          .init(dialog)
          .and(dialog.getEnum(TargetValue.class).isOneOf(Target.NAMED));
    }
  }
}
