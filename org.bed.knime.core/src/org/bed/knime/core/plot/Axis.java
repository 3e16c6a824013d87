package org.bed.knime.core.plot;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an axis shows. Unless it is given a span, it fits what is drawn. */
public final class Axis {
  private final String label;
  private final Notation notation;
  private final @Nullable Span span;
  private final boolean startsAtZero;
  private final boolean bare;

  private Axis(
      String label, Notation notation, @Nullable Span span, boolean startsAtZero, boolean bare) {
    this.label = label;
    this.notation = notation;
    this.span = span;
    this.startsAtZero = startsAtZero;
    this.bare = bare;
  }

  private static Axis of(String label, Notation notation) {
    return new Axis(label, notation, null, false, false);
  }

  /** An ordinary axis. */
  public static Axis linear(String label) {
    return of(label, Notation.Numeric.LINEAR);
  }

  /** An axis with ticks at whole numbers only. */
  public static Axis whole(String label) {
    return of(label, Notation.Numeric.WHOLE);
  }

  /** An axis of powers of ten. Values that are not positive fall off its lower end. */
  public static Axis logarithmic(String label) {
    return of(label, Notation.Numeric.LOGARITHMIC);
  }

  /** An axis on which each word stands at its index, with half a step of room at each end. */
  public static Axis words(String label, List<String> words) {
    return of(label, new Notation.Words(words)).over(new Span(-0.5, words.size() - 0.5));
  }

  /** An axis of dates, whose values count units since an origin. */
  public static Axis dates(String label, LocalDateTime origin, Duration unit) {
    return of(label, new Notation.Dates(origin, unit.getSeconds() + unit.getNano() / 1e9));
  }

  /** This axis, from one end of the span to the other. */
  public Axis over(Span fixed) {
    return new Axis(label, notation, fixed, startsAtZero, bare);
  }

  /** This axis, reaching zero whatever is drawn. */
  public Axis fromZero() {
    return new Axis(label, notation, span, true, bare);
  }

  /** This axis without label and ticks, for a panel that shares them with a neighbour. */
  public Axis bare() {
    return new Axis(label, notation, span, startsAtZero, true);
  }

  /** Settles the ends, given the values along this axis of everything that is drawn. */
  public Scale fit(double[]... drawn) {
    return new Scale(label, notation, ends(drawn), bare);
  }

  private Span ends(double[][] drawn) {
    Span ends = span == null ? Span.of() : span;
    boolean logarithmic = notation == Notation.Numeric.LOGARITHMIC;
    if (span != null) {
      double[] given = {ends.lower(), ends.upper()};
      return (ends.isEmpty() || !logarithmic ? ends : Span.of(logarithms(given))).drawable();
    }
    for (double[] values : drawn) {
      ends = ends.union(Span.of(logarithmic ? logarithms(values) : values));
    }
    if (startsAtZero && !logarithmic && ends.lower() >= 0) {
      return new Span(0, ends.upper() > 0 ? 1.06 * ends.upper() : 1).drawable();
    }
    return (startsAtZero ? ends.union(new Span(0, 0)) : ends).padded(0.06);
  }

  private static double[] logarithms(double[] values) {
    return Arrays.stream(values).map(Math::log10).toArray();
  }
}
