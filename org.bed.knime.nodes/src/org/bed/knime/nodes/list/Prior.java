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

/** One typed row of a priors table. It shows only the numbers that its distribution takes. */
@LoadDefaultsForAbsentFields
public final class Prior implements NodeParameters {
  /** The title of a dialog's list of priors. */
  public static final String TITLE = "What you know before measuring";

  /** The description of a dialog's list of priors. */
  public static final String DESCRIPTION =
      "The model's unknown parameters, each with the values that you think possible (its prior)."
          + " Until you change it, the list follows the connected model. A table at the Priors"
          + " input takes the place of this list, which is then hidden.";

  @Widget(title = "Name in the model", description = NameChoices.PICK_DESCRIPTION)
  @ChoicesProvider(Names.class)
  @ValueReference(IsTyped.class)
  @Effect(predicate = NothingToPick.class, type = EffectType.HIDE)
  String picked = NameChoices.TYPED;

  @Widget(title = "Name", description = "The parameter as the model calls it.")
  @TextInputWidget(patternValidation = IsNotBlankValidation.class)
  @Effect(predicate = IsTyped.class, type = EffectType.SHOW)
  String parameter = "parameter";

  @Widget(title = "Possible values", description = "The kind of distribution.")
  @ValueReference(DistributionValue.class)
  Distribution distribution = Distribution.UNIFORM;

