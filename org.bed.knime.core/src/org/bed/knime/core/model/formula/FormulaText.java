package org.bed.knime.core.model.formula;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bed.knime.core.model.formula.Statements.Span;
import org.bed.knime.core.run.BadInputException;

/** A formula's text, which places faults and collects doubts. */
final class FormulaText {
  private final String text;
  private final String place;
  private final Map<String, Integer> doubts = new LinkedHashMap<>();

  /** The place is what messages call the table that holds the formula. */
  FormulaText(String text, String place) {
    this.text = text;
    this.place = place;
  }

  String text() {
    return text;
  }

  String place() {
    return place;
  }

  /** A matcher on one statement. */
  Matcher at(Pattern pattern, Span span) {
    return pattern.matcher(text).region(span.from(), span.to());
  }

  /** A fault at an index of the text. */
  BadInputException fault(int index, String causeAndRemedy) {
    return new BadInputException(position(index), causeAndRemedy);
  }

  /** Notes something that may not mean what it was meant to, at its first index only. */
  void doubt(int index, String causeAndRemedy) {
    doubts.putIfAbsent(causeAndRemedy, index);
  }

  /** The doubts as warnings. */
  List<String> doubts() {
    return doubts.entrySet().stream()
        .map(doubt -> warning(doubt.getValue(), doubt.getKey()))
        .toList();
  }

  String warning(int index, String causeAndRemedy) {
    return "In the " + position(index) + ": " + causeAndRemedy;
  }

  private String position(int index) {
    int lineStart = text.lastIndexOf('\n', index - 1) + 1;
    long line = 1 + text.chars().limit(lineStart).filter(character -> character == '\n').count();
    String lines = text.indexOf('\n') < 0 ? "" : "line " + line + ", ";
    return place + ", formula, " + lines + "character " + (index - lineStart + 1);
  }
}
