package org.bed.knime.core.model.formula;

import java.util.List;

/**
 * How a formula's ODEs use the time, for checking against the tables.
 *
 * @param start the time at which they start
 * @param state the name of one of the states
 * @param repeats whether doses come at intervals, so that readings long after the start are usual
 * @param held the names that the rates read, each of which keeps one value from the start on
 */
public record OdeClock(double start, String state, boolean repeats, List<String> held) {
  /** The design variable that ODEs run over. */
  public static final String TIME = "t";
}