  @Widget(title = "Best guess", description = "The mean of the normal distribution.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Mean.class)
  @Effect(predicate = IsNormal.class, type = EffectType.SHOW)
  String mean = "0";

  @Widget(
      title = "Give or take",
      description = "The standard deviation of the normal distribution.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Sd.class)
  @Effect(predicate = IsNormal.class, type = EffectType.SHOW)
  String sd = "1";

  @Widget(
      title = "Mean of the logarithm",
      description = "The natural logarithm of the typical value: 0 for 1, 2.3 for 10.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(LogMean.class)
  @Effect(predicate = IsLognormal.class, type = EffectType.SHOW)
  String logMean = "0";

  @Widget(
      title = "Standard deviation of the logarithm",
      description = "0.1 means give or take about 10%, and 0.7 means within about a factor of 2.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(LogSd.class)
  @Effect(predicate = IsLognormal.class, type = EffectType.SHOW)
  String logSd = "1";

  @Widget(title = "Value", description = "The known value.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Value.class)
  @Effect(predicate = IsFixed.class, type = EffectType.SHOW)
  String value = "0";

  @Widget(
      title = "Levels",
      description = "Words or numbers, with commas between them: <tt>simple, cooperative</tt>.")
  @Effect(predicate = IsChoice.class, type = EffectType.SHOW)
  String levels = "";

  @Widget(
      title = "Their chances",
      description = "One number for each level, on any scale: <tt>0.7, 0.3</tt>.")
  @TextInputWidget(placeholder = "Equal")
  @Effect(predicate = IsChoice.class, type = EffectType.SHOW)
  String weights = "";

  @Widget(
      title = "Probably above",
      description = "You would give a lower value a chance of 1 in 40.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Q025.class)
  @Effect(predicate = IsLikely.class, type = EffectType.SHOW)
  @Layout(Ends.class)
  String q025 = "";

  @Widget(
      title = "Probably below",
      description = "You would give a higher value a chance of 1 in 40.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Q975.class)
  @Effect(predicate = IsLikely.class, type = EffectType.SHOW)
  @Layout(Ends.class)
  String q975 = "";

  @Widget(title = "Has a lowest value", description = "Cuts the normal distribution off below.")
  @Effect(predicate = IsNormal.class, type = EffectType.SHOW)
  @ValueReference(HasLower.class)
  @Persist(configKey = "has_lower")
  boolean hasLower = false;

  @Widget(title = "Lowest value", description = "The parameter is never below this.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Lower.class)
  @Effect(predicate = UsesLower.class, type = EffectType.SHOW)
  @Layout(Ends.class)
  String lower = "0";

  @Widget(title = "Has a highest value", description = "Cuts the normal distribution off above.")
  @Effect(predicate = IsNormal.class, type = EffectType.SHOW)
  @ValueReference(HasUpper.class)
  @Persist(configKey = "has_upper")
  boolean hasUpper = false;

  @Widget(title = "Highest value", description = "The parameter is never above this.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Upper.class)
  @Effect(predicate = UsesUpper.class, type = EffectType.SHOW)
  @Layout(Ends.class)
  String upper = "1";

  @Widget(title = "Role", description = "Why the parameter is in the model.", advanced = true)
  @ValueSwitchWidget
  @Effect(predicate = IsFixed.class, type = EffectType.HIDE)
  @Layout(Rest.class)
  Role role = Role.PHYSICAL;

  @Widget(
      title = "Correlation with others",
      description =
          "Other parameters that tend to be high or low with this one, each with a number between -1 and 1: <tt>ka=0.6, ke=-0.2</tt>.",
      advanced = true)
  @TextInputWidget(placeholder = "None")
  @Effect(predicate = IsFixed.class, type = EffectType.HIDE)
  @Layout(Rest.class)
  String correlation = "";

  /** The paper's priors, which suit an untouched PDE Model or Formula Model. */
  public static Prior[] defaults() {
    Prior strength = named("strength");
    strength.distribution = Distribution.NORMAL;
    strength.mean = "3";
    strength.role = Role.ERROR;
    return new Prior[] {named("source_x"), named("source_y"), strength};
  }

  /** The rows as a priors table. What the dialog hides is left empty. */
  public static Table table(Prior[] rows) {
    TypedRows<Prior> typed = new TypedRows<>(List.of(rows));
    return typed.table(
        "priors",
        List.of(
            typed.texts("parameter", Prior::name),
            typed.texts("distribution", row -> row.distribution.word),
            typed.numbers("mean", row -> row.shown(row.mean, row.logMean, row.value)),
            typed.numbers("sd", row -> row.shown(row.sd, row.logSd, "")),
            typed.numbers("lower", row -> row.bound(row.hasLower, row.lower)),
            typed.numbers("upper", row -> row.bound(row.hasUpper, row.upper)),
            typed.texts("role", row -> row.ifUncertain(row.role.name().toLowerCase(Locale.ROOT)))),
        typed.numbers("q025", row -> row.ifLikely(row.q025)),
        typed.numbers("q975", row -> row.ifLikely(row.q975)),
        typed.texts("correlation", row -> row.ifUncertain(row.correlation)),
        typed.texts("levels", row -> row.ifChoice(row.levels)),
        typed.texts("weights", row -> row.ifChoice(row.weights)));
  }

  /** A row whose two ends are bounds or a 95% range, as its distribution has it. */
  static Prior between(String name, Distribution distribution, String low, String high) {
    Prior prior = named(name);
    prior.distribution = distribution;
    prior.lower = low;
    prior.q025 = low;
    prior.upper = high;
    prior.q975 = high;
    return prior;
  }

  String name() {
    return picked.equals(NameChoices.TYPED) ? parameter.strip() : picked;
  }

  /** This row, with the name picked from the model's. */
  Prior pick(String name) {
    picked = name;
    parameter = name;
    return this;
  }

  private static Prior named(String parameter) {
    Prior prior = new Prior();
    prior.parameter = parameter;
    return prior;
  }

  private String shown(String ifNormal, String ifLognormal, String ifFixed) {
    return switch (distribution) {
      case NORMAL -> ifNormal;
      case LOGNORMAL -> ifLognormal;
      case FIXED -> ifFixed;
      default -> "";
    };
  }

  private String bound(boolean ticked, String bound) {
    return switch (distribution) {
      case UNIFORM, LOGUNIFORM, ANGLE -> bound;
      case NORMAL -> ticked ? bound : "";
      default -> "";
    };
  }

  private String ifLikely(String cell) {
    return distribution == Distribution.LIKELY || distribution == Distribution.LIKELY_POSITIVE
        ? cell
        : "";
  }

  private String ifChoice(String cell) {
    return distribution == Distribution.CHOICE ? cell : "";
  }

  private String ifUncertain(String cell) {
    return distribution == Distribution.FIXED ? "" : cell;
  }

  enum Role {
    @Label(value = "Of interest", description = "A physical quantity that you want to learn.")
    PHYSICAL,
    @Label(value = "Model error", description = "It makes up for what the model gets wrong.")
    ERROR
  }

  static final class Mean extends RealField {}

  static final class Sd extends RealField {}

  static final class LogMean extends RealField {}

  static final class LogSd extends RealField {}

  static final class Value extends RealField {}

  static final class Q025 extends RealField {}

  static final class Q975 extends RealField {}

  static final class Lower extends RealField {}

  static final class Upper extends RealField {}

  static final class HasLower extends IsTicked {}

  static final class HasUpper extends IsTicked {}

  static final class IsTyped extends NameChoices.Picked {}

  @HorizontalLayout
  interface Ends {}

  @After(Ends.class)
  interface Rest {}

  interface DistributionValue extends ParameterReference<Distribution> {}

  static final class Names extends NameChoices {
    @Override
    Stream<String> names(ModelNames model) {
      return Stream.concat(model.needed().stream(), model.parameters().stream())
          .filter(name -> !model.variables().contains(name));
    }
  }

  static final class NothingToPick implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return NameChoices.isUseless(dialog, new IsTyped());
    }
  }

  static final class IsNormal extends IsOneOf<Distribution> {
    IsNormal() {
      super(DistributionValue.class, Distribution.NORMAL);
    }
  }

  static final class IsLognormal extends IsOneOf<Distribution> {
    IsLognormal() {
      super(DistributionValue.class, Distribution.LOGNORMAL);
    }
  }

  static final class IsChoice extends IsOneOf<Distribution> {
    IsChoice() {
      super(DistributionValue.class, Distribution.CHOICE);
    }
  }

  static final class IsFixed extends IsOneOf<Distribution> {
    IsFixed() {
      super(DistributionValue.class, Distribution.FIXED);
    }
  }

  static final class IsLikely extends IsOneOf<Distribution> {
    IsLikely() {
      super(DistributionValue.class, Distribution.LIKELY, Distribution.LIKELY_POSITIVE);
    }
  }

  static final class UsesLower implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return usesBound(dialog, new HasLower());
    }
  }

  static final class UsesUpper implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return usesBound(dialog, new HasUpper());
    }
  }

  private static EffectPredicate usesBound(PredicateInitializer dialog, IsTicked ticked) {
    return dialog
        .getEnum(DistributionValue.class)
        .isOneOf(Distribution.UNIFORM, Distribution.LOGUNIFORM, Distribution.ANGLE)
        .or(new IsNormal().init(dialog).and(ticked.init(dialog)));
  }
}
