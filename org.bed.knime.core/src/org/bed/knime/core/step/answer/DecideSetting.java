package org.bed.knime.core.step.answer;

import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.problem.Condition;
import org.bed.knime.core.problem.Quantity;
import org.bed.knime.core.problem.Question;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;

/** Reads the question in the setting {@code decide}. */
public final class DecideSetting {
  private static final String PLACE = "decide";

  /** Any definitions, and then one comparison by size with no other logic beside it. */
  private static final Pattern COMPARISON =
      Pattern.compile("(?s)(.*;)?([^<>≤≥;]++)(<=|>=|[<>≤≥])([^<>≤≥;]++);?");

  private static final Pattern LOGIC = Pattern.compile("(?i)[&|!]|==|\\b(and|or|not)\\b");

  private DecideSetting() {}

  /** The question, or an error that says why the text is none. */
  public static Question read(String text, Study study) {
    Prior prior = study.simulator().prior();
    int named = Names.indexOf(prior.names(), text);
    if (named >= 0 && prior.marginal(named).choice().isPresent()) {
      return new Question.Level(prior, named);
    }
    Matcher sides = COMPARISON.matcher(text);
    if (QuantitySetting.isPrediction(text)) {
      return prediction(text, sides, study);
    }
    Quantity quantity = QuantitySetting.formula(text, PLACE, study);
    if (!QuantitySetting.isCondition(quantity, study)) {
      throw new BadInputException(
          PLACE,
          Names.quote(text)
              + " is a number, and not a yes or no. Compare it with something, as in "
              + Names.quote(text + " > 1")
              + ", or put it in quantity to learn its size.");
    }
    return new Condition(text, quantity, value -> value != 0, margin(sides, study), 0);
  }

  /** What a question compares with a level, or all of it. */
  static String subject(String text) {
    Matcher sides = COMPARISON.matcher(text);
    return sides.matches() ? text.substring(0, sides.start(3)) : text;
  }

  private static Question prediction(String text, Matcher sides, Study study) {
    double level = sides.matches() ? Numbers.parse(sides.group(4)) : Double.NaN;
    if (!Double.isFinite(level)) {
      throw new BadInputException(
          PLACE,
          Names.quote(text)
              + " is not a yes or no. End it with < or > and a number, as in \"value at x=500 >"
              + " 0.1\".");
    }
    Quantity quantity = QuantitySetting.prediction(Names.trim(subject(text)), PLACE, study);
    DoublePredicate test =
        switch (sides.group(3)) {
          case "<" -> value -> value < level;
          case ">" -> value -> value > level;
          case "<=", "≤" -> value -> value <= level;
          default -> value -> value >= level;
        };
    return new Condition(text, quantity, test, Optional.of(quantity), level);
  }

  /** The difference of the two sides, which only guides the search. */
  private static Optional<Quantity> margin(Matcher sides, Study study) {
    if (!sides.matches()
        || LOGIC.matcher(sides.group(2) + " " + sides.group(4)).find()
        || sides.group(2).chars().filter(letter -> letter == '(').count()
            != sides.group(2).chars().filter(letter -> letter == ')').count()) {
      return Optional.empty();
    }
    String difference = "(" + sides.group(2) + ") - (" + sides.group(4) + ")";
    try {
      return Optional.of(
          QuantitySetting.formula(Objects.toString(sides.group(1), "") + difference, PLACE, study));
    } catch (BadInputException notTwoSides) {
      return Optional.empty();
    }
  }
}
