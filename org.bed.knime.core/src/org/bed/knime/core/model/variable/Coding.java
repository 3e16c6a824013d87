package org.bed.knime.core.model.variable;

import java.util.List;

/** Translates between what a user writes for a design variable and the number in a design's row. */
public interface Coding {
  /** The number that a text stands for, or NaN if it stands for none. */
  double number(String text);

  /** A value as a sentence gives it. */
  String text(double value);

  /** What a cell must hold, to follow "must be" in a message. */
  String expected();

  /** The words, each of which stands for its index. Numbers and times have none. */
  default List<String> words() {
    return List.of();
  }

  /** Whether the values are mere names, which have no order and permit no arithmetic. */
  default boolean isCategory() {
    return false;
  }
}
