package org.bed.knime.nodes.field;

import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.EffectPredicateProvider.PredicateInitializer;
import org.knime.node.parameters.updates.ParameterReference;

/** Holds while a choice in the dialog has one of the given values. */
public abstract class IsOneOf<E extends Enum<E>> implements EffectPredicateProvider {
  private final Class<? extends ParameterReference<E>> choice;
  private final E[] values;

  /** Watches the field that is marked with this reference. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  protected IsOneOf(Class<? extends ParameterReference<E>> choice, E... values) {
    this.choice = choice;
    this.values = values;
  }

  @Override
  public final EffectPredicate init(PredicateInitializer dialog) {
    return dialog.getEnum(choice).isOneOf(values);
  }
}
