package org.bed.knime.nodes.dialog;

import java.util.List;
import java.util.Locale;
import org.bed.knime.core.table.Table;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.EffectPredicateProvider.PredicateInitializer;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidgetValidation.PatternValidation.IsNotBlankValidation;

/** One typed row of a priors table. It shows only the numbers that its distribution takes. */
@LoadDefaultsForAbsentFields
public final class Prior implements NodeParameters {
  /** The title of a dialog's list of priors. */
  public static final String TITLE = "What you know before measuring";

  /** The description of a dialog's list of priors. */
  public static final String DESCRIPTION =
      "The model's unknown parameters, each with the values that you think possible (its prior). A"
          + " table at the Priors input takes the place of this list, which is then hidden.";

  @Widget(
      title = "Name",
      description =
          "The parameter as the model calls it: a name in the formula, or a setting of the PDE such"
              + " as source_x, source_y, strength, width or wind_x.")
  @TextInputWidget(patternValidation = IsNotBlankValidation.class)
  String parameter = "parameter";

  @Widget(title = "Possible values", description = "The kind of distribution.")
  @ValueReference(DistributionValue.class)
  Distribution distribution = Distribution.UNIFORM;

  @Widget(title = "Best guess", description = "The mean of the normal distribution.")
  @Effect(predicate = IsNormal.class, type = EffectType.SHOW)
  double mean = 0;

  @Widget(
      title = "Give or take",
      description = "The standard deviation of the normal distribution.")
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Effect(predicate = IsNormal.class, type = EffectType.SHOW)
  double sd = 1;

  @Widget(
      title = "Mean of the logarithm",
      description = "The natural logarithm of the typical value: 0 for 1, 2.3 for 10.")
  @Effect(predicate = IsLognormal.class, type = EffectType.SHOW)
  @Persist(configKey = "log_mean")
  double logMean = 0;

  @Widget(
      title = "Standard deviation of the logarithm",
      description = "0.1 means give or take about 10%, and 0.7 means within about a factor of 2.")
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Effect(predicate = IsLognormal.class, type = EffectType.SHOW)
  @Persist(configKey = "log_sd")
  double logSd = 1;

  @Widget(title = "Value", description = "The known value.")
  @Effect(predicate = IsFixed.class, type = EffectType.SHOW)
  double value = 0;

  @Widget(title = "Has a lowest value", description = "Cuts the normal distribution off below.")
  @Effect(predicate = IsNormal.class, type = EffectType.SHOW)
  @ValueReference(HasLowerValue.class)
  @Persist(configKey = "has_lower")
  boolean hasLower = false;

  @Widget(title = "Lowest value", description = "The parameter is never below this.")
  @Effect(predicate = UsesLower.class, type = EffectType.SHOW)
  double lower = 0;

  @Widget(title = "Has a highest value", description = "Cuts the normal distribution off above.")
  @Effect(predicate = IsNormal.class, type = EffectType.SHOW)
  @ValueReference(HasUpperValue.class)
  @Persist(configKey = "has_upper")
  boolean hasUpper = false;

  @Widget(title = "Highest value", description = "The parameter is never above this.")
  @Effect(predicate = UsesUpper.class, type = EffectType.SHOW)
  double upper = 1;

  @Widget(title = "Role", description = "Why the parameter is in the model.")
  @ValueSwitchWidget
  @Effect(predicate = IsFixed.class, type = EffectType.HIDE)
  Role role = Role.PHYSICAL;

  /** The paper's priors, which suit an untouched PDE Model or Formula Model. */
  public static Prior[] defaults() {
    Prior strength = named("strength");
    strength.distribution = Distribution.NORMAL;
    strength.mean = 3;
    strength.role = Role.ERROR;
    return new Prior[] {named("source_x"), named("source_y"), strength};
  }

  /** The rows as a priors table. What the dialog hides is left empty. */
  public static Table table(Prior[] rows) {
    TypedRows<Prior> typed = new TypedRows<>(List.of(rows));
    return Table.of(
        "priors",
        List.of(
            typed.texts("parameter", row -> row.parameter),
            typed.texts("distribution", row -> row.distribution.name().toLowerCase(Locale.ROOT)),
            typed.numbers("mean", row -> row.shown(row.mean, row.logMean, row.value)),
            typed.numbers("sd", row -> row.shown(row.sd, row.logSd, Double.NaN)),
            typed.numbers("lower", row -> row.bound(row.hasLower, row.lower)),
            typed.numbers("upper", row -> row.bound(row.hasUpper, row.upper)),
            typed.texts(
                "role",
                row ->
                    row.distribution == Distribution.FIXED
                        ? ""
                        : row.role.name().toLowerCase(Locale.ROOT))));
  }

  private static Prior named(String parameter) {
    Prior prior = new Prior();
    prior.parameter = parameter;
    return prior;
  }

  private double shown(double ifNormal, double ifLognormal, double ifFixed) {
    return switch (distribution) {
      case NORMAL -> ifNormal;
      case LOGNORMAL -> ifLognormal;
      case FIXED -> ifFixed;
      case UNIFORM, LOGUNIFORM -> Double.NaN;
    };
  }

  private double bound(boolean ticked, double bound) {
    return switch (distribution) {
      case UNIFORM, LOGUNIFORM -> bound;
      case NORMAL -> ticked ? bound : Double.NaN;
      case LOGNORMAL, FIXED -> Double.NaN;
    };
  }

  enum Distribution {
    @Label(
        value = "Anywhere in a range (uniform)",
        description = "All values in the range are equally likely.")
    UNIFORM,
    @Label(
        value = "Around a best guess (normal)",
        description = "A bell curve, which can be cut off at either end.")
    NORMAL,
    @Label(
        value = "Positive, within a factor (lognormal)",
        description = "The natural logarithm follows a bell curve.")
    LOGNORMAL,
    @Label(
        value = "Any order of magnitude in a range (loguniform)",
        description = "1 to 10 is as likely as 10 to 100. Both ends must be above 0.")
    LOGUNIFORM,
    @Label(value = "Known (fixed)", description = "One value, without uncertainty.")
    FIXED
  }

  enum Role {
    @Label(value = "Of interest", description = "A physical quantity that you want to learn.")
    PHYSICAL,
    @Label(value = "Model error", description = "It makes up for what the model gets wrong.")
    ERROR
  }

  interface DistributionValue extends ParameterReference<Distribution> {}

  interface HasLowerValue extends ParameterReference<Boolean> {}

  interface HasUpperValue extends ParameterReference<Boolean> {}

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

  static final class IsFixed extends IsOneOf<Distribution> {
    IsFixed() {
      super(DistributionValue.class, Distribution.FIXED);
    }
  }

  static final class UsesLower implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return usesBound(dialog, HasLowerValue.class);
    }
  }

  static final class UsesUpper implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return usesBound(dialog, HasUpperValue.class);
    }
  }

  private static EffectPredicate usesBound(
      PredicateInitializer dialog, Class<? extends ParameterReference<Boolean>> ticked) {
    return dialog
        .getEnum(DistributionValue.class)
        .isOneOf(Distribution.UNIFORM, Distribution.LOGUNIFORM)
        .or(new IsNormal().init(dialog).and(dialog.getBoolean(ticked).isTrue()));
  }
}
