package org.bed.knime.cli.csv;

/**
 * Keeps a spreadsheet from running text as a formula, by an apostrophe in front. Text that already
 * looks guarded gets one more, so that taking one off always gives the text back.
 */
final class FormulaGuard {
  private static final String FORMULA_STARTS = "=+-@";

  private FormulaGuard() {}

  static String add(String text) {
    return startsLikeFormula(text) && !new Numeral().scan(text) ? "'" + text : text;
  }

  static String remove(String text) {
    return text.startsWith("'") && startsLikeFormula(text) ? text.substring(1) : text;
  }

  private static boolean startsLikeFormula(String text) {
    for (int index = 0; index < text.length(); index++) {
      char character = text.charAt(index);
      if (character != '\'' && character > ' ') {
        return FORMULA_STARTS.indexOf(character) >= 0;
      }
    }
    return false;
  }
}
