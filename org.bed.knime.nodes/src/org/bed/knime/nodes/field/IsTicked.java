package org.bed.knime.nodes.field;

import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.EffectPredicateProvider.PredicateInitializer;
import org.knime.node.parameters.updates.ParameterReference;

/** Marks a checkbox, and holds while it is ticked. */
public abstract class IsTicked implements ParameterReference<Boolean>, EffectPredicateProvider {
  @Override
  public final EffectPredicate init(PredicateInitializer dialog) {
    return dialog.getBoolean(getClass()).isTrue();
  }
}
