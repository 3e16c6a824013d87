package org.bed.knime.nodes.list;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.table.Table;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.field.IsOneOf;
import org.bed.knime.nodes.field.IsTicked;
import org.bed.knime.nodes.field.RealField;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.HorizontalLayout;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.EffectPredicateProvider.PredicateInitializer;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidgetValidation.PatternValidation.IsNotBlankValidation;

/** One typed row of a limits table. */
@LoadDefaultsForAbsentFields
public final class Limit implements NodeParameters {
  /** The title of a dialog's list of limits. */
  public static final String TITLE = "What may be chosen";

  /** The description of a dialog's list of limits. */
  public static final String DESCRIPTION =
      "The design variables that may change, such as a dose, a time or a sensor's x and y. All others stay as the design table has them. A table at the Limits input takes the place of this list, which is then hidden.";

  @Widget(title = "Name in the model", description = NameChoices.PICK_DESCRIPTION)
  @ChoicesProvider(Names.class)
  @ValueReference(IsTyped.class)
  @Effect(predicate = NothingToPick.class, type = EffectType.HIDE)
  String picked = NameChoices.TYPED;

  @Widget(
      title = "Name",
      description =
          "The variable as the model calls it. A formula such as <tt>x + y</tt> is kept within the range in every measurement. A list such as <tt>x, y</tt> makes the least spacing a distance.")
  @TextInputWidget(patternValidation = IsNotBlankValidation.class)
  @Effect(predicate = IsTyped.class, type = EffectType.SHOW)
  String variable = "x";

  @Widget(
      title = "Permitted values",
      description = "Whether a whole range is possible, or only some values.")
  @ValueSwitchWidget
  @ValueReference(KindValue.class)
  Kind kind = Kind.RANGE;

  @Widget(
      title = "From",
      description = "The lowest value that may be chosen: a number, a date or a time.")
  @TextInputWidget(patternValidation = IsNumber.OrTime.class)
  @Persistor(Lower.class)
  @Effect(predicate = IsRange.class, type = EffectType.SHOW)
  @Layout(Ends.class)
  String lower = "0";

  @Widget(title = "To", description = "The highest value that may be chosen.")
  @TextInputWidget(patternValidation = IsNumber.OrTime.class)
  @Persistor(Upper.class)
  @Effect(predicate = IsRange.class, type = EffectType.SHOW)
  @Layout(Ends.class)
  String upper = "1";

  @Widget(
      title = "Values",
      description =
          "Numbers or words, separated by commas. Write decimals with a point, or separate the numbers by semicolons.")
  @TextInputWidget(placeholder = "0.1, 1, 10 or iron, nickel")
  @Effect(predicate = IsRange.class, type = EffectType.HIDE)
  String levels = "";

  @Widget(
      title = "In steps of",
      description = "Permits only the lowest value plus a whole number of these steps.",
      advanced = true)
  @TextInputWidget(placeholder = "Any value", patternValidation = IsNumber.OrTime.class)
  @Persistor(Step.class)
  @Effect(predicate = IsRange.class, type = EffectType.SHOW)
  @Layout(Rest.class)
  String step = "";

  @Widget(title = "Scale", description = "How the range is searched and drawn.", advanced = true)
  @ValueSwitchWidget
  @Effect(predicate = IsRange.class, type = EffectType.SHOW)
  @Layout(Rest.class)
  Scale scale = Scale.AUTOMATIC;

  @Widget(
      title = "Least spacing",
      description =
          "How far apart two measurements must be in this variable. 0 lets them coincide.",
      advanced = true)
  @TextInputWidget(patternValidation = IsNumber.OrTime.class)
  @Persistor(MinGap.class)
  @Layout(Rest.class)
  String minGap = "0";

  @Widget(
      title = "Stay near the given design",
      description = "Limits how far a measurement may move.",
      advanced = true)
  @ValueReference(HasMaxMove.class)
  @Persist(configKey = "has_max_move")
  @Layout(Rest.class)
  boolean hasMaxMove = false;

  @Widget(
      title = "Farthest move",
      description =
          "How far a measurement may move from the given design, or in one stage of a campaign.")
  @TextInputWidget(patternValidation = IsNumber.OrTime.class)
  @Persistor(MaxMove.class)
  @Effect(predicate = HasMaxMove.class, type = EffectType.SHOW)
  @Layout(Rest.class)
  String maxMove = "0.2";

