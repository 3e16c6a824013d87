package org.bed.knime.nodes.dialog;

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

  /** At least 16. */
  public static final class Sixteen extends MinValidation {
    @Override
    protected double getMin() {
      return 16;
    }
  }

  /** At least 1e-3. */
  public static final class Thousandth extends MinValidation {
    @Override
    protected double getMin() {
      return 1e-3;
    }
  }

  /** At least 1e-12. */
  public static final class Trillionth extends MinValidation {
    @Override
    protected double getMin() {
      return 1e-12;
    }
  }
}
