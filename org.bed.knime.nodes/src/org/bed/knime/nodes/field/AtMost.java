package org.bed.knime.nodes.field;

import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MaxValidation;

/** The upper ends of number fields, which KNIME wants as classes. They must be the steps' own. */
public final class AtMost {
  private AtMost() {}

  /** At most 10. */
  public static final class Ten extends MaxValidation {
    @Override
    protected double getMax() {
      return 10;
    }
  }

  /** At most 1000. */
  public static final class Thousand extends MaxValidation {
    @Override
    protected double getMax() {
      return 1000;
    }
  }

  /** At most 1024. */
  public static final class Requests extends MaxValidation {
    @Override
    protected double getMax() {
      return 1024;
    }
  }

  /** At most 10,000. */
  public static final class TenThousand extends MaxValidation {
    @Override
    protected double getMax() {
      return 10_000;
    }
  }

  /** At most 40,401. */
  public static final class MapPoints extends MaxValidation {
    @Override
    protected double getMax() {
      return 40_401;
    }
  }
}
