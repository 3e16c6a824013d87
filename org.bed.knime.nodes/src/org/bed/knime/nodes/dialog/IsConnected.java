package org.bed.knime.nodes.dialog;

import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;

/** Holds when a table arrives at an input. */
public abstract class IsConnected implements EffectPredicateProvider {
  private final int input;

  /** Watches the input at this position, counted from 0. */
  protected IsConnected(int input) {
    this.input = input;
  }

  @Override
  public final EffectPredicate init(PredicateInitializer dialog) {
    return dialog.getConstant(node -> node.getInTableSpec(input).isPresent());
  }
}
