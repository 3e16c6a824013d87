package org.bed.knime.core.plot;

/** How a line is drawn. */
public enum Pen {
  SOLID,
  THIN,
  DASHED
}
