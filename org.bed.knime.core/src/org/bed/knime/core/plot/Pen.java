package org.bed.knime.core.plot;

import java.awt.BasicStroke;
import java.awt.Stroke;

/** How a line is drawn. */
public enum Pen {
  SOLID,
  THIN,
  DASHED;

  Stroke stroke() {
    return this == DASHED
        ? new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {8, 5}, 0)
        : new BasicStroke(
            this == THIN ? 1.4f : 2.6f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_BEVEL);
  }
}
