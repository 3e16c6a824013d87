package org.bed.knime.core.design.space;

import java.util.Set;

/**
 * The line of the limits that a rule comes from.
 *
 * @param row its row in the table, counted from 1
 * @param name what it limits, as written
 * @param measurements the planned rows that it holds for, counted from 0; none for all
 */
public record Line(int row, String name, Set<Integer> measurements) {
  /** Whether it holds for a planned row. */
  public boolean covers(int measurement) {
    return measurements.isEmpty() || measurements.contains(measurement);
  }
}
