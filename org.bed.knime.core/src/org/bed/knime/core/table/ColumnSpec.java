package org.bed.knime.core.table;

import org.jspecify.annotations.Nullable;

/**
 * The name and type of a column.
 *
 * @param name the name as the user wrote it
 * @param type how steps see the cells
 * @param origin what a front end needs to restore a column that passes through a step unchanged,
 *     such as a KNIME type that steps do not know; null for a column that a step made
 */
public record ColumnSpec(String name, ColumnType type, @Nullable Object origin) {
  /** A column that a step makes. */
  public ColumnSpec(String name, ColumnType type) {
    this(name, type, null);
  }
}
