package org.bed.knime.core.plot;

/**
 * Equally weighted draws of one quantity.
 *
 * @param name what the axis calls it
 * @param values the draws; NaN where one is missing
 * @param mark a value to point out, such as the mode; NaN for none
 * @param span where the density is estimated and drawn
 */
@SuppressWarnings("ArrayRecordComponent")
public record Sample(String name, double[] values, double mark, Span span) {
  /** Draws whose span holds nearly all of them, and the mark if that is near. */
  public static Sample of(String name, double[] values, double mark) {
    return new Sample(name, values, mark, Span.ofSample(values).reaching(mark).drawable());
  }

  Axis axis() {
    return Axis.linear(name).over(span.padded(0.04));
  }
}
