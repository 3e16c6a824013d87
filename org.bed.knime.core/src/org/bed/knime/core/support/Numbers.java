package org.bed.knime.core.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** Reads and writes numbers as text, the same in every locale. */
public final class Numbers {
  // Stricter than Double.parseDouble, which also takes "1d", "0x1p3" and "NaN".
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");

  /** Not 1,000, in which the comma may set off thousands. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("(?![-+]?[1-9]\\d{0,2},\\d{3}$)[-+]?\\d+,\\d+([eE][-+]?\\d+)?");

  /** A map coordinate to the millimetre has ten digits; a computed number has about sixteen. */
  private static final int MOST_TYPED = 10;

  /** The significant digits that every double holds. */
  public static final int MOST_DIGITS = 15;

  private Numbers() {}

  /** The finite number that the text spells with a decimal point, or NaN if it spells none. */
  public static double parse(String text) {
    String plain = Names.trim(text).replace('\u2212', '-');
    double value = DECIMAL.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** The text with a point for its comma, if it is one number with a decimal comma. */
  public static String withDecimalPoint(String text) {
    return DECIMAL_COMMA.matcher(text).matches() ? text.replace(',', '.') : text;
  }

  /** Text that reads back as exactly this number. */
  public static String exact(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }

  /** The number to four significant digits, for messages. */
  public static String brief(double value) {
    return brief(value, 4);
  }

  /**
   * The number with the digits that acting on it needs: all of them if it looks typed, and
   * otherwise four, or enough to place it within a thousandth of its range.
   *
   * @param range the width of the range from which it was chosen; 0 if that is not known
   */
  public static String within(double value, double range) {
    return within(value, range, 0);
  }

  /** The same, with some more digits unless it looks typed. */
  public static String within(double value, double range, int extraDigits) {
    if (!Double.isFinite(value) || parse(brief(value, MOST_TYPED)) == value) {
      return brief(value, MOST_TYPED);
    }
    double lastPlace = range > 0 && Double.isFinite(range) ? range / 1000 : 1;
    double digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(lastPlace)) + 1;
    return brief(value, (int) Math.min(Math.max(digits, 4) + extraDigits, MOST_DIGITS));
  }

  /** An uncertain number, with a last digit that is worth at most a third of its sd. */
  public static String beside(double value, double sd) {
    if (!(sd > 0) || !Double.isFinite(value + sd)) {
      return brief(value);
    }
    int decimals = -(int) Math.floor(Math.log10(sd / 3));
    return brief(
        new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).doubleValue(), MOST_DIGITS);
  }

  /** The number to the given count of significant digits, for messages. */
  public static String brief(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size < 1e9 && size >= 1e-5 ? rounded.toPlainString() : rounded.toString();
  }
}
