package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.bed.knime.core.belief.LevelChance;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** The table and the words that say how probable each level of a choice is. */
public final class ChoicesTable {
  public static final Port PORT =
      Port.of(
          "choices",
          "For each level of each parameter that is a choice: its probability before the"
              + " measurements (prior) and after them, with the standard error of that.");

  private static final int MOST_LEVELS = 4;
  private static final int MOST_CHOICES = 12;

  private ChoicesTable() {}

  /** The table, which has no rows if there is no choice. */
  public static Table of(List<LevelChance> rows) {
    return Table.of(
        PORT.name(),
        List.of(
            Column.texts("parameter", rows.stream().map(LevelChance::parameter).toList()),
            Column.texts("level", rows.stream().map(LevelChance::level).toList()),
            Tables.numbers("prior", rows, LevelChance::prior),
            Tables.numbers("probability", rows, LevelChance::probability),
            Tables.numbers("std_error", rows, LevelChance::error)));
  }

  /** A line for each of the first few choices. */
  static List<String> describe(List<LevelChance> rows) {
    List<String> names = rows.stream().map(LevelChance::parameter).distinct().toList();
    List<String> lines = new ArrayList<>();
    for (String name : names.subList(0, Math.min(MOST_CHOICES, names.size()))) {
      List<LevelChance> levels =
          rows.stream()
              .filter(row -> row.parameter().equals(name))
              .sorted(Comparator.comparingDouble(row -> -row.probability()))
              .limit(MOST_LEVELS)
              .toList();
      LevelChance first = levels.get(0);
      lines.add(
          name
              + " is "
              + first.level()
              + " with "
              + percent(first.probability())
              + " probability ("
              + percent(first.prior())
              + " beforehand)"
              + levels.stream()
                  .skip(1)
                  .map(row -> "; " + row.level() + " has " + percent(row.probability()))
                  .collect(Collectors.joining())
              + ".");
    }
    if (names.size() > MOST_CHOICES) {
      lines.add("The other choices are in the table choices.");
    }
    return lines;
  }

  /** A probability in words, which never claims certainty. */
  public static String percent(double probability) {
    if (probability > 0.999 || probability < 0.001) {
      return probability > 0.5 ? "over 99.9%" : "under 0.1%";
    }
    boolean extreme = probability > 0.99 || probability < 0.01;
    return (extreme
            ? Numbers.brief(Math.rint(1000 * probability) / 10, 3)
            : "" + Math.round(100 * probability))
        + "%";
  }
}
