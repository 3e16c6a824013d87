package org.bed.knime.nodes.dialog;

/** Titles and descriptions of settings that several dialogs have, each with its own default. */
public final class Texts {
  public static final String OUTER = "Simulated experiments (outer samples)";
  public static final String OUTER_DESCRIPTION =
      "How many possible outcomes are simulated. Four times as many at least halve the standard"
          + " error.";
  public static final String INNER = "Comparison samples (inner samples)";
  public static final String INNER_DESCRIPTION =
      "How many parameter values, in each group, every outcome is compared with. Raise it if the"
          + " estimate is reported as unreliable.";
  public static final String GROUPS = "Groups (0 = automatic)";
  public static final String GROUPS_DESCRIPTION =
      "Into how many groups the outcomes are split. Each group gets comparison samples of its own.";

  public static final String QUANTITY =
      "A formula of the parameters, such as <tt>400/(volume*ke)</tt>, or the model's value at a place, such as <tt>value at x=500, y=20</tt>.";

  public static final String DECIDE =
      "A condition, such as <tt>ec50 &lt; 2</tt> or <tt>value at x=500 &gt; 0.1</tt>, or the name of a parameter that is one of a few levels.";

  private Texts() {}
}
