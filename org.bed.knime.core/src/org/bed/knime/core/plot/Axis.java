package org.bed.knime.core.plot;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What an axis shows. Unless it is given a span, it fits what is drawn. */
public final class Axis {
  /** How an axis is divided. */
  public enum Kind {
    LINEAR,
    WHOLE,
    LOGARITHMIC,
    BARE
  }

  private final String label;
  private final Kind kind;
  private final @Nullable Span span;
  private final boolean startsAtZero;

  private Axis(String label, Kind kind, @Nullable Span span, boolean startsAtZero) {
    this.label = label;
    this.kind = kind;
    this.span = span;
    this.startsAtZero = startsAtZero;
  }

  /** An ordinary axis. */
  public static Axis linear(String label) {
    return new Axis(label, Kind.LINEAR, null, false);
  }

  /** An axis with ticks at whole numbers only. */
  public static Axis whole(String label) {
    return new Axis(label, Kind.WHOLE, null, false);
  }

  /** An axis of powers of ten. Values that are not positive fall off its lower end. */
  public static Axis logarithmic(String label) {
    return new Axis(label, Kind.LOGARITHMIC, null, false);
  }

  /** This axis, from one end of the span to the other. */
  public Axis over(Span fixed) {
    return new Axis(label, kind, fixed, startsAtZero);
  }

  /** This axis, reaching zero whatever is drawn. */
  public Axis fromZero() {
    return new Axis(label, kind, span, true);
  }

  /** This axis without label and ticks, for a panel that shares them with a neighbour. */
  public Axis bare() {
    return new Axis("", Kind.BARE, span, startsAtZero);
  }

  /** Settles the ends, given the values along this axis of everything that is drawn. */
  public Scale fit(double[]... drawn) {
    Span ends = span == null ? Span.of() : span;
    boolean logarithmic = kind == Kind.LOGARITHMIC;
    if (span != null) {
      double[] given = {ends.lower(), ends.upper()};
      ends = ends.isEmpty() || !logarithmic ? ends : Span.of(logarithms(given));
      return new Scale(label, kind, ends.drawable());
    }
    for (double[] values : drawn) {
      ends = ends.union(Span.of(logarithmic ? logarithms(values) : values));
    }
    if (startsAtZero && !logarithmic && ends.lower() >= 0) {
      return new Scale(
          label, kind, new Span(0, ends.upper() > 0 ? 1.06 * ends.upper() : 1).drawable());
    }
    ends = startsAtZero ? ends.union(new Span(0, 0)) : ends;
    return new Scale(label, kind, ends.padded(0.06));
  }

  private static double[] logarithms(double[] values) {
    return Arrays.stream(values).map(Math::log10).toArray();
  }
}
