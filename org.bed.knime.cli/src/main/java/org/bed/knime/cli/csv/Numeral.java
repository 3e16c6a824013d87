package org.bed.knime.cli.csv;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Map;

/** Reads cells as numbers, one after another, and tells how the latest was spelled. */
final class Numeral {
  static final char NO_MARK = 0;
  private static final char MINUS_SIGN = '\u2212';
  private static final int EXACT_DIGITS = 15;
  private static final int LONGEST_PLAIN_DOUBLE = 22;
  private static final int LONGEST_NUMBER = 400;
  private static final int LONGEST_WORD = 9;

  /** What R, Python, Java and Excel write for a missing or an infinite number. */
  private static final Map<String, Double> WORDS =
      Map.of(
          "NA", Double.NaN,
          "#N/A", Double.NaN,
          "NaN", Double.NaN,
          "nan", Double.NaN,
          "Infinity", Double.POSITIVE_INFINITY,
          "Inf", Double.POSITIVE_INFINITY,
          "inf", Double.POSITIVE_INFINITY,
          "-Infinity", Double.NEGATIVE_INFINITY,
          "-Inf", Double.NEGATIVE_INFINITY,
          "-inf", Double.NEGATIVE_INFINITY);

  private double value;
  private char mark;
  private boolean label;
  private boolean plain;
  private boolean doubtful;

  /** Whether the text spells a number, with a decimal point or a decimal comma. */
  boolean scan(String text) {
    return !text.isEmpty() && scan(text.toCharArray(), 0, text.length());
  }

  /** Whether the text is a comparison and then a number, as in {@code <0,5}. */
  boolean scanBound(String text) {
    return !text.isEmpty()
        && "<>≤≥".indexOf(text.charAt(0)) >= 0
        && scan(text.substring(text.startsWith("=", 1) ? 2 : 1).strip());
  }

  /** Whether a stretch of characters, which is not empty, spells a number. */
  boolean scan(char[] text, int start, int end) {
    char sign = text[start];
    int first = sign == '-' || sign == '+' || sign == MINUS_SIGN ? start + 1 : start;
    int wholeEnd = skipDigits(text, first, end);
    boolean marked = wholeEnd < end && (text[wholeEnd] == '.' || text[wholeEnd] == ',');
    int fractionEnd = marked ? skipDigits(text, wholeEnd + 1, end) : wholeEnd;
    int whole = wholeEnd - first;
    int fraction = marked ? fractionEnd - wholeEnd - 1 : 0;
    boolean scaled = fractionEnd < end;
    mark = marked ? text[wholeEnd] : NO_MARK;
    if (whole + fraction == 0
        || (mark == ',' && fraction == 0)
        || (scaled && !isExponent(text, fractionEnd, end))
        || end - start > LONGEST_NUMBER) {
      return scanWord(text, start, end);
    }
    label = (whole > 1 && text[first] == '0') || whole > EXACT_DIGITS;
    doubtful = !scaled && fraction == 3 && whole >= 1 && whole <= 3 && text[first] != '0';
    boolean padded = marked && (fraction == 0 || text[end - 1] == '0');
    plain = sign != '+' && (scaled ? marked : !padded && end - start <= LONGEST_PLAIN_DOUBLE);
    value =
        mark == ',' || sign == MINUS_SIGN
            ? NumberInput.parseDouble(withPoint(new String(text, start, end - start)), true)
            : NumberInput.parseDouble(text, start, end - start, true);
    return Double.isFinite(value);
  }

  /** A number's spelling with a decimal point and an ASCII minus. */
  static String withPoint(String spelling) {
    return spelling.replace(',', '.').replace(MINUS_SIGN, '-');
  }

  /** The number; NaN for a word that marks a missing one. */
  double value() {
    return value;
  }

  /** The decimal point or comma, or {@link #NO_MARK}. */
  char mark() {
    return mark;
  }

  /** Whether it is more likely a name than an amount, like 007 or a twenty-digit serial number. */
  boolean isLabel() {
    return label;
  }

  /** Whether its value says all that its spelling does, which 1.10, +5 and 12E3 do not. */
  boolean isPlain() {
    return plain;
  }

  /** Whether the mark could also be separating thousands, as in 1,234. */
  boolean isDoubtful() {
    return doubtful;
  }

  private boolean scanWord(char[] text, int start, int end) {
    Double word =
        end - start > LONGEST_WORD ? null : WORDS.get(new String(text, start, end - start));
    mark = NO_MARK;
    label = false;
    plain = false;
    doubtful = false;
    value = word == null ? Double.NaN : word;
    return word != null;
  }

  private static boolean isExponent(char[] text, int start, int end) {
    boolean signed = start + 1 < end && (text[start + 1] == '-' || text[start + 1] == '+');
    int first = signed ? start + 2 : start + 1;
    return (text[start] == 'e' || text[start] == 'E')
        && first < end
        && skipDigits(text, first, end) == end;
  }

  private static int skipDigits(char[] text, int start, int end) {
    int position = start;
    while (position < end && text[position] >= '0' && text[position] <= '9') {
      position++;
    }
    return position;
  }
}
