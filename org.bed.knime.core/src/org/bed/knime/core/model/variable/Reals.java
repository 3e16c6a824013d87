package org.bed.knime.core.model.variable;

import org.bed.knime.core.support.Numbers;

/**
 * Numbers, which stand for themselves.
 *
 * @param range how far apart the variable's values may lie, which says how many digits matter
 */
public record Reals(double range) implements Coding {
  /** Numbers of which nothing else is known. */
  public static final Reals ANY = new Reals(0);

  @Override
  public double number(String text) {
    return Numbers.parse(text);
  }

  @Override
  public String text(double value) {
    return Numbers.within(value, range);
  }

  @Override
  public String expected() {
    return "a number";
  }
}
