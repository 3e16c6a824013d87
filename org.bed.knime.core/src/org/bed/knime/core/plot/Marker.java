package org.bed.knime.core.plot;

/** The shape of a point, so that no meaning rests on colour alone. */
public enum Marker {
  /** A small, translucent dot, for clouds of samples. */
  SPECK,
  DOT,
  DIAMOND,
  TRIANGLE,
  CROSS,
  STAR
}
