package org.bed.knime.core.step.study;

import java.util.List;
import java.util.stream.Stream;
import org.bed.knime.core.prior.Choice;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Table;

/**
 * The numbers in one row of the priors, and the distribution that they describe.
 *
 * @param place what messages call the row
 * @param cells in the order of {@link #NUMBERS}; NaN where a cell is empty
 * @param monitor hears of cells that are ignored or look mistaken
 */
record PriorRow(String place, double[] cells, Monitor monitor) {
  static final String FIXED = "fixed";
  static final String CHOICE = "choice";
  private static final String ANGLE = "angle";
  static final List<String> DISTRIBUTIONS =
      List.of("normal", "uniform", "loguniform", "lognormal", FIXED, ANGLE, CHOICE);
  static final List<String> NUMBERS = List.of("mean", "sd", "lower", "upper", "q025", "q975");

  /** The value of a fixed parameter. */
  double constant() {
    double value = require("mean", "It holds the value of a fixed parameter.");
    warnOfUnused("a fixed parameter has only its value, in mean", "sd", "q025", "q975");
    if (value < get("lower") || value > get("upper")) {
      warnOfUnused("the fixed value lies outside the bounds", "lower", "upper");
    }
    return value;
  }

  /** The distribution of a row that is a choice. */
  Marginal marginal(Choice choice) {
    warnOfUnused("a choice has only levels and weights", NUMBERS.toArray(String[]::new));
    return Marginal.of(choice);
  }

  Marginal marginal(String distribution) {
    boolean logarithmic = distribution.startsWith("log");
    Marginal marginal =
        distribution.equals(ANGLE)
            ? angle()
            : distribution.endsWith("uniform") ? flat(logarithmic) : bell(logarithmic);
    double low = marginal.fromStandard(-3);
    double high = marginal.fromStandard(3);
    if (!(low < high && high - low <= Table.LARGEST)) {
      throw new BadInputException(
          place,
          "these numbers leave no range of values that can be computed with. Check that the"
              + " bounds lie near the mean and that the spread is neither huge nor tiny"
              + (logarithmic
                  ? "; a lognormal's mean and sd are those of the natural logarithm."
                  : "."));
    }
    return marginal;
  }

  String choice(String column, String text, List<String> choices) {
    String word = Names.key(text).replaceAll("[-_ ]", "");
    if (!choices.contains(word)) {
      throw new BadInputException(
          place,
          column
              + " must be one of "
              + Names.list(choices)
              + ", but is "
              + (word.isEmpty() ? "missing" : Names.quote(text))
              + ".");
    }
    return word;
  }

  private Marginal angle() {
    warnOfUnused("an angle is equally likely anywhere on its circle", "mean", "sd", "q025", "q975");
    String reason =
        "An angle needs the ends of one whole turn, such as 0 and 360, in lower and upper.";
    double lower = require("lower", reason);
    double upper = require("upper", reason);
    checkOrder("lower", lower, "upper", upper);
    return Marginal.angle(lower, upper);
  }

  private Marginal flat(boolean logarithmic) {
    warnOfUnused("this distribution is given by its range alone", "mean", "sd");
    if (hasRange()) {
      refuseBoth("lower", "upper");
      checkRange(logarithmic);
      // The range holds 95%, so a further 2.5% lies beyond each end.
      double tail = 0.025 / 0.95;
      double low = get("q025");
      double high = get("q975");
      return logarithmic
          ? Marginal.logUniform(low * Math.pow(low / high, tail), high * Math.pow(high / low, tail))
          : Marginal.uniform(low - tail * (high - low), high + tail * (high - low));
    }
    String reason = "This distribution needs both lower and upper.";
    double lower = require("lower", reason);
    double upper = require("upper", reason);
    checkOrder("lower", lower, "upper", upper);
    if (logarithmic && lower <= 0) {
      throw new BadInputException(
          place,
          "lower must be above 0 for loguniform, but is "
              + Numbers.brief(lower)
              + ". Raise it, or use the distribution \"uniform\".");
    }
    return logarithmic ? Marginal.logUniform(lower, upper) : Marginal.uniform(lower, upper);
  }

