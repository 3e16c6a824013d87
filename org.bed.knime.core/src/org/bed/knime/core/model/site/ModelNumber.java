package org.bed.knime.core.model.site;

import org.bed.knime.core.model.Members;

/**
 * A number of a model, which is either known or one of its parameters.
 *
 * @param name what messages call it
 * @param known its value, unless it is a parameter
 * @param parameter its column in the members, or -1
 */
public record ModelNumber(String name, double known, int parameter) {
  /** A number that all members share. */
  public static ModelNumber known(String name, double value) {
    return new ModelNumber(name, value, -1);
  }

  /** Whether the members give it. */
  public boolean isUncertain() {
    return parameter >= 0;
  }

  /** One member's value. */
  public double of(Members members, int member) {
    return parameter < 0 ? known : members.column(parameter)[member];
  }

  /** Adds a derivative by this number to those by the parameters, if it is one. */
  public void addSlope(double slope, double[] byParameter) {
    if (parameter >= 0) {
      byParameter[parameter] += slope;
    }
  }
}
