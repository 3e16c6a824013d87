package org.bed.knime.core.model.variable;

/**
 * A column whose rows give a run's history.
 *
 * @param column its name
 * @param kind what its cells mean
 */
public record Recorded(String column, Kind kind) {
  /** What a row's cell means. */
  public enum Kind {
    /** The value at the row's time, which is joined to the next by a straight line. */
    LINEAR,
    /** The value from the row's time until the next. */
    HELD,
    /** An amount that is added at the row's time. */
    DOSES
  }
}
