package org.bed.knime.nodes.field;

import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation;

/** The lower ends of number fields that KNIME has no class for. They must be the steps' own. */
public final class AtLeast {
  private AtLeast() {}

  /** At least 2. */
  public static final class Two extends MinValidation {
    @Override
    protected double getMin() {
      return 2;
    }
  }
}
