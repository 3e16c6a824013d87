package org.bed.knime.core.plot.sample;

import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Span;

/**
 * Equally weighted draws of one quantity.
 *
 * @param name what the axis calls it
 * @param values the draws; NaN where one is missing
 * @param mark a value to point out, such as the mode; NaN for none
 * @param span where the density is estimated and drawn
 */
public record Sample(String name, double[] values, double mark, Span span) {
  private static final double TAIL = 0.04;

  /** Draws whose span holds nearly all of them, and the mark if that is near. */
  public static Sample of(String name, double[] values, double mark) {
    Span span = Span.ofSample(values).reaching(mark).drawable();
    // An end that few draws are near is a tail, not a bound. It gets room, so that the density's
    // mirror there does not make a peak of the last draw.
    Span bulk = Span.central(values, 0.99);
    double lower = span.shareOf(bulk.lower()) > TAIL ? span.at(-TAIL) : span.lower();
    double upper = span.shareOf(bulk.upper()) < 1 - TAIL ? span.at(1 + TAIL) : span.upper();
    return new Sample(name, values, mark, new Span(lower, upper));
  }

  /** Whether all values in the span are about equally probable. */
  public boolean isFlat() {
    return Density.of(values, span).isFlat();
  }

  /** The same draws with nothing pointed out. */
  public Sample unmarked() {
    return new Sample(name, values, Double.NaN, span);
  }

  Axis axis() {
    return Axis.linear(name).over(span.padded(0.04));
  }
}
