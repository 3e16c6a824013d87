package org.bed.knime.core.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An axis whose ends are settled. Everything is drawn at positions from 0 to 1, so that the chart
 * library never meets a tiny spread or a huge value.
 *
 * @param label what the axis shows
 * @param notation how it is divided
 * @param ends its ends, as powers of ten if it is logarithmic
 * @param bare whether its label and ticks are left to a neighbour
 */
public record Scale(String label, Notation notation, Span ends, boolean bare) {
  // Far enough to keep a line's slope, and near enough that a dashed line has few dashes.
  private static final double FARTHEST = 50;
  private static final int[] STEPS = {1, 2, 5};

  /** A labelled place on the axis. */
  public record Tick(double position, String text) {}

  /** Where a value lies; NaN if it is missing. */
  public double position(double value) {
    double share =
        ends.shareOf(
            notation == Notation.Numeric.LOGARITHMIC ? Math.log10(Math.max(0, value)) : value);
    return Math.max(-FARTHEST, Math.min(FARTHEST, share));
  }

  /** Where each of the values lies. */
  public double[] positions(double[] values) {
    double[] positions = new double[values.length];
    for (int index = 0; index < values.length; index++) {
      positions[index] = position(values[index]);
    }
    return positions;
  }

  /** Round values, with at most about the given number of gaps between them; or all the words. */
  public List<Tick> ticks(int most) {
    if (bare) {
      return List.of();
    }
    if (notation instanceof Notation.Words words) {
      return IntStream.range(0, words.words().size())
          .filter(ends::holds)
          .mapToObj(index -> new Tick(position(index), words.words().get(index)))
          .toList();
    }
    if (notation instanceof Notation.Dates dates) {
      return DateTicks.of(dates, ends, most);
    }
    if (notation != Notation.Numeric.LOGARITHMIC) {
      return even(ends, most, notation == Notation.Numeric.WHOLE);
    }
    if (ends.width() < 0.8) {
      return even(new Span(power(ends.lower()), power(ends.upper())).drawable(), most, false);
    }
    List<Tick> ticks = new ArrayList<>();
    int stride = (int) Math.ceil(ends.width() / most);
    int perDecade = 3 * ends.width() <= most || ends.width() < 2 ? STEPS.length : 1;
    int first = Math.floorDiv((int) Math.floor(ends.lower()), stride) * stride;
    for (int exponent = first; exponent <= ends.upper(); exponent += stride) {
      for (int step = 0; step < perDecade; step++) {
        BigDecimal value = BigDecimal.valueOf(STEPS[step], -exponent);
        add(ticks, value, ends.lower() < -4.5 || ends.upper() > 6.5);
      }
    }
    return ticks;
  }

  private List<Tick> even(Span span, int most, boolean whole) {
    double least = Math.max(span.width() / most, whole ? 1 : 0);
    int exponent = (int) Math.floor(Math.log10(least));
    BigDecimal step = BigDecimal.valueOf(10, -exponent);
    for (int index = STEPS.length - 1; index >= 0; index--) {
      BigDecimal finer = BigDecimal.valueOf(STEPS[index], -exponent);
      step = finer.doubleValue() >= least * (1 - 1e-9) ? finer : step;
    }
    step = step.stripTrailingZeros();
    double size = Math.max(Math.abs(span.lower()), Math.abs(span.upper()));
    List<Tick> ticks = new ArrayList<>();
    long first = (long) Math.floor(span.lower() / step.doubleValue());
    for (long count = first; count <= first + most + 2; count++) {
      add(ticks, step.multiply(BigDecimal.valueOf(count)), size >= 1e7 || size < 1e-3);
    }
    return ticks;
  }

  private void add(List<Tick> ticks, BigDecimal value, boolean scientific) {
    double position = position(value.doubleValue());
    if (position >= -1e-6 && position <= 1 + 1e-6) {
      String text = spell(value, scientific);
      ticks.add(new Tick(Math.max(0, Math.min(1, position)), text.replace('-', '\u2212')));
    }
  }

  private static String spell(BigDecimal value, boolean scientific) {
    if (value.signum() == 0) {
      return "0";
    }
    if (!scientific) {
      return value.toPlainString();
    }
    int exponent = value.precision() - value.scale() - 1;
    return value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  private static double power(double exponent) {
    return Math.pow(10, exponent);
  }
}
