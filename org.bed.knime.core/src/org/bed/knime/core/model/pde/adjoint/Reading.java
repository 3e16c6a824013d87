package org.bed.knime.core.model.pde.adjoint;

import static org.bed.knime.core.model.pde.equation.PdeProblem.NUMBERS;

import org.bed.knime.core.model.pde.equation.Quantity;

/**
 * The layout of an array that holds one prediction and its derivatives: by each of the problem's
 * numbers at that number's own index, then the entries named here.
 */
public final class Reading {
  public static final int BY_SOURCE_X = Quantity.SOURCE_X.ordinal();
  public static final int BY_SOURCE_Y = Quantity.SOURCE_Y.ordinal();
  public static final int BY_STRENGTH = Quantity.STRENGTH.ordinal();
  public static final int VALUE = NUMBERS;
  public static final int BY_X = NUMBERS + 1;
  public static final int BY_Y = NUMBERS + 2;
  public static final int BY_TIME = NUMBERS + 3;
  public static final int SIZE = NUMBERS + 4;

  private Reading() {}
}
