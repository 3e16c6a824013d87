package org.bed.knime.core.design.space;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/** The design variables that may change, and the rules that a design must keep. */
public final class Limits extends AbstractList<Limit> {
  /** Nothing may change. */
  public static final Limits NONE = new Limits(List.of(), List.of());

  private final List<Limit> variables;
  private final List<Rule> rules;

  /** The rules may also read variables that do not change. */
  public Limits(List<Limit> variables, List<Rule> rules) {
    this.variables = List.copyOf(variables);
    this.rules = List.copyOf(rules);
  }

  /** The rules of one kind. */
  public <T extends Rule> List<T> rules(Class<T> kind) {
    return rules.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** The same for some of the variables. Rules that read none of those are dropped. */
  public Limits only(Predicate<Limit> test) {
    List<Limit> kept = variables.stream().filter(test).toList();
    Set<Integer> columns = kept.stream().map(Limit::variable).collect(Collectors.toSet());
    return new Limits(
        kept,
        rules.stream()
            .filter(rule -> Arrays.stream(rule.variables()).anyMatch(columns::contains))
            .toList());
  }

  /** The same with moves that are longer by a factor. An infinite one lifts their limit. */
  public Limits moving(double factor) {
    DoubleUnaryOperator longer =
        move -> Double.isFinite(factor + move) ? factor * move : Double.POSITIVE_INFINITY;
    return new Limits(
        variables.stream()
            .map(limit -> limit.moving(longer.applyAsDouble(limit.maxMove())))
            .toList(),
        rules.stream()
            .map(
                rule ->
                    rule instanceof Rule.Range range
                        ? new Rule.Range(
                            range.line(),
                            range.variable(),
                            range.values(),
                            longer.applyAsDouble(range.maxMove()))
                        : rule)
            .toList());
  }

  /** What holds for one planned row by itself: its ranges, its bounds on formulas and the areas. */
  public Limits forRow(int row) {
    List<Rule> own = new ArrayList<>(rules(Rule.Areas.class));
    for (Rule rule : rules) {
      Line line = new Line(rule.line().row(), rule.line().name(), Set.of());
      if (rule.line().covers(row) && rule instanceof Rule.Range range) {
        own.add(new Rule.Range(line, range.variable(), range.values(), range.maxMove()));
      } else if (rule.line().covers(row) && rule instanceof Rule.Bound bound) {
        own.add(
            new Rule.Bound(line, bound.formula(), bound.variables(), bound.lower(), bound.upper()));
      }
    }
    return new Limits(variables, own);
  }

  /** The same for a stage of a campaign, from where the later stages' ranges must be in reach. */
  public Limits forStage(int stage) {
    List<Rule> own = new ArrayList<>(forRow(stage).rules);
    for (Limit limit : variables) {
      double lower = Double.NEGATIVE_INFINITY;
      double upper = Double.POSITIVE_INFINITY;
      for (int later = rowsNamed() - 1; later > stage; later--) {
        List<Rule.Range> ranges = forRow(later).ranges(limit);
        double move =
            ranges.stream()
                .mapToDouble(Rule.Range::maxMove)
                .reduce(Double.POSITIVE_INFINITY, Math::min);
        Values there =
            ranges.stream()
                .map(Rule.Range::values)
                .reduce(Values.between(lower, upper), Values::and);
        if (there.isEmpty()) {
          throw new BadInputException(
              "limits (" + limit.name() + ")",
              "no value for stage "
                  + (later + 1)
                  + " keeps its lines and is within max_move of the later"
                  + " stages' ranges. Widen a range, or raise max_move.");
        }
        lower = farthest(there.lower(), move);
        upper = -farthest(-there.upper(), move);
      }
      if (lower > limit.lower() || upper < limit.upper()) {
        Line line = new Line(ranges(limit).get(0).line().row(), limit.name(), Set.of());
        own.add(
            new Rule.Range(
                line, limit.variable(), Values.between(lower, upper), Double.POSITIVE_INFINITY));
      }
    }
    return new Limits(variables, own);
  }

  /** The least value from which one move gets to a goal, in spite of rounding. */
  private static double farthest(double goal, double move) {
    double start = goal - move;
    return start + move < goal ? start + Math.ulp(Math.abs(goal) + move) : start;
  }

  /** The last planned row that any line names, counted from 1; 0 if none names any. */
  public int rowsNamed() {
    return rules.stream().flatMap(rule -> rule.line().measurements().stream()).reduce(-1, Math::max)
        + 1;
  }

  /** Refuses limits that leave some of so many planned rows without a line for a variable. */
  public void requireLines(int rows) {
    for (Limit limit : variables) {
      List<Rule.Range> own = ranges(limit);
      for (int row : Vectors.indices(rows)) {
        if (own.stream().noneMatch(range -> range.line().covers(row))) {
          throw new BadInputException(
              "limits (" + limit.name() + ")",
              "no line holds for measurement "
                  + (row + 1)
                  + ". Add one, or a line with an empty measurement, which holds for all.");
        }
      }
    }
  }

  /** The value nearest to the middle of a variable's range, which must have two ends. */
  public double middle(Limit limit) {
    limit.requireFinite(limit.upper() - limit.lower());
    return anyRow(limit)
        .nearest(
            limit.spread() == Limit.Spread.LOG
                ? Math.sqrt(limit.lower()) * Math.sqrt(limit.upper())
                : limit.lower() + (limit.upper() - limit.lower()) / 2);
  }

  /** The value nearest to a wanted one that a variable may take in some row. */
  public double nearest(Limit limit, double wanted) {
    return anyRow(limit).nearest(wanted);
  }

  /** Limits for one row that may go wherever any row may, however far that is. */
  public Limits forAnyRow() {
    List<Rule> loose = new ArrayList<>();
    for (Limit limit : variables) {
      Line line = new Line(ranges(limit).get(0).line().row(), limit.name(), Set.of());
      loose.add(new Rule.Range(line, limit.variable(), anyRow(limit), Double.POSITIVE_INFINITY));
    }
    rules(Rule.Bound.class).stream()
        .filter(bound -> bound.line().measurements().isEmpty())
        .forEach(loose::add);
    return new Limits(
        variables.stream().map(limit -> limit.moving(Double.POSITIVE_INFINITY)).toList(), loose);
  }

  /**
   * Limits for a picture of some sites. A variable in which they differ reaches as far as they do,
   * and x and y come first.
   */
  public Limits spanning(Design sites, Variables names) {
    List<Limit> all = new ArrayList<>(variables);
    List<Rule> kept = new ArrayList<>(rules);
    for (int column : Vectors.indices(names.size())) {
      Values levels = Values.of(Arrays.stream(Vectors.column(sites.rows(), column)));
      if (levels.upper() > levels.lower()) {
        String name = names.get(column);
        boolean words = !names.coding(column).words().isEmpty();
        all.removeIf(limit -> limit.variable() == column);
        kept.removeIf(rule -> Arrays.stream(rule.variables()).anyMatch(read -> read == column));
        all.add(
            new Limit(
                name,
                column,
                levels.lower(),
                levels.upper(),
                Double.POSITIVE_INFINITY,
                words ? Limit.Spread.WORDS : Limit.Spread.AUTOMATIC));
        // Sites that are numbered from 1, as an emulator's are, have nothing between them.
        boolean numbered =
            Arrays.equals(
                Arrays.stream(Vectors.column(sites.rows(), column)).sorted().toArray(),
                IntStream.rangeClosed(1, sites.size()).asDoubleStream().toArray());
        Values range =
            words
                ? levels
                : new Values(levels.lower(), levels.upper(), numbered ? 1 : 0, List.of());
        kept.add(
            new Rule.Range(new Line(0, name, Set.of()), column, range, Double.POSITIVE_INFINITY));
      }
    }
    all.sort(
        Comparator.comparing(
            limit -> sites.size() > 0 && !Set.of("x", "y").contains(Names.key(limit.name()))));
    return new Limits(all, kept);
  }

  /** The same without the rules among variables and among rows. */
  public Limits rangesAlone() {
    return new Limits(variables, List.copyOf(rules(Rule.Range.class)));
  }

  List<Rule.Range> ranges(Limit limit) {
    return rules(Rule.Range.class).stream()
        .filter(range -> range.variable() == limit.variable())
        .toList();
  }

  private Values anyRow(Limit limit) {
    List<Rule.Range> own = ranges(limit);
    Values values =
        own.stream().allMatch(range -> !range.values().levels().isEmpty())
            ? Values.of(
                own.stream()
                    .flatMap(range -> range.values().levels().stream())
                    .mapToDouble(level -> level))
            : Values.between(limit.lower(), limit.upper());
    return own.stream()
        .filter(range -> range.line().measurements().isEmpty())
        .map(Rule.Range::values)
        .findFirst()
        .orElse(values)
        .within(limit.lower(), limit.upper());
  }

  Limits without(Rule dropped) {
    return new Limits(variables, rules.stream().filter(rule -> !rule.equals(dropped)).toList());
  }

  @Override
  public Limit get(int index) {
    return variables.get(index);
  }

  @Override
  public int size() {
    return variables.size();
  }
}
