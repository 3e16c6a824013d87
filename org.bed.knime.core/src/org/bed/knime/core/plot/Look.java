package org.bed.knime.core.plot;

import org.jspecify.annotations.Nullable;

/**
 * How a layer is painted, and what the legend calls it.
 *
 * @param label the legend's text; empty to stay out of the legend
 * @param ink the colour of the line, the marker or the area
 * @param opacity from 0 for clear to 1 for solid
 * @param pen the line, if it is one
 * @param marker the marker, if it is one; with neither pen nor marker, the layer is an area
 */
public record Look(
    String label, Ink ink, double opacity, @Nullable Pen pen, @Nullable Marker marker) {
  static Look line(String label, Ink ink, Pen pen) {
    return new Look(label, ink, 1, pen, null);
  }

  static Look points(String label, Ink ink, Marker marker) {
    return new Look(label, ink, marker == Marker.SPECK ? 0.6 : 1, null, marker);
  }

  static Look area(String label, Ink ink, double opacity) {
    return new Look(label, ink, opacity, null, null);
  }
}
