package org.bed.knime.core.model.pde;

import static org.bed.knime.core.model.pde.PdeProblem.NUMBERS;

/**
 * The layout of an array that holds one prediction and its derivatives: by each of the problem's
 * numbers at that number's own index, then the entries named here.
 */
final class Reading {
  static final int BY_SOURCE_X = Quantity.SOURCE_X.ordinal();
  static final int BY_SOURCE_Y = Quantity.SOURCE_Y.ordinal();
  static final int BY_STRENGTH = Quantity.STRENGTH.ordinal();
  static final int VALUE = NUMBERS;
  static final int BY_X = NUMBERS + 1;
  static final int BY_Y = NUMBERS + 2;
  static final int BY_TIME = NUMBERS + 3;
  static final int SIZE = NUMBERS + 4;

  private Reading() {}
}
