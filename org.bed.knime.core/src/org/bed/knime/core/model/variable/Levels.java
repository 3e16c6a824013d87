package org.bed.knime.core.model.variable;

import java.util.List;
import org.bed.knime.core.support.Names;

/**
 * The levels of a parameter that is a choice.
 *
 * @param words as they were written
 * @param values the number that stands for each
 * @param isCategory whether they are mere names
 */
public record Levels(List<String> words, double[] values, boolean isCategory) implements Coding {
  @Override
  public double number(String text) {
    int exact = words.indexOf(Names.trim(text));
    int index = exact >= 0 ? exact : Names.indexOf(words, text);
    return index < 0 ? Double.NaN : values[index];
  }

  @Override
  public String text(double value) {
    return words.get(level(value));
  }

  @Override
  public String expected() {
    return "one of " + Names.list(words);
  }

  /** The position of the level that a number stands for. */
  public int level(double value) {
    int level = values.length - 1;
    while (level > 0 && values[level] != value) {
      level--;
    }
    return level;
  }
}
