package org.bed.knime.core.step.study;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.model.variable.Words;
import org.bed.knime.core.prior.Choice;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Entries;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/** The columns {@code levels} and {@code weights} of the priors. */
final class ChoiceRow {
  static final String LEVELS = "levels";
  static final String WEIGHTS = "weights";

  /** A rarer level's stretch of the standard normal would be lost in rounding. */
  private static final double LEAST_WEIGHT = 1e-9;

  private ChoiceRow() {}

  /** The choice in a row. */
  static Choice read(Table table, int row, String place) {
    List<String> levels = Entries.values(cell(table, LEVELS, row), place, LEVELS);
    if (levels.size() < 2) {
      throw new BadInputException(
          place,
          "a choice needs two or more levels, but has "
              + levels.size()
              + ". List them in the column levels, as in \"simple, cooperative\".");
    }
    double[] weights = weights(cell(table, WEIGHTS, row), levels, place);
    double[] numbers = levels.stream().mapToDouble(Numbers::parse).toArray();
    Optional<Words> yesOrNo = Words.yesOrNo(levels);
    boolean words = yesOrNo.isEmpty() && !Arrays.stream(numbers).allMatch(Double::isFinite);
    Words coding = yesOrNo.orElseGet(() -> Words.categories(levels, List.of(levels)));
    double[] values =
        words || yesOrNo.isPresent()
            ? levels.stream().mapToDouble(coding::number).toArray()
            : numbers;
    Set<Double> seen = new HashSet<>();
    for (int level = 0; level < values.length; level++) {
      if (!seen.add(values[level])) {
        throw new BadInputException(
            place, "levels lists " + Names.quote(levels.get(level)) + " twice. Remove one.");
      }
    }
    return new Choice(levels, values, weights, words);
  }

  /** Warns if a row that is no choice has levels or weights. */
  static void warnIfFilled(Table table, int row, String place, Monitor monitor) {
    for (String column : List.of(LEVELS, WEIGHTS)) {
      if (!cell(table, column, row).isEmpty()) {
        monitor.warn(
            place
                + ": "
                + column
                + " is ignored, as only a choice has them. Leave that empty, or use the"
                + " distribution \"choice\".");
      }
    }
  }

  /** The weights of a row's choice once it is known to have a value. */
  static String certain(Table table, int row, double value) {
    Choice choice = read(table, row, table.place(row));
    return IntStream.range(0, choice.levels().size())
        .mapToObj(level -> level == choice.levelOf(value) ? "1" : "0")
        .collect(Collectors.joining("; "));
  }

  private static double[] weights(String cell, List<String> levels, String place) {
    if (cell.isEmpty()) {
      return Vectors.filled(levels.size(), 1);
    }
    List<String> entries = Entries.values(cell.replace("%", ""), place, WEIGHTS);
    if (entries.size() != levels.size()) {
      throw new BadInputException(
          place,
          "weights has "
              + entries.size()
              + (entries.size() == 1 ? " entry" : " entries")
              + ", but there are "
              + levels.size()
              + " levels: "
              + Names.list(levels)
              + ". Give one for each, or none for equal chances.");
    }
    double[] weights = entries.stream().mapToDouble(Numbers::parse).toArray();
    double total = Vectors.sum(weights);
    if (!(total > 0 && Double.isFinite(total))
        || Arrays.stream(weights).anyMatch(each -> each != 0 && each < LEAST_WEIGHT * total)) {
      throw new BadInputException(
          place,
          "weights must be numbers such as \"0.7, 0.3\", but is "
              + Names.quote(cell)
              + ". Each must be 0 or at least a billionth of their sum, and not all may be 0.");
    }
    return weights;
  }

  static String cell(Table table, String column, int row) {
    return table.find(column).map(cells -> Tables.optionalText(cells, row)).orElse("");
  }
}
