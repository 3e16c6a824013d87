package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Limits;
import org.bed.knime.core.design.space.Rule;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.formula.Formula;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.table.Table;

/** A checked limits table. */
public final class LimitsTable {
  static final String VARIABLE = "variable";

  private final List<LimitRow> rows;

  /** The rows of each variable by its lower-case name, in the order of their first rows. */
  private final Map<String, List<LimitRow>> byVariable = new LinkedHashMap<>();

  private final Variables written;

  private LimitsTable(List<LimitRow> rows, Variables written) {
    this.rows = rows;
    this.written = written;
    Set<String> seen = new HashSet<>();
    for (LimitRow row : rows) {
      if (row.kind() == LimitRow.Kind.VARIABLE) {
        if (row.line().measurements().isEmpty()) {
          Tables.uniqueName(row.table(), VARIABLE, row.row(), seen);
        }
        byVariable.computeIfAbsent(Names.key(row.name()), name -> new ArrayList<>()).add(row);
      }
    }
    SizeLimit.PARAMETERS.check(
        byVariable.size(), Ports.LIMITS.name(), "Let fewer variables change.");
  }

  /**
   * Reads the table if there is one.
   *
   * @param written how the variables are written
   * @param columns the columns of the other tables
   */
  public static LimitsTable read(
      Codings codings, Variables written, List<String> columns, Monitor monitor) {
    Optional<Table> given = codings.numericLimits(written);
    given.ifPresent(table -> IgnoredColumns.warnOfUnknown(table, LimitRow.COLUMNS, monitor));
    return new LimitsTable(
        given.map(table -> LimitRow.all(table, columns)).orElse(List.of()), written);
  }

  /** The variables that have rows of their own. */
  public List<String> names() {
    return byVariable.values().stream().map(own -> own.get(0).name()).toList();
  }

  /** The variables that formulas and lists read. */
  public List<String> related() {
    return rows.stream()
        .filter(row -> row.kind() != LimitRow.Kind.VARIABLE)
        .flatMap(row -> row.reads().stream())
        .toList();
  }

  /** The variables that formulas compare with words. */
  static List<String> categories(Optional<Table> given) {
    return given.stream()
        .flatMap(
            table ->
                IntStream.range(0, table.rowCount())
                    .mapToObj(
                        row -> Map.entry(table.place(row), table.require(VARIABLE).text(row))))
        .filter(cell -> cell.getValue().contains("=") && cell.getValue().matches("(?s).*[\"'].*"))
        .flatMap(cell -> Formula.parse(cell.getValue(), cell.getKey()).categories().stream())
        .toList();
  }

  /** The lower and upper limit of each variable, by its lower-case name. */
  public Map<String, double[]> bounds() {
    Map<String, double[]> bounds = new HashMap<>();
    byVariable.forEach(
        (name, own) -> {
          Limit limit = limit(own, name, 0, written.coding(name));
          bounds.put(name, new double[] {limit.lower(), limit.upper()});
        });
    return bounds;
  }

  /** The limits as they apply to designs with the given columns, and spelled like those. */
  public Limits among(Variables variables) {
    List<Limit> limits = new ArrayList<>();
    for (List<LimitRow> own : byVariable.values()) {
      int column = column(own.get(0), own.get(0).name(), variables);
      limits.add(limit(own, variables.get(column), column, variables.coding(column)));
    }
    return new Limits(
        limits, rows.stream().flatMap(row -> rules(row, variables).stream()).toList());
  }

  /** Refuses limits under which a search would have nothing to move, or no scale for its steps. */
  public static Limits searchable(Limits limits) {
    if (limits.isEmpty()) {
      throw new BadInputException(
          Ports.LIMITS.name(), "no variable is free to change. " + Ports.LIMITS.description());
    }
    limits.forEach(limit -> limit.requireFinite(limit.span()));
    return limits;
  }

  private static List<Rule> rules(LimitRow row, Variables variables) {
    List<Rule> rules = new ArrayList<>();
    if (row.kind() == LimitRow.Kind.FORMULA) {
      ForwardModel formula = row.formula().bind(List.of(), variables);
      int[] columns = columns(row, formula.variables(), variables);
      if (columns.length == 0) {
        throw row.fault("this depends on no design variable. Correct it, or remove the row.");
      }
      return List.of(new Rule.Bound(row.line(), formula, columns, row.lower(), row.upper()));
    }
    int[] columns = columns(row, row.reads(), variables);
    if (row.kind() == LimitRow.Kind.VARIABLE) {
      rules.add(
          new Rule.Range(
              row.line(), columns[0], row.values(variables.coding(columns[0])), row.maxMove()));
    }
    if (row.minGap() > 0) {
      rules.add(new Rule.Gap(row.line(), columns, row.minGap()));
    }
    if (row.isShared()) {
      rules.add(new Rule.Shared(row.line(), columns[0]));
    }
    return rules;
  }

  /** Where the line for all measurements has no end, the others' farthest end counts. */
  private static Limit limit(List<LimitRow> own, String name, int column, Coding coding) {
    double lower = end(own, row -> -row.values(coding).lower());
    double upper = end(own, row -> row.values(coding).upper());
    List<LimitRow> scaled =
        own.stream().filter(row -> row.spread() != Limit.Spread.AUTOMATIC).toList();
    Limit.Spread spread = scaled.isEmpty() ? Limit.Spread.AUTOMATIC : scaled.get(0).spread();
    for (LimitRow row : scaled) {
      if (row.spread() != spread) {
        throw row.fault(
            "scale differs from that in row "
                + scaled.get(0).line().row()
                + ". Give a variable one scale.");
      }
      if (spread == Limit.Spread.LOG && !(-lower > 0)) {
        throw row.fault(
            "a log scale needs a lower limit above 0. Raise lower, or leave scale empty.");
      }
    }
    return new Limit(
        name,
        column,
        0 - lower,
        upper,
        end(own, LimitRow::maxMove),
        coding.isCategory() ? Limit.Spread.WORDS : spread);
  }

  private static double end(List<LimitRow> own, ToDoubleFunction<LimitRow> end) {
    return Stream.of(true, false)
        .flatMapToDouble(
            forAll ->
                own.stream()
                    .filter(row -> row.line().measurements().isEmpty() == forAll)
                    .mapToDouble(end)
                    .filter(Double::isFinite)
                    .max()
                    .stream())
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static int[] columns(LimitRow row, List<String> names, Variables variables) {
    return names.stream().mapToInt(name -> column(row, name, variables)).distinct().toArray();
  }

  private static int column(LimitRow row, String name, Variables variables) {
    int column = Names.indexOf(variables, name);
    if (column < 0) {
      throw new BadInputException(
          Ports.LIMITS.name() + " (" + row.name() + ")",
          (row.kind() == LimitRow.Kind.VARIABLE ? "this" : Names.quote(name))
              + " is not a design variable. "
              + Names.suggest(name, variables));
    }
    return column;
  }
}
