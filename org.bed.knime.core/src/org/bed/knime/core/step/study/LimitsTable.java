package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.table.Table;

/**
 * A checked limits table.
 *
 * @param rows its rows, whose variables are numbered in that order until they are {@link #among} a
 *     model's
 */
public record LimitsTable(List<Limit> rows) {
  static final String VARIABLE = "variable";

  /** Reads the table if there is one. An empty bound is no bound. */
  public static LimitsTable read(Optional<Table> given) {
    return new LimitsTable(given.map(LimitsTable::rows).orElse(List.of()));
  }

  private static List<Limit> rows(Table table) {
    table.require(VARIABLE);
    int[] filled = Tables.filledRows(table);
    SizeLimit.PARAMETERS.check(filled.length, table.name(), "Let fewer variables change.");
    double[] lower = table.optionalNumbers("lower");
    double[] upper = table.optionalNumbers("upper");
    double[] moves = table.optionalNumbers("max_move");
    double[] gaps = table.optionalNumbers("min_gap");
    Set<String> seen = new HashSet<>();
    List<Limit> limits = new ArrayList<>();
    for (int row : filled) {
      String name = Tables.uniqueName(table, VARIABLE, row, seen);
      String place = table.place(row) + " (" + name + ")";
      if (lower[row] > upper[row]) {
        throw new BadInputException(
            place,
            "lower must not be above upper, but they are "
                + Numbers.brief(lower[row])
                + " and "
                + Numbers.brief(upper[row])
                + ". Swap them.");
      }
      if (moves[row] < 0 || gaps[row] < 0) {
        throw new BadInputException(
            place,
            (moves[row] < 0 ? "max_move" : "min_gap")
                + " must not be below 0. Leave the cell empty for no limit.");
      }
      limits.add(
          new Limit(
              name,
              limits.size(),
              Tables.orElse(lower[row], Double.NEGATIVE_INFINITY),
              Tables.orElse(upper[row], Double.POSITIVE_INFINITY),
              Tables.orElse(moves[row], Double.POSITIVE_INFINITY),
              Tables.orElse(gaps[row], 0)));
    }
    return limits;
  }

  /** The listed variables. */
  public List<String> names() {
    return rows.stream().map(Limit::name).toList();
  }

  /** The lower and upper limit of each variable, by its lower-case name. */
  public Map<String, double[]> bounds() {
    return rows.stream()
        .collect(
            Collectors.toMap(
                limit -> Names.key(limit.name()),
                limit -> new double[] {limit.lower(), limit.upper()}));
  }

  /** The limits as they apply to designs with the given columns, and spelled like those. */
  public List<Limit> among(List<String> variables) {
    List<Limit> bound = new ArrayList<>();
    for (Limit limit : rows) {
      int variable = Names.indexOf(variables, limit.name());
      if (variable < 0) {
        throw new BadInputException(
            place(limit),
            "this is not a design variable. " + Names.suggest(limit.name(), variables));
      }
      bound.add(
          new Limit(
              variables.get(variable),
              variable,
              limit.lower(),
              limit.upper(),
              limit.maxMove(),
              limit.minGap()));
    }
    return bound;
  }

  /** Refuses limits under which a search would have nothing to move, or no scale for its steps. */
  public static List<Limit> searchable(List<Limit> limits) {
    if (limits.isEmpty()) {
      throw new BadInputException(
          Ports.LIMITS.name(), "no variable is free to change. " + Ports.LIMITS.description());
    }
    limits.forEach(limit -> requireFinite(limit, limit.span()));
    return limits;
  }

  /** The middle of a variable's range, which must have two ends. */
  public static double middle(Limit limit) {
    requireFinite(limit, limit.upper() - limit.lower());
    return limit.lower() + (limit.upper() - limit.lower()) / 2;
  }

  private static void requireFinite(Limit limit, double width) {
    if (!Double.isFinite(width)) {
      throw new BadInputException(
          place(limit),
          "lower or upper is missing. Give the range in which measuring is possible.");
    }
  }

  private static String place(Limit limit) {
    return Ports.LIMITS.name() + " (" + limit.name() + ")";
  }
}
