package org.bed.knime.core.plot;

import java.time.LocalDateTime;
import java.util.List;

/** How an axis is divided, and how its values are written. */
public sealed interface Notation {
  /** Values that are written as numbers. */
  enum Numeric implements Notation {
    LINEAR,
    WHOLE,
    LOGARITHMIC
  }

  /** Each word stands at its index. */
  record Words(List<String> words) implements Notation {}

  /** A value counts units of the given number of seconds since the origin. */
  record Dates(LocalDateTime origin, double unit) implements Notation {}
}
