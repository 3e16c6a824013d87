package org.bed.knime.core.table;

/** What the cells of a column hold. Any cell may be missing. */
public enum ColumnType {
  NUMBER,
  INTEGER,
  BOOLEAN,
  TEXT
}