  private Marginal bell(boolean logarithmic) {
    double least =
        Math.max(
            logarithmic ? 0 : Double.NEGATIVE_INFINITY,
            Tables.orElse(get("lower"), Double.NEGATIVE_INFINITY));
    double most = Tables.orElse(get("upper"), Double.POSITIVE_INFINITY);
    if (hasRange()) {
      return spanning(logarithmic, least, most);
    }
    String reason = "This distribution needs both mean and sd, or a 95% range in q025 and q975.";
    double mean = require("mean", reason);
    double sd = require("sd", reason);
    if (sd <= 0) {
      throw new BadInputException(
          place,
          "sd must be above 0, but is "
              + Numbers.brief(sd)
              + ". For a known value, use the distribution \"fixed\".");
    }
    checkOrder("lower", least, "upper", most);
    if (!logarithmic) {
      // Less than 2.5% of the bell is left then.
      if (mean + 2 * sd < least || mean - 2 * sd > most) {
        monitor.warn(
            place
                + ": mean lies far outside lower and upper, so the parameter is taken to be pressed"
                + " against that bound. Check that all four numbers are in one unit.");
      }
      return Marginal.normal(mean, sd, least, most);
    }
    Marginal marginal = Marginal.logNormal(mean, sd, least, most);
    if (looksPlain(mean, sd, marginal)) {
      monitor.warn(
          place
              + ": a lognormal's mean and sd are those of the natural logarithm, so this row means"
              + " values "
              + range(marginal)
              + ". If you meant about "
              + Numbers.brief(mean)
              + ", or to be rid of this warning, give a 95% range in the columns q025 and q975"
              + " instead.");
    }
    return marginal;
  }

  /**
   * Whether a lognormal's numbers make more sense as a plain mean and sd than as logarithms, where
   * they would give: a median outside bounds that hold the mean; from round numbers, a median above
   * 20,000, or a range of over three decades about one above 7; or a median within a quarter of 1
   * that is known too well to be 1.
   */
  private static boolean looksPlain(double mean, double sd, Marginal marginal) {
    boolean round = Numbers.parse(Numbers.brief(mean, 3)) == mean;
    return mean > 0
        && ((marginal.allows(mean) && !marginal.allows(Math.exp(mean)))
            || (round && (mean >= 10 || (mean >= sd && sd >= 2)))
            || (mean <= 0.25 && sd <= mean / 2));
  }

  private Marginal spanning(boolean logarithmic, double least, double most) {
    refuseBoth("mean", "sd");
    checkRange(logarithmic);
    double low = get("q025");
    double high = get("q975");
    if (low < least || high > most) {
      throw new BadInputException(
          place,
          "the 95% range from q025 to q975 must lie within lower and upper. Narrow it, or move the"
              + " bound.");
    }
    Marginal marginal = Marginal.spanning(low, high, logarithmic, least, most);
    double miss =
        Math.abs(marginal.toStandard(low) + Marginal.Z975)
            + Math.abs(marginal.toStandard(high) - Marginal.Z975);
    // A hundredth of an sd moves either tail by less than 0.1%.
    if (miss > 0.01) {
      monitor.warn(
          place
              + ": no such distribution has a 95% range so near its bounds, so one "
              + range(marginal)
              + " is used. Move the bounds outward, or use the distribution \"lognormal\" or"
              + " \"uniform\".");
    }
    return marginal;
  }

  private static String range(Marginal marginal) {
    return "from "
        + Numbers.brief(marginal.fromStandard(-Marginal.Z975), 3)
        + " to "
        + Numbers.brief(marginal.fromStandard(Marginal.Z975), 3);
  }

  private boolean hasRange() {
    return !filled("q025", "q975").isEmpty();
  }

  private void checkRange(boolean logarithmic) {
    String reason = "A 95% range needs both q025 and q975.";
    checkOrder("q025", require("q025", reason), "q975", require("q975", reason));
    if (logarithmic && get("q025") <= 0) {
      throw new BadInputException(
          place,
          "q025 must be above 0 for this distribution, but is "
              + Numbers.brief(get("q025"))
              + ". Give the range in the parameter's own units, not as logarithms.");
    }
  }

  private void refuseBoth(String first, String second) {
    if (!filled(first, second).isEmpty()) {
      throw new BadInputException(
          place,
          "q025 and q975 take the place of "
              + first
              + " and "
              + second
              + ", but the row has both. Empty one pair.");
    }
  }

  private void checkOrder(String lower, double least, String upper, double most) {
    if (least >= most) {
      throw new BadInputException(
          place,
          lower
              + " must be below "
              + upper
              + ", but they are "
              + Numbers.brief(least)
              + " and "
              + Numbers.brief(most)
              + ". For a known value, use the distribution \"fixed\".");
    }
  }

  private void warnOfUnused(String reason, String... columns) {
    List<String> unused = filled(columns);
    if (!unused.isEmpty()) {
      monitor.warn(
          place
              + ": "
              + String.join(" and ", unused)
              + (unused.size() == 1 ? " is" : " are")
              + " ignored, as "
              + reason
              + ". Leave that empty, or choose another distribution.");
    }
  }

  private List<String> filled(String... columns) {
    return Stream.of(columns).filter(column -> !Double.isNaN(get(column))).toList();
  }

  private double require(String column, String reason) {
    if (Double.isNaN(get(column))) {
      throw new BadInputException(place, column + " is missing. " + reason);
    }
    return get(column);
  }

  private double get(String column) {
    return cells[NUMBERS.indexOf(column)];
  }
}
