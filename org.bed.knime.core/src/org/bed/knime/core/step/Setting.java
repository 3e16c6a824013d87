package org.bed.knime.core.step;

import java.util.List;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;

/** One setting of a step or a model: its lasting key, its default and the values that it takes. */
public final class Setting {
  private enum Kind {
    NUMBER,
    INTEGER,
    CHOICE,
    TEXT
  }

  private final String key;
  private final Kind kind;
  private final String defaultValue;
  private final String description;
  private final List<String> choices;
  private final Range range;
  private final boolean indexed;

  private Setting(
      String key,
      Kind kind,
      String defaultValue,
      String description,
      List<String> choices,
      Range range) {
    this(key, kind, defaultValue, description, choices, range, false);
  }

  private Setting(
      String key,
      Kind kind,
      String defaultValue,
      String description,
      List<String> choices,
      Range range,
      boolean indexed) {
    this.indexed = indexed;
    this.key = key;
    this.kind = kind;
    this.defaultValue = defaultValue;
    this.description = description;
    this.choices = choices;
    this.range = range;
  }

  /** Any finite number. */
  public static Setting number(String key, double defaultValue, String description) {
    return new Setting(
        key, Kind.NUMBER, Numbers.exact(defaultValue), description, List.of(), Range.ALL);
  }

  /** Any whole number. */
  public static Setting integer(String key, long defaultValue, String description) {
    return new Setting(
        key, Kind.INTEGER, Long.toString(defaultValue), description, List.of(), Range.ALL);
  }

  /** One of a few lower-case words, of which the first is the default. */
  public static Setting choice(String key, List<String> choices, String description) {
    return new Setting(
        key, Kind.CHOICE, choices.get(0), description, List.copyOf(choices), Range.ALL);
  }

  /** Free text. */
  public static Setting text(String key, String defaultValue, String description) {
    return new Setting(key, Kind.TEXT, defaultValue, description, List.of(), Range.ALL);
  }

  /** This setting, limited to the given ends and what lies between them. */
  public Setting between(double least, double most) {
    return new Setting(
        key, kind, defaultValue, description, choices, new Range(least, false, most));
  }

  /** This setting, limited to the given value and more. */
  public Setting atLeast(double least) {
    return between(least, range.most());
  }

  /** This setting, limited to values above zero. */
  public Setting positive() {
    return new Setting(
        key, kind, defaultValue, description, choices, new Range(0, true, range.most()));
  }

  /** This setting, which may also be given for one of several things, as {@code key[name]}. */
  public Setting indexed() {
    return new Setting(key, kind, defaultValue, description, choices, range, true);
  }

  boolean isIndexed() {
    return indexed;
  }

  /** The name in a model table, and the flag on the command line. */
  public String key() {
    return key;
  }

  /** The value that holds when none is given. */
  public String defaultValue() {
    return defaultValue;
  }

  /** What the setting means, in a sentence or two. */
  public String description() {
    return description;
  }

  /** The words that a choice takes; empty for any other setting. */
  public List<String> choices() {
    return choices;
  }

  /** Checks a value and gives its standard spelling. */
  String accept(String value, String place) {
    return switch (kind) {
      case TEXT -> Names.trim(value);
      case CHOICE -> acceptChoice(value, place);
      case NUMBER, INTEGER -> acceptNumber(value, place);
    };
  }

  private String acceptChoice(String value, String place) {
    if (!choices.contains(Names.key(value))) {
      throw refuse(place, "one of " + String.join(", ", choices), Names.quote(value));
    }
    return Names.key(value);
  }

  private String acceptNumber(String value, String place) {
    double number = Numbers.parse(value);
    if (Double.isNaN(number) || (kind == Kind.INTEGER && number != Math.rint(number))) {
      throw refuse(place, kind == Kind.INTEGER ? "a whole number" : "a number", Names.quote(value));
    }
    if (!range.holds(number)) {
      throw refuse(place, range.describe(), Numbers.exact(number));
    }
    if (kind == Kind.NUMBER) {
      return Numbers.exact(number);
    }
    try {
      // Through a double, a large seed would lose its last digits.
      return Long.toString(Long.parseLong(Names.trim(value)));
    } catch (NumberFormatException spelledAsDecimal) {
      return Long.toString((long) number);
    }
  }

  private BadInputException refuse(String place, String wanted, String found) {
    return new BadInputException(
        place,
        key
            + " must be "
            + wanted
            + ", but is "
            + found
            + ". The default is "
            + defaultValue
            + ".");
  }

  private record Range(double least, boolean exclusive, double most) {
    static final Range ALL = new Range(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY);

    boolean holds(double value) {
      return (exclusive ? value > least : value >= least) && value <= most;
    }

    String describe() {
      String low = (exclusive ? "above " : "at least ") + Numbers.exact(least);
      return Double.isFinite(most) ? low + " and at most " + Numbers.exact(most) : low;
    }
  }
}
