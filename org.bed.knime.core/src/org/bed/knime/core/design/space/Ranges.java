package org.bed.knime.core.design.space;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Numbers;

/** Works out what the lines of the limits leave each variable of each planned row. */
final class Ranges {
  private Ranges() {}

  /**
   * The values by row and column. Every line that holds for a row narrows them.
   *
   * @param anchorFills whether a row keeps the anchor's value of a variable that no line gives it
   */
  static Values[][] byRow(Limits limits, Design anchor, boolean anchorFills) {
    Values[][] values = new Values[anchor.size()][anchor.row(0).length];
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Values.ANY));
    for (Limit limit : limits) {
      List<Rule.Range> ranges = limits.ranges(limit);
      for (int row = 0; row < values.length; row++) {
        values[row][limit.variable()] = of(limit, ranges, anchor, row, anchorFills);
      }
    }
    return values;
  }

  private static Values of(
      Limit limit, List<Rule.Range> ranges, Design anchor, int row, boolean anchorFills) {
    List<Rule.Range> own = ranges.stream().filter(range -> range.line().covers(row)).toList();
    double given = anchor.get(row, limit.variable());
    if (own.isEmpty()) {
      return anchorFills ? Values.between(given, given) : Values.ANY;
    }
    Values values = own.stream().map(Rule.Range::values).reduce(Values::and).orElseThrow();
    if (values.isEmpty()) {
      throw Feasibility.conflict(
          own, List.of(), "no value for measurement " + (row + 1) + " keeps");
    }
    double move = own.stream().mapToDouble(Rule.Range::maxMove).min().orElseThrow();
    Values reach = Double.isFinite(move) ? values.within(given - move, given + move) : values;
    if (reach.isEmpty()) {
      throw new BadInputException(
          "design, row " + (row + 1),
          limit.name()
              + " is "
              + Numbers.brief(given)
              + ", further than max_move from its limits. Move it inside them, or raise max_move.");
    }
    return reach;
  }
}