  @Widget(
      title = "Only for these measurements",
      description =
          "The planned measurements that this entry holds for, such as 2 or 1-3. A variable may then have several entries.",
      advanced = true)
  @TextInputWidget(placeholder = "All")
  @Layout(Rest.class)
  String measurement = "";

  @Widget(
      title = "One value for all of them",
      description =
          "Those measurements share one value, as the samples of one batch share its temperature.",
      advanced = true)
  @Layout(Rest.class)
  boolean shared = false;

  /** Anywhere in the paper's unit square. */
  public static Limit[] place() {
    return new Limit[] {of("x", "0", "1"), of("y", "0", "1")};
  }

  /** Anywhere in the paper's unit square, at about the times at which it measures. */
  public static Limit[] placeAndTime() {
    return new Limit[] {of("x", "0", "1"), of("y", "0", "1"), of("t", "0.05", "0.08")};
  }

  /** The rows as a limits table. What the dialog hides is left empty. */
  public static Table table(Limit[] rows) {
    TypedRows<Limit> typed = new TypedRows<>(List.of(rows));
    return typed.table(
        "limits",
        List.of(
            typed.texts("variable", Limit::name),
            typed.numbers("lower", row -> row.ifRange(row.lower)),
            typed.numbers("upper", row -> row.ifRange(row.upper)),
            typed.numbers("max_move", row -> row.hasMaxMove ? row.maxMove : ""),
            typed.numbers("min_gap", row -> RealField.parse(row.minGap) == 0 ? "" : row.minGap)),
        typed.texts("levels", row -> row.kind == Kind.LEVELS ? row.levels : ""),
        typed.numbers("step", row -> row.ifRange(row.step)),
        typed.texts(
            "scale",
            row ->
                row.scale == Scale.AUTOMATIC
                    ? ""
                    : row.ifRange(row.scale.name().toLowerCase(Locale.ROOT))),
        typed.texts("measurement", row -> row.measurement),
        typed.texts("shared", row -> row.shared ? "true" : ""));
  }

  static Limit of(String variable, String lower, String upper) {
    Limit limit = new Limit();
    limit.variable = variable;
    limit.lower = lower;
    limit.upper = upper;
    return limit;
  }

  /** The variable, picked or typed. */
  public String name() {
    return picked.equals(NameChoices.TYPED) ? variable.strip() : picked;
  }

  /** This row, with the name picked from the model's. */
  Limit pick(String name) {
    picked = name;
    variable = name;
    return this;
  }

  private String ifRange(String cell) {
    return kind == Kind.RANGE ? cell : "";
  }

  enum Kind {
    @Label(value = "A range", description = "Anything between two ends.")
    RANGE,
    @Label(value = "A list", description = "Only the listed numbers or words.")
    LEVELS
  }

  enum Scale {
    @Label(value = "Automatic", description = "Found from how the model changes.")
    AUTOMATIC,
    @Label(value = "Linear", description = "In equal steps.")
    LINEAR,
    @Label(value = "Logarithmic", description = "In equal factors. Both ends must be above 0.")
    LOG
  }

  static final class Lower extends RealField {}

  static final class Upper extends RealField {}

  static final class Step extends RealField {}

  static final class MinGap extends RealField {}

  static final class MaxMove extends RealField {}

  static final class HasMaxMove extends IsTicked {}

  static final class IsTyped extends NameChoices.Picked {}

  @HorizontalLayout
  interface Ends {}

  @After(Ends.class)
  interface Rest {}

  interface KindValue extends ParameterReference<Kind> {}

  static final class IsRange extends IsOneOf<Kind> {
    IsRange() {
      super(KindValue.class, Kind.RANGE);
    }
  }

  static final class Names extends NameChoices {
    @Override
    Stream<String> names(ModelNames model) {
      return Stream.concat(model.variables().stream(), model.needed().stream())
          .filter(name -> !model.parameters().contains(name));
    }
  }

  static final class NothingToPick implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return NameChoices.isUseless(dialog, new IsTyped());
    }
  }
}
