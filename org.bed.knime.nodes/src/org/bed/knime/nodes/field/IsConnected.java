package org.bed.knime.nodes.field;

import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.EffectPredicateProvider.PredicateInitializer;

/** Holds when a table arrives at an input. */
public abstract class IsConnected implements EffectPredicateProvider {
  private final String input;

  /** Watches the input of this name. */
  protected IsConnected(String input) {
    this.input = input;
  }

  @Override
  public final EffectPredicate init(PredicateInitializer dialog) {
    return dialog.getConstant(node -> Upstream.of(node).has(input));
  }
}
