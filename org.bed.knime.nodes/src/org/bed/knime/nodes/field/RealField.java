package org.bed.knime.nodes.field;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;

/**
 * A real number that is typed as text and saved as a double. KNIME's own number field clears itself
 * at an e and at a comma, so that 1e-3 becomes −3. An empty field is saved as NaN. Any other text,
 * such as a date, is saved as it is, for the step to take or refuse.
 */
public abstract class RealField extends TypedField<String> {
  /** A point or a comma marks decimals. "1,000" is refused, as it could mean either. */
  static final String NUMBER =
      "\\s*(?![-+−]?[1-9]\\d{0,2},\\d{3}\\s*$)[-+−]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?\\s*";

  private static final Pattern PATTERN = Pattern.compile(NUMBER);

  /** The number that the text spells, or else NaN. */
  public static double parse(String text) {
    return PATTERN.matcher(text).matches()
        ? Double.parseDouble(text.replace(',', '.').replace('−', '-'))
        : Double.NaN;
  }

  /** A number as one would type it; other text is only trimmed. */
  public static String plain(String text) {
    double number = parse(text);
    return Double.isFinite(number) ? format(number) : text.strip();
  }

  private static String format(double number) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "" : Double.toString(number);
    }
    double size = Math.abs(number);
    return size == 0 || (size >= 1e-4 && size < 1e15)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.toString(number).replace(".0E", "E").replace('E', 'e');
  }

  @Override
  public Object saved(String text) {
    double number = parse(text);
    return Double.isFinite(number) || text.isBlank() ? (Object) number : text.strip();
  }

  @Override
  public String load(NodeSettingsRO settings) throws InvalidSettingsException {
    String text = settings.getString(key(), null);
    return text != null ? text : format(settings.getDouble(key()));
  }
}
