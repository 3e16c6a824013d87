package org.bed.knime.core.model.pde;

import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.pde.field.Field;
import org.bed.knime.core.run.Monitor;

/** A model with the design variables x, y and t, whose whole concentration can be drawn. */
public interface FieldModel extends ForwardModel {
  /**
   * A member's concentration at the design's latest time, in a window that shows the sources, the
   * plume and the sensors, and at a resolution that suits a picture.
   */
  Field fieldAround(double[] member, Design design, Monitor monitor);
}
