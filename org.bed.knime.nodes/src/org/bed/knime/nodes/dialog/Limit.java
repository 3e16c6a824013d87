package org.bed.knime.nodes.dialog;

import java.util.List;
import org.bed.knime.core.table.Table;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidgetValidation.PatternValidation.IsNotBlankValidation;

/** One typed row of a limits table. */
@LoadDefaultsForAbsentFields
public final class Limit implements NodeParameters {
  /** The title of a dialog's list of limits. */
  public static final String TITLE = "What may be chosen";

  /** The description of a dialog's list of limits. */
  public static final String DESCRIPTION =
      "The design variables that may change, such as a sensor's x and y or a sampling time, each"
          + " with its range. All others stay as the design table has them. A table at the Limits"
          + " input takes the place of this list, which is then hidden.";

  @Widget(
      title = "Name",
      description =
          "The variable as the model calls it: x, y or t for the PDE, or a name in the formula.")
  @TextInputWidget(patternValidation = IsNotBlankValidation.class)
  String variable = "x";

  @Widget(title = "From", description = "The lowest value that may be chosen.")
  double lower = 0;

  @Widget(title = "To", description = "The highest value that may be chosen.")
  double upper = 1;

  @Widget(
      title = "Stay near the given design",
      description = "Limits how far a measurement may move.")
  @ValueReference(HasMaxMove.class)
  @Persist(configKey = "has_max_move")
  boolean hasMaxMove = false;

  @Widget(
      title = "Farthest move",
      description =
          "How far a measurement may move from the given design, or in one stage of a campaign.")
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Effect(predicate = HasMaxMove.class, type = EffectType.SHOW)
  @Persist(configKey = "max_move")
  double maxMove = 0.2;

  @Widget(
      title = "Least spacing",
      description =
          "How far apart two measurements must be in this variable. 0 lets them coincide.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Persist(configKey = "min_gap")
  double minGap = 0;

  /** Anywhere in the paper's unit square. */
  public static Limit[] place() {
    return new Limit[] {of("x", 0, 1), of("y", 0, 1)};
  }

  /** Anywhere in the paper's unit square, at about the times at which it measures. */
  public static Limit[] placeAndTime() {
    return new Limit[] {of("x", 0, 1), of("y", 0, 1), of("t", 0.05, 0.08)};
  }

  /** The rows as a limits table. What the dialog hides is left empty. */
  public static Table table(Limit[] rows) {
    TypedRows<Limit> typed = new TypedRows<>(List.of(rows));
    return Table.of(
        "limits",
        List.of(
            typed.texts("variable", row -> row.variable),
            typed.numbers("lower", row -> row.lower),
            typed.numbers("upper", row -> row.upper),
            typed.numbers("max_move", row -> row.hasMaxMove ? row.maxMove : Double.NaN),
            typed.numbers("min_gap", row -> row.minGap == 0 ? Double.NaN : row.minGap)));
  }

  private static Limit of(String variable, double lower, double upper) {
    Limit limit = new Limit();
    limit.variable = variable;
    limit.lower = lower;
    limit.upper = upper;
    return limit;
  }

  static final class HasMaxMove implements ParameterReference<Boolean>, EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getBoolean(HasMaxMove.class).isTrue();
    }
  }
}
