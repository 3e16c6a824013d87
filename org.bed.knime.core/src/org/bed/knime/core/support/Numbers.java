package org.bed.knime.core.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Reads and writes numbers as text, the same in every locale. */
public final class Numbers {
  // Stricter than Double.parseDouble, which also takes "1d", "0x1p3" and "NaN".
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");

  private Numbers() {}

  /** The finite number that the text spells with a decimal point, or NaN if it spells none. */
  public static double parse(String text) {
    String plain = Names.trim(text).replace('\u2212', '-');
    double value = DECIMAL.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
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
