package org.bed.knime.core.step;

/** A picture that is drawn only when it is asked for. */
@FunctionalInterface
public interface Picture {
  /** Draws the picture as a PNG file. */
  byte[] png();
}
