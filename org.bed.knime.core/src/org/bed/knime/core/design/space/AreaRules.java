package org.bed.knime.core.design.space;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bed.knime.core.geometry.Window;

/** Limits with and without the areas of a site. */
public final class AreaRules {
  private AreaRules() {}

  /** The limits with these areas in place of any that they have. */
  public static Limits with(Limits limits, List<Rule.Areas> areas) {
    return new Limits(
        limits,
        Stream.concat(
                limits.rules(Rule.class).stream().filter(rule -> !(rule instanceof Rule.Areas)),
                areas.stream())
            .toList());
  }

  /**
   * The same designs, with ranges that end just beyond what the areas permit, so that a search
   * spends its trials and sizes its steps there.
   */
  public static Limits tightened(Limits limits) {
    Limits tight = limits;
    for (Rule.Areas rule : limits.rules(Rule.Areas.class)) {
      Window all = rule.ground().extent();
      // The margin leaves a width to a fence that runs along an axis.
      double margin = Math.max(all.right() - all.left(), all.top() - all.bottom()) / 50;
      if (Double.isFinite(margin)) {
        tight = cut(tight, rule.x(), all.left() - margin, all.right() + margin);
        tight = cut(tight, rule.y(), all.bottom() - margin, all.top() + margin);
      }
    }
    return tight;
  }

  private static Limits cut(Limits limits, int column, double lower, double upper) {
    List<Rule> narrower = new ArrayList<>();
    for (Rule rule : limits.rules(Rule.class)) {
      if (rule instanceof Rule.Range range && range.variable() == column) {
        Values left = range.values().within(lower, upper);
        // A conflict is left for the search to name, and a move is measured in the given ranges.
        if (left.isEmpty() || Double.isFinite(range.maxMove())) {
          return limits;
        }
        narrower.add(new Rule.Range(range.line(), column, left, range.maxMove()));
      } else {
        narrower.add(rule);
      }
    }
    return new Limits(
        limits.stream()
            .map(limit -> limit.variable() == column ? limit.within(lower, upper) : limit)
            .toList(),
        narrower);
  }
}
