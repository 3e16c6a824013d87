package org.bed.knime.core.model.site;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.support.Numbers;

/**
 * The values that a model's parameters can have. All must be finite.
 *
 * @param positive the numbers that must be above 0
 * @param notNegative those that must be at least 0
 */
public record NumberRules(List<ModelNumber> positive, List<ModelNumber> notNegative) {
  private static final String REMEDY =
      " (give its prior bounds, or a distribution such as lognormal)";

  /** Why the model makes no sense with a member's numbers; empty if it does. */
  public String fault(Members members, int member) {
    for (int parameter = 0; parameter < members.parameterCount(); parameter++) {
      if (!Double.isFinite(members.column(parameter)[member])) {
        return "a parameter is not a finite number" + REMEDY;
      }
    }
    for (ModelNumber number : positive) {
      if (number.of(members, member) <= 0) {
        return fault(number, "above 0", number.of(members, member));
      }
    }
    for (ModelNumber number : notNegative) {
      if (number.of(members, member) < 0) {
        return fault(number, "at least 0", number.of(members, member));
      }
    }
    return "";
  }

  private static String fault(ModelNumber number, String wanted, double value) {
    return number.name() + " must be " + wanted + ", but is " + Numbers.brief(value) + REMEDY;
  }

  /** For each member, whether it has no fault. */
  public boolean[] possible(Members members) {
    boolean[] possible = new boolean[members.size()];
    for (int member = 0; member < possible.length; member++) {
      possible[member] = fault(members, member).isEmpty();
    }
    return possible;
  }

  /** Marks the runs of the impossible members as failed, and explains the first. */
  public void markFailed(Members members, boolean[] possible, Predictions predictions) {
    int[] failed = new int[possible.length];
    int count = 0;
    for (int member = 0; member < possible.length; member++) {
      if (!possible[member]) {
        failed[count++] = member;
      }
    }
    if (count == 0) {
      return;
    }
    predictions.explainFailure(fault(members, failed[0]));
    for (int member : Arrays.copyOf(failed, count)) {
      for (int row = 0; row < predictions.measurements(); row++) {
        predictions.values(row)[member] = Double.NaN;
        for (int slope = 0; slope < predictions.slopeCount(); slope++) {
          predictions.slopes(row, slope)[member] = Double.NaN;
        }
      }
    }
  }
}
