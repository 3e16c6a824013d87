package org.bed.knime.core.model.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts a formula into statements. One ends at a semicolon, or at a line break that could not stand
 * inside it: outside brackets, between the end of a value and the start of another.
 */
final class Statements {
  /** A word in quotes. A mark that follows a name at once is a prime, and opens no word. */
  static final String WORD = "\"[^\"\\n]*+\"|(?<![\\p{L}\\p{Nd}_])'[^'\\n]*+'";

  private static final Pattern WORD_OR_COMMENT = Pattern.compile(WORD + "|#.*+");
  private static final Pattern TOKEN = Pattern.compile(WORD + "|[\\p{L}\\p{Nd}_.]++|\\S");
  private static final Pattern JOINING = Pattern.compile("(?i)and|or|if|else");

  /** A stretch of the text that starts with no space. */
  record Span(int from, int to) {}

  private Statements() {}

  /**
   * The text with plain signs and quotes, and spaces for comments. Each character keeps its place.
   */
  static String plain(String text) {
    // Text pasted from a document brings its typography along.
    String signs =
        text.replaceAll("[\u2212\u2013]", "-")
            .replace('\u00a0', ' ')
            .replaceAll("[\u00d7\u00b7]", "*")
            .replaceAll("[\u201c\u201d\u201e]", "\"")
            .replaceAll("[\u2018\u2019\u2032]", "'");
    StringBuilder plain = new StringBuilder(signs);
    Matcher found = WORD_OR_COMMENT.matcher(signs);
    while (found.find()) {
      int from = found.start() + 1;
      int to = found.end() - 1;
      if (found.group().startsWith("#")) {
        plain.replace(found.start(), found.end(), " ".repeat(found.group().length()));
      } else {
        plain.replace(from, to, text.substring(from, to));
      }
    }
    return plain.toString();
  }

  /** The statements that are not empty. */
  static List<Span> of(FormulaText source) {
    List<Span> spans = new ArrayList<>();
    Matcher token = TOKEN.matcher(source.text());
    int from = -1;
    int to = 0;
    int depth = 0;
    int doubtful = -1;
    boolean brokeAtLine = false;
    boolean afterValue = false;
    while (token.find()) {
      String found = token.group();
      char first = found.charAt(0);
      boolean isValue =
          (found.length() > 1 || Character.isLetterOrDigit(first) || first == '_')
              && !JOINING.matcher(found).matches();
      boolean opensLine =
          afterValue && depth == 0 && source.text().substring(to, token.start()).contains("\n");
      boolean ends =
          opensLine && (isValue || (found.equalsIgnoreCase("if") && isCall(source, token)));
      if (opensLine && "+-(".indexOf(first) >= 0) {
        doubtful = token.start();
      }
      if (first == ';' && depth > 0 && closes(source, token.end())) {
        throw source.fault(
            token.start(),
            "a semicolon cannot stand in brackets. Separate arguments with commas, and write"
                + " decimals with a point.");
      }
      if ((ends || first == ';') && from >= 0) {
        spans.add(new Span(from, token.start()));
        from = -1;
      }
      brokeAtLine |= ends;
      depth = first == ';' ? 0 : depth + (first == '(' ? 1 : first == ')' ? -1 : 0);
      from = from < 0 && first != ';' ? token.start() : from;
      to = token.end();
      afterValue = isValue || first == ')';
    }
    if (brokeAtLine && doubtful >= 0) {
      throw source.fault(
          doubtful,
          "this line may be a statement of its own or go on from the last. End every statement"
              + " with a semicolon.");
    }
    if (from >= 0) {
      spans.add(new Span(from, to));
    }
    return spans;
  }

  private static boolean isCall(FormulaText source, Matcher name) {
    return source.text().startsWith("(", name.end());
  }

  /** Whether the rest of the text closes a bracket that it did not open. */
  private static boolean closes(FormulaText source, int from) {
    return source.text().chars().skip(from).map(c -> c == ')' ? 1 : c == '(' ? -1 : 0).sum() > 0;
  }
}
