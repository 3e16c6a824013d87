package org.bed.knime.core.step;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;

/** Checked values for a list of settings. A setting that was not given has its default. */
public final class Settings {
  private static final Pattern INDEXED = Pattern.compile("(.*?)_*\\[_*(.+?)_*]");

  private final Map<String, String> values;

  private Settings(Map<String, String> values) {
    this.values = values;
  }

  /** Checks the values that a front end gives, by key, for a step's settings. */
  public static Settings of(List<Setting> known, Map<String, String> given) {
    return of(known, given, key -> "settings");
  }

  /** Checks values by key; {@code placeOf} tells where the user wrote a key. */
  public static Settings of(
      List<Setting> known, Map<String, String> given, UnaryOperator<String> placeOf) {
    List<String> keys = known.stream().map(Setting::key).toList();
    Map<String, String> values = new LinkedHashMap<>();
    given.forEach(
        (key, value) -> {
          Matcher indexed = INDEXED.matcher(Names.key(key));
          int base = indexed.matches() ? Names.indexOf(keys, indexed.group(1)) : -1;
          if (base >= 0 && known.get(base).isIndexed()) {
            values.put(
                keys.get(base) + "[" + indexed.group(2) + "]",
                known.get(base).accept(value, placeOf.apply(key)));
            return;
          }
          int index = Names.indexOf(keys, key);
          if (index < 0) {
            throw new BadInputException(
                placeOf.apply(key),
                "there is no setting " + Names.quote(key) + ". " + Names.suggest(key, keys));
          }
          values.put(keys.get(index), known.get(index).accept(value, placeOf.apply(key)));
        });
    return new Settings(values);
  }

  /** The values that were given as {@code key[name]}, by those words. */
  public Map<String, String> indexed() {
    Map<String, String> indexed = new LinkedHashMap<>(values);
    indexed.keySet().removeIf(key -> !key.endsWith("]"));
    return indexed;
  }

  /** The settings as they hold for one name: what was given as {@code key[name]} comes first. */
  public Settings forName(String name) {
    String ending = "[" + Names.key(name) + "]";
    Map<String, String> own = new LinkedHashMap<>(values);
    values.forEach(
        (key, value) -> {
          if (key.endsWith(ending)) {
            own.put(key.substring(0, key.length() - ending.length()), value);
          }
        });
    return new Settings(own);
  }

  /** Whether a value was given, rather than left to the default. */
  public boolean isGiven(Setting setting) {
    return values.containsKey(setting.key());
  }

  /** The value of a text or a choice. */
  public String text(Setting setting) {
    return values.getOrDefault(setting.key(), setting.defaultValue());
  }

  /** The value of a number. */
  public double number(Setting setting) {
    return Double.parseDouble(text(setting));
  }

  /** The value of a whole number whose range fits an int. */
  public int integer(Setting setting) {
    return Math.toIntExact(longInteger(setting));
  }

  /** The value of a whole number. */
  public long longInteger(Setting setting) {
    return Long.parseLong(text(setting));
  }

  /** The value of a choice whose words are the constants of an enum. */
  public <E extends Enum<E>> E choice(Setting setting, Class<E> type) {
    return Enum.valueOf(type, text(setting).toUpperCase(Locale.ROOT));
  }
}
